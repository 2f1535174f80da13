package org.rafda.engine.internal.study.result;

import java.util.OptionalDouble;

/**
 * How a metric is named in tables and charts.
 *
 * @param label its name in the {@code metric} column
 * @param unit the unit of its values, or empty
 * @param axis what the {@code at} column measures
 * @param ideal the best possible score, if scores can be ranked
 */
public record Measure(String label, String unit, String axis, OptionalDouble ideal) {
  /** Returns how far a score falls short of the ideal, so that less is better; infinite for NaN. */
  public double shortfall(double score) {
    double best = ideal.orElseThrow();
    if (Double.isNaN(score)) {
      return Double.POSITIVE_INFINITY;
    }
    return Double.isInfinite(best) ? -Math.signum(best) * score : Math.abs(score - best);
  }
}
