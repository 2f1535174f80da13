package org.rafda.api.filter;

import org.rafda.api.Checked;

/** Keeps an ensemble's spread honest. YAML key: {@code inflation}. */
@FunctionalInterface
public interface Inflation extends Checked {
  /** Returns a step that runs {@code analysis} once, and adjusts the spread before or after it. */
  Analysis around(Ensemble ensemble, Analysis analysis);
}
