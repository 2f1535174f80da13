package org.rafda.paper.internal.rafda;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.rafda.api.Covariance;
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

  private final WeightDraws draws;
  private final double[][] states;
  private final Climatology background;
  private final DivergenceMonitor tracking;
  private final Memory memory;
  private int trajectory;
  private int row;

  private RafdaState(
      WeightDraws draws,
      double[][] states,
      Climatology background,
      DivergenceMonitor tracking,
      Memory memory,
      int row) {
    this.memory = memory;
    this.draws = draws;
    this.states = states;
    this.background = background;
    this.tracking = tracking;
    this.row = row;
  }

  static RafdaState initial(WeightDraws prior, int dimension, Climatology background) {
    double[][] states = new double[dimension][AugmentedEnsemble.width(prior.count())];
    return new RafdaState(
        prior,
        states,
        background,
        new DivergenceMonitor(background, prior.count()),
        Memory.empty(),
        UNSTARTED);
  }

  private static RafdaState read(ArrayReader in) {
    RafdaState state =
        readBeside(WeightDraws.read(in, in.count("outputs"), in.count("features")), in);
    state.moveTo((int) in.number("trajectory"), (int) in.number("row"));
    return state;
  }

  /** Reads what {@link #writeBeside} wrote. */
  static RafdaState readBeside(WeightDraws draws, ArrayReader in) {
    double[][] states = in.matrix("states");
    int width = AugmentedEnsemble.width(draws.count());
    if (states.length == 0 || states[0].length != width || draws.values()[0][0].length != width) {
      throw in.corrupt("states and W_draws must have " + width + " columns");
    }
    Climatology background = Climatology.read(in);
    return new RafdaState(
        draws,
        states,
        background,
        DivergenceMonitor.read(in, background, draws.count()),
        Memory.read(in),
        0);
  }

  /** Returns a copy that is about to assimilate the first row of a new record. */
  RafdaState continued() {
    return new RafdaState(
        draws.copy(), Dense.copy(states), background, tracking.continued(), memory.copy(), 0);
  }

  /**
   * Draws u₀ ~ N(u₀ᵒ, Γ) from the first rows of a trajectory, and a missing value from the
   * background.
   */
  void start(Series series, RandomGenerator random) {
    GaussianNoise noise = GaussianNoise.of(background.noise());
    double[] error = new double[series.variables()];
    Dense.clear(states);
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

  /** Draws the states about a guess, with independent errors. */
  void start(double[] guess, IntToDoubleFunction variance, RandomGenerator random) {
    for (int i = 0; i < states.length; i++) {
      Arrays.fill(states[i], guess[i]);
      for (int m = 0; m < members(); m++) {
        states[i][m] += Math.sqrt(variance.applyAsDouble(i)) * random.nextGaussian();
      }
    }
  }

  void moveTo(int trajectory, int row) {
    this.trajectory = trajectory;
    this.row = row;
  }

  int members() {
    return draws.count();
  }

  WeightDraws draws() {
    return draws;
  }

  double[][] states() {
    return states;
  }

  Covariance noise() {
    return background.noise();
  }

  DivergenceMonitor tracking() {
    return tracking;
  }

  Memory memory() {
    return memory;
  }

  /** Returns the index of the trajectory, which counts on from one pass to the next. */
  int trajectory() {
    return trajectory;
  }

  /** Returns the next row to assimilate. */
  int row() {
    return row;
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
