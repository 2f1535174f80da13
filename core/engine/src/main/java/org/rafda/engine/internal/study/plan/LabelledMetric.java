package org.rafda.engine.internal.study.plan;

import org.rafda.api.metric.Metric;
import org.rafda.engine.internal.study.result.Measure;

/**
 * A metric under the name that the results give it.
 *
 * @param label its {@code label}, or else its type
 * @param metric the metric
 */
public record LabelledMetric(String label, Metric metric) {
  Measure measure() {
    return new Measure(label, metric.unit(), metric.axis());
  }
}
