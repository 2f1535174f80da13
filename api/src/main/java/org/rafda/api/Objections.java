package org.rafda.api;

/** Collects reasons not to start, so that the user sees them all at once with file and line. */
@FunctionalInterface
public interface Objections {
  /**
   * Records one reason.
   *
   * @param key the component's own setting that is at fault, such as {@code localisation}; empty
   *     for the component as a whole
   * @param reason the cause, and what to change
   */
  void add(String key, String reason);
}
