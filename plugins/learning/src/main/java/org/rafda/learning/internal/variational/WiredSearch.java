package org.rafda.learning.internal.variational;

import java.util.Optional;
import org.rafda.api.model.Training;
import org.rafda.learning.internal.variational.VariationalRun.Fit;

/** Chooses the bases and the first guesses with which a run looks for a {@link WiredModel}. */
interface WiredSearch {
  /** Fits other rows from an earlier fit, unless its model cannot follow them. */
  Optional<VariationalFit> resume(Fit<WiredModel> earlier, Training rows);

  /** Returns a fit to the same rows with more terms if that has more evidence, or else the same. */
  Fit<WiredModel> enrich(Fit<WiredModel> earlier);
}
