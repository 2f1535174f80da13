package org.rafda.statespace.features;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Lends the batches that features need along the way, so that a step allocates none. Features are
 * immutable and shared between threads, so they cannot simply own one.
 */
public final class Scratch {

  private static final int SLOTS = 4;

  /** A larger batch is for work that is done once, and would only burden the model. */
  private static final int MOST_VALUES = 1 << 17;

  private final AtomicReferenceArray<double @Nullable [][]> spare =
      new AtomicReferenceArray<>(SLOTS);

  /** Returns a batch whose values are undefined. */
  public double[][] take(int rows, int points) {
    for (int slot = 0; slot < SLOTS; slot++) {
      double[][] batch = spare.get(slot);
      if (batch != null
          && batch.length == rows
          && batch[0].length == points
          && spare.compareAndSet(slot, batch, null)) {
        return batch;
      }
    }
    spare.set(0, null); // Makes room, in case the slots hold shapes that are no longer in use.
    return new double[rows][points];
  }

  /** Takes a batch back. */
  public void give(double[][] batch) {
    if (batch.length > 0 && (long) batch.length * batch[0].length <= MOST_VALUES) {
      for (int slot = SLOTS - 1; slot >= 0; slot--) {
        if (spare.compareAndSet(slot, null, batch)) {
          return;
        }
      }
    }
  }
}
