package org.rafda.api.model;

/** The learned part W φ of a model, for batches of a fixed size and for one thread. */
@FunctionalInterface
public interface ReadOut {
  /** Adds {@code factor} · W φ, at every site of a batch of states, to a batch of rows. */
  void addTo(double[][] states, double factor, double[][] rows);
}
