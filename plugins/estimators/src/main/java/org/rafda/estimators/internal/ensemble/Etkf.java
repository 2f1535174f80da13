package org.rafda.estimators.internal.ensemble;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Localisation;

/** The ensemble transform filter (Bishop, Etherton and Majumdar 2001), with the symmetric root. */
public final class Etkf implements Filter {
  private final RotationSettings rotation;

  @Inject
  public Etkf(RotationSettings rotation) {
    this.rotation = rotation;
  }

  @Override
  public Optional<String> objectionTo(Localisation localisation) {
    return localisation.tapersStates()
        ? Optional.of(
            "etkf applies one transform to all the states, so it cannot taper them; use the filter letkf, ensrf, denkf or enkf")
        : Optional.empty();
  }

  @Override
  public Analysis analysis(Ensemble ensemble, RandomGenerator random) {
    // Untapered variables are one block, and the local filter gives a block one transform.
    return new Letkf(rotation).analysis(ensemble, random);
  }
}
