package org.rafda.statespace.search;

import java.util.Comparator;
import org.rafda.statespace.validation.Candidate;

/**
 * A candidate in a search.
 *
 * @param family the learner that it comes from, as the user would name it
 * @param recent whether it learns only from the later rows
 */
public record Entry(String family, Role role, Candidate candidate, boolean recent) {
  /** Orders entries from the best. */
  public static final Comparator<Entry> BEST_FIRST = Comparator.comparingDouble(Entry::score);

  /** What an entry stands for when the models are weighed. */
  public enum Role {
    /** A baseline with nothing to tune, such as the mean. */
    NAIVE,
    /** The linear baseline that is fitted. */
    LINEAR,
    /** A baseline that looks up the past, and so has no dynamics of its own. */
    LOOK_UP,
    /** No baseline. */
    MODEL
  }

  /** Returns its mean squared error, over the variance of the data. */
  public double score() {
    return candidate.score();
  }

  /** Tells whether it is a linear baseline, which a model must clearly beat to have weight. */
  public boolean isLinear() {
    return role == Role.NAIVE || role == Role.LINEAR;
  }

  /** Tells whether it is a baseline of all the rows. */
  public boolean isBaseline() {
    return role != Role.MODEL && !recent;
  }

  /** Returns this entry with another candidate. */
  public Entry with(Candidate other) {
    return new Entry(family, role, other, recent);
  }
}
