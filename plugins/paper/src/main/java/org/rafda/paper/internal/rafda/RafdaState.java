package org.rafda.paper.internal.rafda;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.Series;
import org.rafda.api.filter.Memory;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.GaussianNoise;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.DivergenceMonitor;
import org.rafda.statespace.surrogates.WeightDraws;

/**
 * All that a {@link RafdaRun} changes: the ensemble, the filter's memory and its place in the
 * record. It is the checkpoint.
 */
public final class RafdaState implements Stored {
  public static final Format FORMAT = new Format("rafda-checkpoint", RafdaState::read);

  /** The row of a trajectory whose states have yet to be drawn. */
  static final int UNSTARTED = -1;

  final WeightDraws draws;
  final double[][] states;
  final Climatology background;
  DivergenceMonitor tracking;
  Memory memory = Memory.empty();

  /** The index of the trajectory, which counts on from one pass to the next. */
  int trajectory;

  /** The next row to assimilate. */
  int row;

  private RafdaState(WeightDraws draws, double[][] states, Climatology background) {
    this.draws = draws;
    this.states = states;
    this.background = background;
    tracking = new DivergenceMonitor(background, draws.count());
  }

  static RafdaState initial(WeightDraws prior, int dimension, Climatology background) {
    double[][] states = new double[dimension][AugmentedEnsemble.width(prior.count())];
    RafdaState state = new RafdaState(prior, states, background);
    state.row = UNSTARTED;
    return state;
  }

  private static RafdaState read(ArrayReader in) {
    RafdaState state =
        readBeside(WeightDraws.read(in, in.count("outputs"), in.count("features")), in);
    state.trajectory = (int) in.number("trajectory");
    state.row = (int) in.number("row");
    return state;
  }

  /** Reads what {@link #writeBeside} wrote. */
  static RafdaState readBeside(WeightDraws draws, ArrayReader in) {
    double[][] states = in.matrix("states");
    int width = AugmentedEnsemble.width(draws.count());
    if (states.length == 0 || states[0].length != width || draws.values()[0][0].length != width) {
      throw in.corrupt("states and W_draws must have " + width + " columns");
    }
    RafdaState state = new RafdaState(draws, states, Climatology.read(in));
    state.tracking = DivergenceMonitor.read(in, state.background, draws.count());
    state.memory = Memory.read(in);
    return state;
  }

  /** Returns a copy that is about to assimilate the first row of a new record. */
  RafdaState continued() {
    RafdaState copy = new RafdaState(draws.copy(), Dense.copy(states), background);
    copy.tracking = tracking.continued();
    copy.memory = memory.copy();
    return copy;
  }

  /** Draws u₀ ~ N(u₀ᵒ, Γ) from a trajectory's first rows, and any gap from the background. */
  void start(Series series, RandomGenerator random) {
    GaussianNoise noise = GaussianNoise.of(background.noise());
    double[] error = new double[series.variables()];

    for (int m = 0; m < members(); m++) {
      for (int n = 0; n < states.length / error.length; n++) {
        noise.draw(random, error);
        for (int v = 0; v < error.length; v++) {
          double observed = series.value(n, v);
          states[n * error.length + v][m] =
              Double.isNaN(observed)
                  ? random.nextGaussian(background.mean(v), background.deviation(v))
                  : observed + error[v];
        }
      }
    }
    for (double[] entry : states) {
      Arrays.fill(entry, members(), entry.length, entry[0]);
    }
  }

  int members() {
    return draws.count();
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("outputs", draws.values().length);
    out.number("features", draws.values()[0].length);
    out.number("trajectory", trajectory);
    out.number("row", row);
    draws.write(out);
    writeBeside(out);
  }

  /** Writes what a model needs, beside its weights' draws, to go on learning. */
  void writeBeside(ArrayWriter out) {
    out.matrix("states", states);
    background.write(out);
    tracking.write(out);
    memory.write(out);
  }
}
