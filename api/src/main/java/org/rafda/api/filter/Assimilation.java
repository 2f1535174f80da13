package org.rafda.api.filter;

import java.util.Arrays;
import org.rafda.api.Checked;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;

/**
 * Estimates states with a frozen surrogate. A new one should be an {@link Estimator}. YAML key:
 * {@code assimilation}.
 */
public interface Assimilation extends Checked {
  /** Returns the number of cycles to run, burn-in included. */
  int length();

  /** Returns the memory that its ensembles need, so that too large a run is refused at once. */
  default Footprint footprint(Problem problem) {
    return new Footprint(0, "");
  }

  /**
   * Runs the cycles.
   *
   * @param start the surrogate's true state at row 0, near which the members begin
   * @param observed rows 0 to {@link #length} of noisy observations, in the problem's columns
   * @throws DivergenceException if the ensemble leaves the finite numbers
   */
  Analyses run(
      Surrogate surrogate, double[] start, Series observed, Problem problem, RandomSource random);

  /**
   * Estimates the state at every row, however many there are. Row 0 is where the model's
   * {@linkplain StateSpaceModel#guess guess} stands, and is not assimilated.
   *
   * <p>By default it calls {@link #run}, which knows only the model's surrogate and guess, with
   * empty rows added up to the {@link #length}. Implement {@link Estimator} to use the whole model.
   *
   * @throws DivergenceException if the estimate leaves the finite numbers
   */
  default Analyses estimate(
      StateSpaceModel model, Series observed, Problem problem, RandomSource random) {
    if (observed.rows() - 1 > length()) {
      throw new InvalidInputException(
          "this assimilation runs %s cycles, and there are %s rows after the first; give it more cycles"
              .formatted(length(), observed.rows() - 1));
    }
    double[][] padded = new double[observed.variables()][length() + 1];
    for (int v = 0; v < padded.length; v++) {
      Arrays.fill(padded[v], Double.NaN);
      System.arraycopy(observed.column(v), 0, padded[v], 0, observed.rows());
    }
    Series rows = observed;
    if (observed.rows() <= length()) {
      rows = Series.ofColumns(padded).withColumns(observed.columns()).withInterval(rows.interval());
    }
    return run(model.surrogate(), model.guess(observed), rows, problem, random);
  }
}
