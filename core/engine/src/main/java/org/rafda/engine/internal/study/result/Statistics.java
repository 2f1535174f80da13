package org.rafda.engine.internal.study.result;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A sample in a few numbers. Each is NaN where the sample is too small to give it.
 *
 * @param n the number of values
 * @param mean their mean
 * @param median their median
 * @param sd their standard deviation, dividing by n − 1
 * @param low the lower end of Student's 95% interval for the mean
 * @param high its upper end
 */
public record Statistics(int n, double mean, double median, double sd, double low, double high) {
  /** Describes the finite ones among some values. */
  public static Statistics of(double... values) {
    double[] sample = Arrays.stream(values).filter(Double::isFinite).toArray();
    int n = sample.length;
    double mean = StatUtils.mean(sample);
    double median = StatUtils.percentile(sample, 50);
    if (n < 2) {
      return new Statistics(n, mean, median, Double.NaN, Double.NaN, Double.NaN);
    }
    double sd = Math.sqrt(StatUtils.variance(sample));
    double t = new TDistribution(null, n - 1, 1e-12).inverseCumulativeProbability(0.975);
    double margin = t * sd / Math.sqrt(n);
    return new Statistics(n, mean, median, sd, mean - margin, mean + margin);
  }

  /** Returns half the width of the interval. */
  public double margin() {
    return high - mean;
  }
}
