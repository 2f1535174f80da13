package org.rafda.statespace.scoring;

import java.util.Arrays;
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

  /** The starts whose forecasts are still good, and the batch of their states. */
  private int[] survivors;

  private double[][] states;

  private Horizons(Evaluation evaluation, Criterion criterion, int starts, int firstStage) {
    this.evaluation = evaluation;
    this.criterion = criterion;
    this.starts = starts;
    states = Runs.starts(Runs.heldOut(evaluation, starts, firstStage));
    lasted = new int[states[0].length];
    survivors = IntStream.range(0, lasted.length).toArray();
  }

  /** Returns each start's last good step: at most {@code limit}, and within its truth. */
  static int[] of(
      Evaluation evaluation, Criterion criterion, int starts, int firstStage, int limit) {
    int to = Math.min(firstStage, limit);
    Horizons horizons = new Horizons(evaluation, criterion, starts, to);
    for (int from = 0;
        from < limit && horizons.survivors.length > 0;
        to = (int) Math.min(2L * to, limit)) {
      horizons.runStage(from, to);
      from = to;
    }
    return horizons.lasted;
  }

  private void runStage(int from, int to) {
    List<HeldOut> segments = evaluation.heldOut(starts, to);
    Runs runs = new Runs(evaluation.surrogate(), states, 1);

    for (int step = from + 1; step <= to && ended.cardinality() < lasted.length; step++) {
      runs.advance();

      for (int run = 0; run < survivors.length; run++) {
        int start = survivors[run];
        Series truth = segments.get(start).truth();
        if (step >= truth.rows() || !criterion.holds(runs, run, truth, step)) {
          ended.set(start);
        } else if (!ended.get(start) && Rows.hasValue(truth, step)) {
          // An empty row neither ends a forecast nor lengthens it.

          lasted[start] = step;
        }
      }
    }
    keepSurvivors();
  }

  private void keepSurvivors() {
    int[] kept =
        IntStream.range(0, survivors.length).filter(run -> !ended.get(survivors[run])).toArray();
    survivors = Arrays.stream(kept).map(run -> survivors[run]).toArray();
    Arrays.setAll(states, i -> Arrays.stream(kept).mapToDouble(run -> states[i][run]).toArray());
  }
}
