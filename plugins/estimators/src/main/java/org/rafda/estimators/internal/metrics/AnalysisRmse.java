package org.rafda.estimators.internal.metrics;

import java.util.List;
import java.util.OptionalDouble;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.statespace.scoring.RunningMean;

/** The time mean, after the burn-in, of the root-mean-square error of the analysis mean. */
public final class AnalysisRmse implements Metric {
  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    Analyses analyses = evaluation.analyses();
    Series means = analyses.means();
    Series truth = evaluation.analysedTruth(0);
    RunningMean overTime = new RunningMean();
    for (int cycle = analyses.burnIn() + 1; cycle < means.rows(); cycle++) {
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
