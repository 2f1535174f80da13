package org.rafda.engine;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.rafda.engine.internal.study.result.Statistics;
import org.rafda.engine.internal.study.result.Summary;

/**
 * One metric of one method over a study's realisations. It is immutable. A statistic is NaN where
 * too few realisations have a value to give it.
 */
public final class Estimate {
  private final Summary row;
  private final Statistics statistics;
  private final Map<String, String> swept;

  Estimate(Summary row, Map<String, String> swept) {
    this.row = row;
    this.statistics = row.statistics();
    this.swept = swept;
  }

  /** Returns the method's name. */
  public String method() {
    return row.variant().method();
  }

  /** Returns the value of each swept path, as text; empty with no sweep. */
  public Map<String, String> swept() {
    return swept;
  }

  /** Returns the metric's label. */
  public String metric() {
    return row.metric();
  }

  /** Returns the lead time or bin; empty for a scalar. */
  public OptionalDouble at() {
    return row.at();
  }

  /** Returns each realisation's value, in order, and NaN for one that has none. */
  public double[] values() {
    return row.values();
  }

  /** Returns the number of realisations that have a value. */
  public int count() {
    return statistics.n();
  }

  /** Returns the number that failed. A diverged model's forecast time of 0 is a value as well. */
  public int failed() {
    return row.failed();
  }

  /** Returns the mean. */
  public double mean() {
    return statistics.mean();
  }

  /** Returns the median. */
  public double median() {
    return statistics.median();
  }

  /** Returns the sample standard deviation. */
  public double deviation() {
    return statistics.sd();
  }

  /** Returns the lower end of Student's 95% interval for the mean. */
  public double low() {
    return statistics.low();
  }

  /** Returns the upper end of that interval. */
  public double high() {
    return statistics.high();
  }

  @Override
  public String toString() {
    String point = swept.isEmpty() ? "" : " " + swept;
    String place = at().isEmpty() ? "" : " at " + at().getAsDouble();
    String value = String.format(Locale.ROOT, "%.4g ± %.2g", mean(), statistics.margin());
    return "%s%s, %s%s: %s (n = %s, failed = %s)"
        .formatted(method(), point, metric(), place, value, count(), failed());
  }
}
