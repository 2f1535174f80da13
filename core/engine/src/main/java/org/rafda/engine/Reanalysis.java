package org.rafda.engine;

import java.util.List;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.model.Recording;
import org.rafda.engine.internal.model.Variables;
import org.rafda.engine.internal.output.AssimilationTable;

/** The true values behind some {@link Data}, as a model estimates them. It is immutable. */
public final class Reanalysis {
  private final Variables variables;
  private final Recording data;
  private final List<StateEstimates> learned;
  private final Findings findings;

  Reanalysis(Variables variables, Recording data, List<StateEstimates> learned, Findings findings) {
    this.variables = variables;
    this.data = data;
    this.learned = learned;
    this.findings = findings;
  }

  /** Returns the estimates for a trajectory, counted from 0. */
  public StateEstimates estimates(int trajectory) {
    StateEstimates own = learned.get(trajectory);
    return new StateEstimates(variables.spread(own.means()), variables.spread(own.deviations()));
  }

  /**
   * Returns them all as {@code row}, the columns and their standard deviations.
   *
   * @param timed whether to add the trial and the time, and a line for each time that a file skips
   */
  public ResultTable table(boolean timed) {
    return new ResultTable(new AssimilationTable(variables, data, learned, timed), findings);
  }
}
