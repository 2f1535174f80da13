package org.rafda.api.model;

/** The learned part W φ of a model, for batches of a fixed size and for one thread. */
@FunctionalInterface
public interface ReadOut {
  /**
   * Adds {@code factor} · W φ, at every site of the batch {@code states}, to the batch {@code
   * rows}.
   */
  void addTo(double[][] states, double factor, double[][] rows);
}
