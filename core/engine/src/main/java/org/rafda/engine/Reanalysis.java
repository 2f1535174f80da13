package org.rafda.engine;

import java.util.List;
import org.rafda.api.model.StateEstimates;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.Recording;
import org.rafda.engine.internal.output.AssimilationTable;

/** The true values behind some {@link Data}, as a model estimates them. It is immutable. */
public final class Reanalysis {
  private final FittedModel model;
  private final Recording data;
  private final List<StateEstimates> learned;
  private final Environment environment;

  Reanalysis(
      FittedModel model, Recording data, List<StateEstimates> learned, Environment environment) {
    this.model = model;
    this.data = data;
    this.learned = learned;
    this.environment = environment;
  }

  /** Returns the estimates for a trajectory, counted from 0. */
  public StateEstimates estimates(int trajectory) {
    StateEstimates own = learned.get(trajectory);
    return new StateEstimates(
        model.variables().spread(own.means()), model.variables().spread(own.deviations()));
  }

  /**
   * Returns them all as {@code row}, the columns and their standard deviations.
   *
   * @param timed whether to add the trial and the time, and a line for each time that a file skips
   */
  public ResultTable table(boolean timed) {
    return new ResultTable(new AssimilationTable(model, data, learned, timed), () -> environment);
  }
}
