package org.rafda.engine.internal.study.truth;

import java.util.ArrayList;
import java.util.List;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Surrogate;
import org.rafda.engine.internal.model.Forecasts;
import org.rafda.engine.internal.study.truth.Split.Origin;

/**
 * Measured trajectories, cut in time: learners see the rows before the cut, metrics those after.
 */
record MeasuredExperiment(Problem problem, List<Series> training, List<Origin> origins)
    implements Experiment {
  /** Spreads the origins evenly, whatever the steps. Stretches end where their trajectory does. */
  @Override
  public List<HeldOut> heldOut(Surrogate surrogate, int count, int steps) {
    int chosen = Math.min(count, origins.size());
    List<HeldOut> stretches = new ArrayList<>();
    for (int i = 0; i < chosen; i++) {
      Origin origin = origins.get((int) ((long) i * origins.size() / chosen));
      Series trajectory = origin.trajectory();
      int end = (int) Math.min(trajectory.rows(), origin.row() + 1L + steps);
      stretches.add(HeldOut.of(start(surrogate, origin), trajectory.slice(origin.row(), end)));
    }
    return stretches;
  }

  /**
   * Returns the state at an origin. Where its window has gaps, the surrogate bridges them from the
   * last whole window, so that models with any window are scored on the same origins.
   */
  private static double[] start(Surrogate surrogate, Origin origin) {
    Series trajectory = origin.trajectory();
    int whole = lastWholeWindow(origin, surrogate.window());
    double[] rows = trajectory.state(whole, surrogate.window());
    int variables = trajectory.variables();
    for (int row = whole + 1; row <= origin.row(); row++) {
      double[] next =
          trajectory.isComplete(row)
              ? trajectory.row(row)
              : bridged(surrogate, rows, trajectory.row(row));
      System.arraycopy(rows, variables, rows, 0, rows.length - variables);
      System.arraycopy(next, 0, rows, rows.length - variables, variables);
    }
    return surrogate.start(rows);
  }

  private static double[] bridged(Surrogate surrogate, double[] rows, double[] measured) {
    double[] next = Forecasts.steps(surrogate, rows.clone(), 1)[0];
    for (int v = 0; v < measured.length; v++) {
      if (Double.isNaN(measured[v])) {
        measured[v] = next[v];
      }
    }
    return measured;
  }

  private static int lastWholeWindow(Origin origin, int window) {
    int run = 0;
    for (int row = origin.row(); row >= 0; row--) {
      run = origin.trajectory().isComplete(row) ? run + 1 : 0;
      if (run == window) {
        return row + window - 1;
      }
    }
    throw new InvalidInputException(
        "the model starts from "
            + window
            + " whole rows in a run, and there are none up to row "
            + (origin.row() + 1)
            + " of a trajectory; shorten its window");
  }

  @Override
  public Analyses assimilate(Assimilation assimilation, Surrogate surrogate) {
    throw noTruth();
  }

  @Override
  public Series assimilatedTruth(Surrogate surrogate, int steps) {
    throw noTruth();
  }

  private static InvalidInputException noTruth() {
    return new InvalidInputException(
        "assimilation is scored against a system's truth, which measured data lack");
  }
}
