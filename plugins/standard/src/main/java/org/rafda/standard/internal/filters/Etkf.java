package org.rafda.standard.internal.filters;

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
    Innovations forecast = new Innovations(ensemble);
    SymmetricRoot root = new SymmetricRoot(forecast);
    Analysis analysis =
        () -> {
          forecast.read();
          if (ensemble.blocks() == 1) {
            root.analyseBlock(ensemble, 0);
          } else {
            // Only rows of weights are tapered, and they take the states' gain.
            root.coefficients();
            ensemble.update(0, forecast.count, forecast.a, forecast.c);
          }
        };
    return rotation.after(analysis, ensemble, random);
  }
}
