package org.rafda.statespace.scoring;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.statespace.series.Rows;

/**
 * Finds how many steps forecasts last before their error first exceeds a threshold.
 *
 * <p>The starts run as one batch, in stages that double in length. Each stage takes only the
 * survivors of the last, so neither the truth nor the model runs much longer than it must.
 */
public final class Horizons {
  /** Says whether a forecast is still good. */
  @FunctionalInterface
  public interface Criterion {
    /** Judges one run against a row of the truth, in which values may be missing. */
    boolean holds(Runs forecasts, int run, Series truth, int row);
  }

  private final Evaluation evaluation;
  private final Criterion criterion;
  private final int starts;
  private final int[] lasted;
  private final BitSet ended = new BitSet();
  private List<Integer> survivors;
  private List<double[]> states;

  private Horizons(Evaluation evaluation, Criterion criterion, int starts, int firstStage) {
    this.evaluation = evaluation;
    this.criterion = criterion;
    this.starts = starts;
    states = Runs.starts(Runs.stretches(evaluation, starts, firstStage));
    lasted = new int[states.size()];
    survivors = IntStream.range(0, lasted.length).boxed().toList();
  }

  /** Returns each start's last good step: at most {@code limit}, and within its truth. */
  static int[] of(
      Evaluation evaluation, Criterion criterion, int starts, int firstStage, int limit) {
    int to = Math.min(firstStage, limit);
    Horizons horizons = new Horizons(evaluation, criterion, starts, to);
    for (int from = 0;
        from < limit && !horizons.survivors.isEmpty();
        to = (int) Math.min(2L * to, limit)) {
      horizons.runStage(from, to);
      from = to;
    }
    return horizons.lasted;
  }

  private void runStage(int from, int to) {
    List<HeldOut> stretches = evaluation.heldOut(starts, to);
    Runs runs = new Runs(evaluation.surrogate(), states, 1);

    for (int step = from + 1; step <= to && ended.cardinality() < lasted.length; step++) {
      runs.advance();

      for (int run = 0; run < survivors.size(); run++) {
        int start = survivors.get(run);
        Series truth = stretches.get(start).truth();
        if (step >= truth.rows() || !criterion.holds(runs, run, truth, step)) {
          ended.set(start);
        } else if (!ended.get(start) && Rows.hasValue(truth, step)) {
          // An empty row neither ends a forecast nor lengthens it.

          lasted[start] = step;
        }
      }
    }
    keepSurvivors(runs);
  }

  private void keepSurvivors(Runs runs) {
    List<Integer> kept = new ArrayList<>();
    states = new ArrayList<>();
    for (int run = 0; run < survivors.size(); run++) {
      if (!ended.get(survivors.get(run))) {
        kept.add(survivors.get(run));
        states.add(runs.state(run));
      }
    }
    survivors = kept;
  }
}
