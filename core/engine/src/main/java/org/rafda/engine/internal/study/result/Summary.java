package org.rafda.engine.internal.study.result;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One row of {@code summary.csv} or {@code differences.csv}.
 *
 * @param variant the method and sweep point
 * @param metric the metric's label
 * @param at a lead time or a bin; empty for a scalar
 * @param failed the number of realisations that failed, whether or not they left a value
 * @param values each realisation's, NaN where there is none
 * @param statistics those of the values
 */
public record Summary(
    Variant variant,
    String metric,
    OptionalDouble at,
    int failed,
    List<Double> values,
    Statistics statistics) {}
