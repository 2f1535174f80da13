package org.rafda.api.model;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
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

  /**
   * Returns the best forecast at the times of some rows. By default they must be one interval
   * apart.
   *
   * @param future the last row of the past, and then one for each step; their times and inputs are
   *     read, and not their values
   */
  default double[][] forecast(Surrogate surrogate, Series past, Series future) {
    return forecast(surrogate, past, steps(future));
  }

  /**
   * Returns the best forecast after each of several pasts, as {@code [origin][step][variable]}. By
   * default they are made one by one; a batch is far faster, and should give the same numbers.
   *
   * @param futures one for each past, as for a single forecast, and all as long
   * @throws InvalidInputException if any past has too few values to start from
   */
  default double[][][] forecasts(Surrogate surrogate, List<Series> pasts, List<Series> futures) {
    return IntStream.range(0, pasts.size())
        .mapToObj(k -> forecast(surrogate, pasts.get(k), futures.get(k)))
        .toArray(double[][][]::new);
  }

  /** Returns equally likely forecasts at the times of some rows, which are as for the best one. */
  default double[][][] sample(
      Surrogate surrogate, Series past, Series future, int members, RandomGenerator random) {
    return sample(surrogate, past, steps(future), members, random);
  }

  /**
   * Returns equally likely trajectories, each an orbit of one model from one start, as {@code
   * [path][step][variable]}.
   *
   * @param future as for the best forecast
   * @throws InvalidInputException by default
   */
  default double[][][] paths(
      Surrogate surrogate, Series past, Series future, int count, RandomGenerator random) {
    throw new InvalidInputException(
        "this model's calibration gives no paths; fit it with the default one");
  }

  /**
   * Estimates the true values behind measured rows, missing ones included, for each trajectory.
   *
   * @param rows the trajectories, and their noise if that is known
   * @param range the lowest and highest values that the surrogate learned from
   * @param causal whether the estimate of a row may use no later one
   * @throws InvalidInputException by default, and if the surrogate has no one state to estimate
   */
  default List<StateEstimates> assimilate(
      Surrogate surrogate, Training rows, InputSummary range, boolean causal) {
    throw new InvalidInputException(
        "this model's calibration cannot assimilate; fit it with the default one");
  }

  /**
   * Returns this forecaster with another estimator, which then assimilates and starts its
   * forecasts. The result is for use, and is not stored.
   *
   * @param told the columns, and what is known of their noise
   * @throws InvalidInputException by default
   */
  default Forecaster using(Assimilation estimator, Problem told, RandomSource random) {
    throw new InvalidInputException(
        "this model's calibration takes no other estimator; fit it with the default one");
  }

  private static int steps(Series future) {
    if (!future.isEven() || !future.inputs().isEmpty()) {
      throw new InvalidInputException(
          "this model's calibration forecasts only in steps of its interval, and with no inputs");
    }
    return future.rows() - 1;
  }
}
