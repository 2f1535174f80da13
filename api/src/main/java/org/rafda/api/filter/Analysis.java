package org.rafda.api.filter;

/** The analysis step for one ensemble. It owns scratch space, so one thread uses it. */
@FunctionalInterface
public interface Analysis {
  /** Moves the ensemble towards its current observations. */
  void run();
}
