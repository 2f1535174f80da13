package org.rafda.statespace.search;

/** The order of a search's work. A stage comes early if it is cheap, or may end the search. */
public enum Stage {
  /** Short equations that all the sites of a grid share. */
  LOCAL_LAWS,
  /** Regressions that those sites share. */
  LOCAL_REGRESSIONS,
  /** Short equations on all the columns. */
  LAWS,
  /** A cheap try of each other family. */
  SCREENING,
  /** Costly models that estimate the true states as they learn. */
  STATE_ESTIMATION,
  /** Further work on the cheap tries that came near the leader. */
  REFINEMENT,
  /** Variants of the best candidates, whatever their family. */
  VARIANTS
}
