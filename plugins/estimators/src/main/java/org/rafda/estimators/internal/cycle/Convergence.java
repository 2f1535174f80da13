package org.rafda.estimators.internal.cycle;

import org.rafda.api.report.Findings;

/** Counts the analyses in which a search stopped at its limit of iterations, and tells of them. */
public final class Convergence {
  /** The share of such analyses above which they earn a warning. A few leave the scores alone. */
  private static final double MANY = 0.05;

  private final String search;
  private final String remedy;
  private int searches;
  private int failures;

  public Convergence(String search, String remedy) {
    this.search = search;
    this.remedy = remedy;
  }

  /** Counts one search. */
  public void add(boolean converged) {
    searches++;
    failures += converged ? 0 : 1;
  }

  /** Tells of any that failed. */
  public void report(Findings findings) {
    String words =
        search + " stopped before it converged in " + failures + " of " + searches + " analyses";
    if (failures > MANY * searches) {
      findings.warn(words + "; " + remedy);
    } else if (failures > 0) {
      findings.note(words + ".");
    }
  }
}
