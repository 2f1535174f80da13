package org.rafda.statespace.scoring;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;

/** The values that each variable takes, in no order. It is immutable. */
public final class Climate {
  private static final int SURVEY_SEGMENTS = 20;
  private static final int SURVEY_LYAPUNOV_TIMES = 10;

  private final List<String> names;
  private final double[][] samples;

  /** Takes {@code samples[variable][sample]}, which the caller must not change. */
  public Climate(List<String> names, double[][] samples) {
    this.names = names;
    this.samples = samples;
  }

  /** Returns that of enough held-out truth to tell each variable's range and variance. */
  public static Climate survey(Evaluation evaluation, Clock clock) {
    int steps = clock.stepsOfGrowth(SURVEY_LYAPUNOV_TIMES, evaluation.problem());
    return of(Runs.heldOut(evaluation, SURVEY_SEGMENTS, steps));
  }

  /** Pools the true values of held-out segments, leaving out the missing ones. */
  public static Climate of(List<HeldOut> segments) {
    List<Series> truths = segments.stream().map(HeldOut::truth).toList();
    double[][] samples = new double[truths.get(0).variables()][];
    Arrays.setAll(
        samples,
        v ->
            truths.stream()
                .flatMapToDouble(truth -> Arrays.stream(truth.column(v)))
                .filter(x -> !Double.isNaN(x))
                .toArray());
    return new Climate(truths.get(0).columns(), samples);
  }

  /**
   * Returns each variable's variance, by which errors are to be divided.
   *
   * @throws InvalidInputException if one does not vary
   */
  public double[] variances() {
    double[] variances =
        Arrays.stream(samples).mapToDouble(StatUtils::populationVariance).toArray();
    for (int v = 0; v < variances.length; v++) {
      if (!(variances[v] > 0)) {
        throw new InvalidInputException(
            "errors cannot be normalised: " + names.get(v) + " does not vary in the held-out rows");
      }
    }
    return variances;
  }

  /** Returns a variable's least and greatest values. */
  public DoubleSummaryStatistics range(int variable) {
    return Arrays.stream(samples[variable]).summaryStatistics();
  }

  /** Returns the values of the named variables in one array. */
  public double[] pooled(List<String> variables) {
    return variables.stream()
        .flatMapToDouble(name -> Arrays.stream(samples[names.indexOf(name)]))
        .toArray();
  }
}
