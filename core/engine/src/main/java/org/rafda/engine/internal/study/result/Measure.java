package org.rafda.engine.internal.study.result;

/**
 * How a metric is named in tables and charts.
 *
 * @param label its name in the {@code metric} column
 * @param unit the unit of its values, or empty
 * @param axis what the {@code at} column measures
 */
public record Measure(String label, String unit, String axis) {}
