package org.rafda.api.metric;

import org.rafda.api.Series;

/** One segment of data to forecast. It is immutable. */
public final class HeldOut {
  private final double[] start;
  private final Series truth;

  private HeldOut(double[] start, Series truth) {
    this.start = start.clone();
    this.truth = truth;
  }

  /** Pairs a surrogate's state with the rows from that moment on. */
  public static HeldOut of(double[] start, Series truth) {
    return new HeldOut(start, truth);
  }

  /** Returns a copy of the surrogate's state at row 0. */
  public double[] start() {
    return start.clone();
  }

  /** Returns the surrogate's variables, row n being n steps after the start. */
  public Series truth() {
    return truth;
  }
}
