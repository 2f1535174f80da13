package org.rafda.statespace.validation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.numerics.RandomStreams;
import org.rafda.statespace.surrogates.ForecastStart;

/** Series whose laws are known. */
public final class Signals {
  private Signals() {}

  /** Returns the values of a function at 0, 1, 2, ... */
  public static double[] values(int count, IntToDoubleFunction function) {
    return IntStream.range(0, count).mapToDouble(function).toArray();
  }

  /** Returns x(n+1) = memory · x(n) + a standard Gaussian. */
  public static double[] redNoise(int count, double memory, long seed) {
    RandomGenerator random = RandomStreams.of(seed, 1).stream("red");
    return DoubleStream.iterate(0, x -> memory * x + random.nextGaussian()).limit(count).toArray();
  }

  /** Returns an orbit of the chaotic logistic map. */
  public static double[] logistic(int count) {
    return DoubleStream.iterate(0.3, x -> 3.9 * x * (1 - x)).limit(count).toArray();
  }

  /** Returns values with Gaussian noise added. */
  public static double[] noisy(double[] values, double deviation) {
    RandomGenerator random = RandomStreams.of(7, 1).stream("noise");
    return Arrays.stream(values).map(x -> x + deviation * random.nextGaussian()).toArray();
  }

  /** Returns a run on some trajectories. */
  public static Training training(int horizon, Series... trajectories) {
    List<Series> all = List.of(trajectories);
    return Training.of(Problem.of(all).withHorizon(horizon), all, RandomStreams.of(1, 1));
  }

  /** Returns a model's forecast of one variable from the end of a series. */
  public static double[] forecast(Surrogate model, Series past, int variable, int steps) {
    double[][] start =
        ForecastStart.states(model, List.of(ForecastStart.after(past, model.window())));
    return Arrays.stream(
            Orbits.of(model, start, List.of(past.slice(past.rows() - 1, past.rows())), steps)[0])
        .mapToDouble(row -> row[variable])
        .toArray();
  }

  /** Returns the forcing of one step that is some intervals long. */
  public static Forcing step(double intervals) {
    Forcing forcing = Forcing.of(1);
    forcing.set(0, Series.ofColumns(new double[2]).withTimes(0, intervals).withUsualStep(1), 1);
    return forcing;
  }
}
