package org.rafda.statespace.scoring;

/** A running mean. It is NaN while empty, and not finite once any term is not. */
public final class RunningMean {
  private double sum;
  private long count;

  public void add(double term) {
    sum += term;
    count++;
  }

  /** Adds (forecast − truth)², unless the truth is missing. */
  public void addSquaredError(double forecast, double truth) {
    if (!Double.isNaN(truth)) {
      add((forecast - truth) * (forecast - truth));
    }
  }

  public void addAll(RunningMean other) {
    sum += other.sum;
    count += other.count;
  }

  public long count() {
    return count;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  public double value() {
    return sum / count;
  }
}
