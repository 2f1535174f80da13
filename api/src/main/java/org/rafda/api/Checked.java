package org.rafda.api;

/**
 * A component that can object to a problem before any work starts. Components are immutable, cheap
 * to construct and safe to share between threads.
 */
public interface Checked {
  /** Reports every way in which its settings do not fit each other, whatever the problem. */
  default void check(Objections objections) {}

  /** Reports every way in which this component's settings do not fit the problem. */
  default void check(Problem problem, Objections objections) {}
}
