package org.rafda.estimators.internal.metrics;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.model.StateEstimates;

/** The time mean, after the burn-in, of the root-mean-square error of the analysis mean. */
public sealed class AnalysisRmse implements Metric {
  /** The same for the system's whole state, in place of the model's columns. */
  public static final class OfState extends AnalysisRmse {
    @Override
    public List<Score> score(Evaluation evaluation) {
      return ofState(evaluation, Optional.empty());
    }
  }

  /** The same for a smoother's estimate of the whole state. */
  public static final class OfSmoothedState extends AnalysisRmse {
    @Override
    public List<Score> score(Evaluation evaluation) {
      // A filter is a smoother with a lag of 0, so that both can stand in one table.
      return ofState(evaluation, evaluation.analyses().smoothed());
    }
  }

  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    Analyses analyses = evaluation.analyses();
    return rmse(analyses.means(), evaluation.analysedTruth(0), analyses.burnIn());
  }

  private static List<Score> ofState(Evaluation evaluation, Optional<StateEstimates> smoothed) {
    Analyses analyses = evaluation.analyses();
    Series means =
        smoothed.or(analyses::filtered).map(StateEstimates::means).orElseGet(analyses::means);
    return rmse(means, evaluation.analysedState(), analyses.burnIn());
  }

  private static List<Score> rmse(Series means, Series truth, int burnIn) {
    Mean overTime = new Mean();
    for (int cycle = burnIn + 1; cycle < means.rows(); cycle++) {
      Mean squares = new Mean();
      for (int v = 0; v < means.variables(); v++) {
        if (!Double.isNaN(truth.value(cycle, v))) {
          squares.increment(Math.pow(means.value(cycle, v) - truth.value(cycle, v), 2));
        }
      }
      if (squares.getN() > 0) {
        overTime.increment(Math.sqrt(squares.getResult()));
      }
    }
    return List.of(Score.of(overTime.getResult()));
  }

  @Override
  public boolean needsAssimilation() {
    return true;
  }
}
