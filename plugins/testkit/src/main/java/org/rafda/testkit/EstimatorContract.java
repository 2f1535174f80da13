package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Estimator;
import org.rafda.api.model.StateEstimates;

/**
 * An estimator reaches Kalman's filter and smoother on a linear Gaussian system with model error, a
 * hidden variable, correlated noise and gaps.
 *
 * <p>One that samples needs enough members for its {@link #tolerance}: some hundreds for an
 * ensemble Kalman filter, and some thousands for a particle filter. Leave its inflation off, and
 * let it take the model's own error and the variance of its guess.
 */
public abstract class EstimatorContract {
  private final LinearRecord record = new LinearRecord();

  /** For a test class to extend. */
  protected EstimatorContract() {}

  /** Returns the estimator under test. */
  protected abstract Estimator estimator();

  /**
   * Returns the root-mean-square error that is allowed in the means and in the standard deviations,
   * as a share of the exact standard deviation: 0.15 by default.
   */
  protected double tolerance() {
    return 0.15;
  }

  /**
   * Tells whether it aims at the exact estimates, as it does by default. One with a static
   * covariance does not, and need only keep the truth within four of its standard deviations.
   */
  protected boolean isOptimal() {
    return true;
  }

  /** Returns the number of later rows that its smoothed estimates use: by default 0, for none. */
  protected int lag() {
    return 0;
  }

  @Test
  void reachesTheKalmanFilter() {
    Optional<StateEstimates> filtered = record.estimate(estimator(), LinearRecord.ROWS).filtered();
    assertThat(filtered).as("Analyses.filtered").isPresent();
    assertExact(filtered.orElseThrow(), 0);
  }

  @Test
  void reachesTheKalmanSmootherIfItHasALag() {
    Analyses analyses = record.estimate(estimator(), LinearRecord.ROWS);
    assertThat(analyses.smoothed().isPresent()).as("whether it smooths").isEqualTo(lag() > 0);
    analyses.smoothed().ifPresent(smoothed -> assertExact(smoothed, lag()));
  }

  @Test
  void analysesEachRowFromTheSameSeedAndNoLaterRow() {
    Series whole = record.estimate(estimator(), LinearRecord.ROWS).means();
    Series part = record.estimate(estimator(), 12).means();
    assertThat(List.of(whole.rows(), part.rows())).containsExactly(LinearRecord.ROWS, 12);
    assertThat(part.row(11)).as("the analysis of row 11").containsExactly(whole.row(11));
  }

  @Test
  void keepsTheLastStateWithItsBookkeeping() {
    int last = LinearRecord.ROWS - 1;
    Analyses analyses = record.estimate(estimator(), LinearRecord.ROWS);
    assertThat(analyses.keptCycles()).as("the kept cycles").endsWith(last);
    double[] expected = Arrays.copyOf(analyses.means().row(last), LinearRecord.CLOCK + 1);
    expected[LinearRecord.CLOCK] = last;
    assertThat(analyses.state(last)).as("the last state").containsExactly(expected, within(1e-9));
  }

  private void assertExact(StateEstimates found, int lag) {
    SummaryStatistics means = new SummaryStatistics();
    SummaryStatistics deviations = new SummaryStatistics();
    for (int row = 1; row < LinearRecord.ROWS; row++) {
      Normal exact = record.exact(Math.min(row + lag, LinearRecord.ROWS - 1));
      for (int v = 0; v < record.variables(); v++) {
        double mean = found.means().value(row, v);
        double deviation = found.deviations().value(row, v);
        double scale = exact.deviation(row * record.variables() + v);
        means.addValue((mean - exact.mean().getEntry(row * record.variables() + v)) / scale);
        deviations.addValue(deviation / scale - 1);
        assertThat(mean)
            .as("variable %d at row %d, against the truth", v, row)
            .isCloseTo(record.truth(row, v), within(4 * deviation));
      }
    }
    if (isOptimal()) {
      assertThat(means.getQuadraticMean()).as("the means' error").isLessThan(tolerance());
      assertThat(deviations.getQuadraticMean()).as("the deviations' error").isLessThan(tolerance());
    }
  }
}
