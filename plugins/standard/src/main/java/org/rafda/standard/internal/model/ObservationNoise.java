package org.rafda.standard.internal.model;

import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Training;

/** The observation noise that a filter works with. */
public final class ObservationNoise {
  private ObservationNoise() {}

  /** Returns the noise that the user gave. */
  public static Covariance of(Training training) {
    return training
        .problem()
        .noise()
        .orElseThrow(() -> new InvalidInputException("a filter needs observations.noise-variance"));
  }
}
