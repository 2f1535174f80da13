package org.rafda.estimators.internal.cycle;

import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Findings;
import org.rafda.api.statespace.MeasurementModel;

/** Warns of analyses that do not suit the observations, which is all that a file can show. */
final class Residuals {
  /** The standard deviations, of the noise and the estimate together, at which a value is far. */
  private static final double FAR = 3;

  /**
   * The state is lost where more than this share of so many values in a row is far. Heavy tails put
   * a few hundredths there, and an estimate with no skill about half.
   */
  private static final double SHARE = 0.25;

  private static final int VALUES = 100;

  private Residuals() {}

  static void check(Run run, StateEstimates found, int burnIn, String remedy, Findings findings) {
    Series observed = run.observed();
    MeasurementModel measurement = run.model().measurement();
    int[] reported = run.model().reported();
    int[] variableAt = new int[run.model().surrogate().dimension()];
    IntStream.range(0, reported.length).forEach(v -> variableAt[reported[v]] = v);
    int lost = 0;
    for (int row = burnIn + 1, first = row, values = 0, far = 0; row <= run.last(); row++) {
      for (int column = 0; column < measurement.columns(); column++) {
        int v = variableAt[measurement.entry(column)];
        double mean = found.means().value(row, v);
        double deviation = found.deviations().value(row, v);
        double residual = observed.value(row, column) - mean;
        if (!Double.isNaN(residual)) {
          double noise = measurement.variance(observed, row, column, mean);
          values++;
          far += residual * residual > FAR * FAR * (noise + deviation * deviation) ? 1 : 0;
        }
      }
      if (values >= VALUES) {
        lost += far > SHARE * values ? row + 1 - first : 0;
        first = row + 1;
        values = 0;
        far = 0;
      }
    }
    if (lost > 0) {
      findings.warn(
          "the estimates are far from the observations in %d of %d rows, so the estimator has lost the state there; %s"
              .formatted(lost, run.last() - burnIn, remedy));
    }
    if (IntStream.range(0, measurement.columns())
        .anyMatch(column -> measurement.likelihood(column).memory() != 0)) {
      findings.warn(
          "this estimator takes the errors of different rows as independent, so with red noise it is too sure of itself");
    }
  }
}
