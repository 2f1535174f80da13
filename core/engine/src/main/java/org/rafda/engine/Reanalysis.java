package org.rafda.engine;

import java.util.List;
import java.util.function.Function;
import org.rafda.api.model.StateEstimates;

/** The true values behind some {@link Data}, as a model estimates them. It is immutable. */
public final class Reanalysis {
  private final List<StateEstimates> estimates;
  private final Function<Boolean, ResultTable> table;

  Reanalysis(List<StateEstimates> estimates, Function<Boolean, ResultTable> table) {
    this.estimates = estimates;
    this.table = table;
  }

  /** Returns the estimates for a trajectory, counted from 0. */
  public StateEstimates estimates(int trajectory) {
    return estimates.get(trajectory);
  }

  /**
   * Returns them all as {@code row}, the columns and their standard deviations.
   *
   * @param timed whether to add the trial and the time, and a line for each time that a file skips
   */
  public ResultTable table(boolean timed) {
    return table.apply(timed);
  }
}
