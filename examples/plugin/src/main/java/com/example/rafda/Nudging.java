package com.example.rafda;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.rafda.api.DivergenceException;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Estimator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.plugin.Setting;
import org.rafda.api.statespace.MeasurementModel;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.numerics.Dense;

/**
 * Newtonian relaxation (Hoke and Anthes 1976): after each step, every measured entry of the state
 * moves a fixed share of the way to its observation.
 */
public final class Nudging implements Estimator {
  /** The gain, and the length of a study's run. */
  public record Settings(
      @Setting(
              help = "The share of each innovation that is taken",
              defaultValue = "0.7",
              above = 0,
              max = 1)
          double gain,
      @Setting(help = "The number of cycles that are scored", defaultValue = "1000", min = 1)
          int cycles,
      @Setting(help = "The number of cycles before those", defaultValue = "100", min = 0)
          int burnIn) {}

  private final Settings settings;

  @Inject
  Nudging(Settings settings) {
    this.settings = settings;
  }

  @Override
  public int length() {
    return settings.burnIn() + settings.cycles();
  }

  @Override
  public Analyses estimate(
      StateSpaceModel model, Series observed, Problem problem, RandomSource random) {
    Surrogate surrogate = model.surrogate();
    double[][] state = Dense.transpose(new double[][] {model.guess(observed)});
    Forcing forcing = Forcing.of(1);
    Propagator step = surrogate.propagator(forcing);
    double[][] means = new double[observed.rows()][surrogate.variables()];
    for (int row = 0; row < means.length; row++) {
      if (row > 0) {
        forcing.set(0, observed, row);
        step.advance(state);
        nudge(state, model.measurement(), observed.row(row));
        surrogate.refreshBookkeeping(state);
      }
      if (!Dense.isFinite(state)) {
        throw new DivergenceException(row, "the nudged state blew up", "raise the gain");
      }
      Arrays.setAll(means[row], v -> state[surrogate.position(v)][0]);
    }
    return new Trajectory(settings.burnIn(), Series.of(means), state, surrogate);
  }

  private void nudge(double[][] state, MeasurementModel sensors, double[] row) {
    for (int column = 0; column < row.length; column++) {
      double[] entry = state[sensors.entry(column)];
      if (!Double.isNaN(row[column])) {
        entry[0] += settings.gain() * (row[column] - entry[0]);
      }
    }
  }

  /** An ensemble of one, which is kept at the last cycle so that a forecast can start from it. */
  @SuppressWarnings("ArrayRecordComponent") // Only copies are handed out.
  private record Trajectory(int burnIn, Series means, double[][] last, Surrogate surrogate)
      implements Analyses {
    @Override
    public List<Integer> keptCycles() {
      return List.of(means.rows() - 1);
    }

    @Override
    public double[][] ensemble(int cycle) {
      return Arrays.stream(last).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public Propagator propagator(RandomGenerator random) {
      return surrogate.propagator(1);
    }
  }
}
