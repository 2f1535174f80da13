package org.rafda.standard.internal.metrics;

/** A running mean. It is NaN while empty, and not finite once any term is not. */
final class RunningMean {
  private double sum;
  private long count;

  void add(double term) {
    sum += term;
    count++;
  }

  /** Adds (forecast − truth)², unless the truth is missing. */
  void addSquaredError(double forecast, double truth) {
    if (!Double.isNaN(truth)) {
      add((forecast - truth) * (forecast - truth));
    }
  }

  void addAll(RunningMean other) {
    sum += other.sum;
    count += other.count;
  }

  long count() {
    return count;
  }

  boolean isEmpty() {
    return count == 0;
  }

  double value() {
    return sum / count;
  }
}
