package org.rafda.engine;

/** Hears how far a fit or a study has come. Any thread may call it. */
@FunctionalInterface
public interface Progress {
  /** Takes the fraction of the work that is done, from 0 to 1. */
  void advanced(double fraction);

  /** Takes the count of a study's trials, at its start and then as each is stored. */
  default void counted(int finished, int total) {}

  /** Takes what went wrong in a trial. The study goes on, and its results give the reason too. */
  default void failed(String trial, Throwable cause) {}
}
