package org.rafda.forecasting.internal.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/**
 * Keeps an autoregression from exploding by accident. A record that ends in a large excursion can
 * give least squares a root outside the unit circle. Growth is believed only if the earlier rows
 * showed it too, or a column drifts. Otherwise the Yule–Walker equations take the place of least
 * squares, since their solution is always stable.
 */
final class Stability {
  /** The steps of a free run, and the factor on the data's deviation that it must stay within. */
  private static final int STEPS = 1000;

  private static final double SWING = 2;

  private Stability() {}

  /** Returns a candidate whose later fits are guarded in this way. */
  static Candidate guarded(Candidate candidate, Validation validation) {
    if (validation.inputs() > 0) {
      return candidate;
    }
    Learner learner = candidate.recipe().learner();
    int last = validation.folds().size() - 1;
    Learner stable =
        training -> {
          Surrogate model = learner.learn(training);
          List<Series> rows = training.trajectories();
          boolean accident =
              Columns.drifting(rows).isEmpty()
                  && swells(model, rows)
                  && !swells(candidate.fits().get(last), validation.folds().get(last).rows());
          return accident ? learner.learn(padded(training, model.window())) : model;
        };
    return new Candidate(
        new Recipe(candidate.description(), stable), candidate.fits(), candidate.errors());
  }

  /** Tells whether a free run from the end of the rows comes to swing far more than they do. */
  private static boolean swells(Surrogate model, List<Series> rows) {
    Columns columns = Columns.of(rows);
    double[] means = columns.means();
    double[] scales = columns.scales();
    double[][] state =
        ForecastStart.states(model, List.of(ForecastStart.after(rows.get(rows.size() - 1), 1)));
    Propagator propagator = model.propagator(1);
    double squares = 0;
    for (int step = 0; step < STEPS; step++) {
      propagator.advance(state);
      for (int v = 0; v < means.length && step >= STEPS / 2; v++) {
        double departure = (state[model.position(v)][0] - means[v]) / scales[v];
        squares += departure * departure;
      }
    }
    return !(squares <= SWING * SWING * means.length * STEPS / 2);
  }

  /** Returns the rows between runs of their mean, on which least squares is Yule–Walker. */
  private static Training padded(Training training, int order) {
    double[] means = Columns.of(training.trajectories()).means();
    List<Series> padded = new ArrayList<>();
    for (Series series : training.trajectories()) {
      double[][] columns = new double[means.length][series.rows() + 2 * order];
      for (int v = 0; v < means.length; v++) {
        Arrays.fill(columns[v], means[v]);
        System.arraycopy(series.column(v), 0, columns[v], order, series.rows());
      }
      padded.add(Series.ofColumns(columns));
    }
    return training.withTrajectories(padded);
  }
}
