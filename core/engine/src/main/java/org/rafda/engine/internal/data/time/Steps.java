package org.rafda.engine.internal.data.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/** The differences between the successive values of a column, within each trial. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Steps(double[] steps) {
  /** How far from a whole number of intervals a step may be: rounded times can be a third out. */
  static final double TOLERANCE = 0.35;

  /** The steps that go forwards, in the file's order. */
  double[] forward() {
    return matching(step -> step > 0);
  }

  /** A stream would take several times as long over the rows of a large file. */
  private double[] matching(DoublePredicate test) {
    double[] found = new double[steps.length];
    int count = 0;
    for (double step : steps) {
      if (test.test(step)) {
        found[count++] = step;
      }
    }
    return Arrays.copyOf(found, count);
  }

  int count() {
    return steps.length;
  }

  /** The share of steps in a range, ends included; 0 if there are no steps. */
  double share(double lowest, double highest) {
    int count = 0;
    for (double step : steps) {
      count += step >= lowest && step <= highest ? 1 : 0;
    }
    return count / (double) Math.max(1, steps.length);
  }

  double rising() {
    return share(Double.MIN_VALUE, Double.MAX_VALUE);
  }

  double falling() {
    return share(-Double.MAX_VALUE, -Double.MIN_VALUE);
  }

  /** The share of steps within a relative {@code tolerance} of the usual one. */
  double even(double tolerance) {
    double usual = usual();
    return share(usual * (1 - tolerance), usual * (1 + tolerance));
  }

  /**
   * The median forward step, or the lower quartile where most steps are gaps; 1 if there is none.
   */
  double usual() {
    double[] sorted = sorted();
    double quartile = sorted[(sorted.length - 1) / 4];
    double median = sorted[(sorted.length - 1) / 2];
    return median > 1.75 * quartile ? quartile : median;
  }

  /** The median forward step; 1 if there is none. */
  double median() {
    double[] sorted = sorted();
    return sorted[sorted.length / 2];
  }

  private double[] sorted() {
    double[] sorted = forward();
    Arrays.sort(sorted);
    return sorted.length == 0 ? new double[] {1} : sorted;
  }

  /** Whether single steps keep their size from the first half to the second, as growth does not. */
  boolean isSteady() {
    double usual = usual();
    double[] single = near(usual, TOLERANCE);
    int half = single.length / 2;
    double early = Arrays.stream(single, 0, half).sum();
    double late = Arrays.stream(single, single.length - half, single.length).sum();
    double rounding = TOLERANCE * Math.sqrt(1.0 + steps.length - single.length);
    return Math.abs(early - late) <= (rounding + 0.002 * half) * usual;
  }

  private double[] near(double usual, double reach) {
    return matching(step -> Math.abs(step - usual) <= reach * usual);
  }

  /** Whether a step tells little of the next, as with random times and unlike smooth growth. */
  boolean isRough() {
    double mean = Arrays.stream(steps).average().orElse(0);
    double variance = 0;
    double covariance = 0;
    for (int i = 1; i < steps.length; i++) {
      variance += (steps[i] - mean) * (steps[i] - mean);
      covariance += (steps[i] - mean) * (steps[i - 1] - mean);
    }
    return covariance < 0.4 * variance;
  }

  /** The sampling interval: the mean single step, with no more digits than the times support. */
  double interval() {
    double usual = usual();
    // Times rounded to half a step give steps of 2 and 3.
    double reach = share((1 + TOLERANCE) * usual, 1.51 * usual) > 0.05 ? 0.51 : TOLERANCE;
    double[] single = near(usual, reach);
    double sum = 0;
    double spread = 0;
    for (double step : single) {
      sum += step;
      spread = Math.max(spread, Math.abs(step - usual));
    }
    int count = single.length;
    if (count == 0 || !Double.isFinite(sum)) {
      return usual;
    }
    // Errors in the times cancel along a run of steps, but for those at its two ends.
    double mean = sum / count;
    double error = 2 * spread * (steps.length - count + 1) / count + 1e-7 * mean;
    for (int digits = 1; digits < 8; digits++) {
      double rounded = new BigDecimal(mean).round(new MathContext(digits)).doubleValue();
      if (Math.abs(rounded - mean) <= Math.min(error, 0.002 * mean)) {
        return rounded;
      }
    }
    return mean;
  }
}
