package org.rafda.api.model;

import java.util.random.RandomGenerator;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.store.Stored;

/**
 * Forecasts with a surrogate from measured rows, which may be noisy or missing. It is immutable,
 * and is stored beside the surrogate that it was calibrated for.
 */
public interface Forecaster extends Stored {
  /**
   * Returns the best forecast of the rows after {@code past}, as {@code [step][variable]}.
   *
   * @throws InvalidInputException if the past has too few values to start from
   */
  double[][] forecast(Surrogate surrogate, Series past, int steps);

  /**
   * Returns equally likely forecasts of the values to be measured, as {@code
   * [step][variable][member]}.
   */
  double[][][] sample(
      Surrogate surrogate, Series past, int steps, int members, RandomGenerator random);
}
