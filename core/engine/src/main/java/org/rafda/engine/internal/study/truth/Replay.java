package org.rafda.engine.internal.study.truth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.rafda.api.Forcing;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Surrogate;

/**
 * A driven model that looks its own inputs and times up in the held-out stretches, so that any
 * metric can step it. A state ends with the number of its stretch, and its row there.
 */
public final class Replay extends ModelWrapper {
  /** For each stretch, the rows that reach as far as a given one. */
  private final List<IntFunction<Series>> stretches = new CopyOnWriteArrayList<>();

  public Replay(Surrogate model) {
    super(model, 2);
  }

  /**
   * Returns stretches of some steps whose starts are states of this surrogate, from those of the
   * model for any number.
   */
  public synchronized List<HeldOut> heldOut(IntFunction<List<HeldOut>> upTo, int steps) {
    Batch batch = new Batch(upTo, steps);
    List<HeldOut> replayed = new ArrayList<>();
    for (HeldOut stretch : batch.known) {
      int place = replayed.size();
      double[] start = Arrays.copyOf(stretch.start(), dimension());
      start[model.dimension()] = stretches.size();
      stretches.add(row -> batch.reaching(place, row));
      replayed.add(HeldOut.of(start, stretch.truth()));
    }
    return replayed;
  }

  @Override
  public int position(int variable) {
    return model.position(variable);
  }

  @Override
  public double[] start(double[] rows) {
    throw new InvalidInputException(
        "a model that is driven by inputs or by the time starts only from a held-out stretch");
  }

  @Override
  Propagator step(Forcing given, Function<Forcing, Propagator> own) {
    Forcing forcing = Forcing.of(given.points());
    Propagator step = own.apply(forcing);
    int size = model.dimension();
    return states -> {
      for (int p = 0; p < forcing.points(); p++) {
        states[size][p] = Math.rint(states[size][p]);
        states[size + 1][p] = Math.rint(states[size + 1][p]) + 1;
        int row = (int) states[size + 1][p];
        forcing.set(p, stretches.get((int) states[size][p]).apply(row), row);
      }
      step.advance(Arrays.copyOf(states, size));
    };
  }

  /** Stretches whose inputs are fetched as far as runs along them go. */
  private static final class Batch {
    private final IntFunction<List<HeldOut>> upTo;
    private List<HeldOut> known;
    private int steps;

    Batch(IntFunction<List<HeldOut>> upTo, int steps) {
      this.upTo = upTo;
      this.known = upTo.apply(steps);
      this.steps = steps;
    }

    /** Returns a stretch that has the inputs of a row, unless its trajectory ends before that. */
    synchronized Series reaching(int stretch, int row) {
      Series series = known.get(stretch).truth();
      if (row > steps && series.rows() > steps && !series.inputs().isEmpty()) {
        steps = Math.max(row, 2 * steps);
        known = upTo.apply(steps);
      }
      return known.get(stretch).truth();
    }
  }
}
