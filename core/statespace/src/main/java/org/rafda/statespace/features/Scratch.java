package org.rafda.statespace.features;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Lends the batches that features need along the way, so that a step allocates none. Features are
 * immutable and shared between threads, so they cannot simply own one.
 */
public final class Scratch {
  /** A larger batch is for work that is done once, and would only burden the model. */
  private static final int MOST_VALUES = 1 << 17;

  private final Queue<double[][]> spare = new ConcurrentLinkedQueue<>();

  /** Returns a batch whose values are undefined. One whose shape is no longer in use is dropped. */
  public double[][] take(int rows, int points) {
    double[][] batch = spare.poll();
    return batch != null && batch.length == rows && batch[0].length == points
        ? batch
        : new double[rows][points];
  }

  /** Takes a batch back. */
  public void give(double[][] batch) {
    if (batch.length > 0 && (long) batch.length * batch[0].length <= MOST_VALUES) {
      spare.add(batch);
    }
  }
}
