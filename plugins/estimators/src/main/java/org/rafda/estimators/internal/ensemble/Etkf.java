package org.rafda.estimators.internal.ensemble;

import jakarta.inject.Inject;
import java.util.Optional;
import org.rafda.api.filter.Localisation;

/**
 * The ensemble transform filter (Bishop, Etherton and Majumdar 2001), with the symmetric root. It
 * is the local filter with no taper, where all the states are one block.
 */
public final class Etkf extends Letkf {
  @Inject
  public Etkf(RotationSettings rotation) {
    super(rotation);
  }

  @Override
  public Optional<String> objectionTo(Localisation localisation) {
    return localisation.tapersStates()
        ? Optional.of(
            "etkf applies one transform to all the states, so it cannot taper them; use the filter letkf, ensrf, denkf or enkf")
        : Optional.empty();
  }
}
