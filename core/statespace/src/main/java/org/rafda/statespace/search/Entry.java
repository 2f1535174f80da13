package org.rafda.statespace.search;

import java.util.Comparator;
import java.util.List;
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
    /** A linear model that has not earned the place of a baseline. */
    LINEAR_VARIANT,
    /** Any other model. */
    MODEL,
    /** A model that leaves nothing but white noise unexplained. If it leads, the search ends. */
    LAW
  }

  /** Makes an entry that learns from all the rows. */
  public Entry(String family, Role role, Candidate candidate) {
    this(family, role, candidate, false);
  }

  /** Returns its mean squared error, over the variance of the data. */
  public double score() {
    return candidate.score();
  }

  /** Tells whether it is linear. While such a one leads, costly models can gain little. */
  public boolean isLinear() {
    return role == Role.NAIVE || role == Role.LINEAR || role == Role.LINEAR_VARIANT;
  }

  /** Tells whether it is a baseline of all the rows. */
  public boolean isBaseline() {
    return !recent && (role == Role.NAIVE || role == Role.LINEAR || role == Role.LOOK_UP);
  }

  /** Returns the best linear baseline, which a model must clearly beat to have weight. */
  public static Entry bestLinear(List<Entry> entries) {
    return entries.stream()
        .filter(entry -> entry.isBaseline() && entry.isLinear())
        .min(BEST_FIRST)
        .orElseThrow();
  }

  /** Returns a mean of the entries' forecasts, with weights that sum to 1. */
  public static Candidate mean(List<Entry> entries, double... weights) {
    return Candidate.mean(
        "weighted mean", entries.stream().map(Entry::candidate).toList(), weights);
  }

  /** Returns this entry with another candidate. */
  public Entry with(Candidate other) {
    return new Entry(family, role, other, recent);
  }
}
