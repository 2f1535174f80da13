package org.rafda.estimators.internal.metrics;

import java.util.List;
import java.util.OptionalDouble;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.model.StateEstimates;
import org.rafda.statespace.scoring.RunningMean;

/** The time mean, after the burn-in, of the root-mean-square error of the analysis mean. */
public sealed class AnalysisRmse implements Metric {
  /** The same for the system's whole state, in place of the model's columns. */
  public static final class OfState extends AnalysisRmse {
    @Override
    public List<Score> score(Evaluation evaluation) {
      Analyses analyses = evaluation.analyses();
      Series means = analyses.filtered().map(StateEstimates::means).orElseGet(analyses::means);
      return rmse(means, evaluation.analysedState(), analyses.burnIn());
    }
  }

  /** The same for a smoother's estimate of the whole state. */
  public static final class OfSmoothedState extends AnalysisRmse {
    @Override
    public List<Score> score(Evaluation evaluation) {
      // A filter is a smoother with a lag of 0, so that both can stand in one table.
      Analyses analyses = evaluation.analyses();
      Series means =
          analyses
              .smoothed()
              .or(analyses::filtered)
              .map(StateEstimates::means)
              .orElseGet(analyses::means);
      return rmse(means, evaluation.analysedState(), analyses.burnIn());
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

  private static List<Score> rmse(Series means, Series truth, int burnIn) {
    RunningMean overTime = new RunningMean();
    for (int cycle = burnIn + 1; cycle < means.rows(); cycle++) {
      RunningMean squares = new RunningMean();
      for (int v = 0; v < means.variables(); v++) {
        squares.addSquaredError(means.value(cycle, v), truth.value(cycle, v));
      }
      if (!squares.isEmpty()) {
        overTime.add(Math.sqrt(squares.value()));
      }
    }
    return List.of(Score.of(overTime.value()));
  }

  @Override
  public boolean needsAssimilation() {
    return true;
  }
}
