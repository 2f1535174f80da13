package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.ensemble.Innovations;

/** The deterministic filter (Sakov and Oke 2008): C = S⁻¹ (d − a/2). */
public record Denkf(@Setting.Inline RotationSettings rotation) implements DeterministicFilter {
  @Override
  public Analysis unrotated(Ensemble ensemble) {
    Innovations forecast = new Innovations(ensemble);
    return () -> forecast.updateByGain(0.5, noise -> Arrays.fill(noise, 0));
  }
}
