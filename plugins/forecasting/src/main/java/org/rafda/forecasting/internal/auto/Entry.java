package org.rafda.forecasting.internal.auto;

import java.util.Comparator;
import org.rafda.statespace.validation.Candidate;

/**
 * A candidate in the race.
 *
 * @param family the learner that it comes from, as the user would name it
 * @param recent whether it learns only from the later rows
 */
record Entry(String family, Candidate candidate, boolean recent) {
  static final Comparator<Entry> BEST_FIRST = Comparator.comparingDouble(Entry::score);

  double score() {
    return candidate.score();
  }

  Entry with(Candidate other) {
    return new Entry(family, other, recent);
  }
}
