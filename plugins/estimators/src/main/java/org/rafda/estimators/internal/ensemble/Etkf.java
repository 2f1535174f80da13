package org.rafda.estimators.internal.ensemble;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Localisation;
import org.rafda.api.plugin.Setting;

/**
 * The ensemble transform filter (Bishop, Etherton and Majumdar 2001), with the symmetric root. It
 * is the local filter with no taper, where all the states are one block.
 */
public record Etkf(@Setting.Inline RotationSettings rotation) implements Filter {
  @Override
  public Optional<String> objectionTo(Localisation localisation) {
    return localisation.tapersStates()
        ? Optional.of(
            "etkf applies one transform to all the states, so it cannot taper them; use the filter letkf, ensrf, denkf or enkf")
        : Optional.empty();
  }

  @Override
  public Analysis analysis(Ensemble ensemble, RandomGenerator random) {
    return new Letkf(rotation).analysis(ensemble, random);
  }
}
