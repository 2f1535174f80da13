package org.rafda.api.model;

import org.rafda.api.Checked;

/**
 * Decides, from the training rows alone, how a fitted model starts from noisy rows and how wide its
 * bands are. YAML key: {@code calibration}.
 */
@FunctionalInterface
public interface Calibration extends Checked {
  /**
   * Returns the forecaster for a surrogate.
   *
   * @param learner what made the surrogate, which may be run again on part of the rows
   */
  Forecaster calibrate(Surrogate surrogate, Learner learner, Training training);
}
