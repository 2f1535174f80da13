package org.rafda.estimators.internal.ensemble;

import jakarta.inject.Inject;
import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;
import org.rafda.numerics.Dense;
import org.rafda.statespace.ensemble.Innovations;

/** The deterministic filter (Sakov and Oke 2008): C = S⁻¹ (d − a/2). */
public final class Denkf implements Filter {
  private final RotationSettings rotation;

  @Inject
  Denkf(RotationSettings rotation) {
    this.rotation = rotation;
  }

  @Override
  public Analysis analysis(Ensemble ensemble, RandomGenerator random) {
    Innovations forecast = new Innovations(ensemble);
    Analysis analysis =
        () -> {
          forecast.read();
          Dense.clear(forecast.c);
          forecast.addDepartures(0.5);
          forecast.updateByGain();
        };
    return rotation.after(analysis, ensemble, random);
  }
}
