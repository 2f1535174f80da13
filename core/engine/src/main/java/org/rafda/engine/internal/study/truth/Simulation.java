package org.rafda.engine.internal.study.truth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.rafda.api.Covariance;
import org.rafda.api.Geometry;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.Metric;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.SharedWork;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.api.system.ObservationNoise;
import org.rafda.engine.internal.settings.NoiseSettings;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.settings.Spacing;
import org.rafda.numerics.GaussianNoise;

/** A system, and the way in which some of its variables are observed: with noise, and with gaps. */
public final class Simulation implements Source {
  /** The truth and the observations are each held twice while they are made. */
  private static final int COPIES = 2;

  final DynamicalSystem system;
  final Spacing spacing;
  private final Observations settings;

  /** What methods are told, were the rows evenly spaced. */
  final Problem even;

  /** The places among the system's variables of those that are observed. */
  final int[] observed;

  /** The places of all that are no inputs. */
  final int[] scored;

  private final GaussianNoise noise;

  /**
   * Takes stand-ins for any settings that it objects to. Without {@code count} it has one row.
   *
   * @param runs gives long runs of the system, observed at some interval
   */
  public Simulation(
      DynamicalSystem system,
      Observations settings,
      DoubleFunction<List<Series>> runs,
      Objections objections) {
    if (settings.dt().isEmpty() && system.usualInterval().isEmpty()) {
      objections.add("dt", "missing; give the time between observations, a number above 0");
    }
    this.system = system;
    this.settings = settings;
    spacing = settings.times().orElse(Spacing.EVEN);
    observed = settings.observed(system, objections);
    double interval = settings.dt().orElse(system.usualInterval().orElse(1));
    List<String> all = system.variables();
    List<String> names = Arrays.stream(observed).mapToObj(all::get).toList();
    IntFunction<SummaryStatistics> values =
        v -> NoiseSettings.values(runs.apply(interval), observed[v]);
    NoiseSettings noises = new NoiseSettings(settings, names, values, objections);
    Covariance stated = noises.simulated();
    List<String> driving = new ArrayList<>(settings.inputsOf(system, objections));
    driving.removeAll(names);
    long rows = settings.count().orElse(0) + 1L;
    Problem problem = Problem.of(names, interval, rows).withInputs(driving).withNoise(stated);
    Optional<Geometry> geometry = system.geometry().map(whole -> between(observed, whole));
    even = noises.tell(geometry.map(problem::withGeometry).orElse(problem));
    if (even.errors().stream().anyMatch(each -> each.sizeColumn().isPresent())) {
      objections.add("errors", "with a system, an sd must be a number");
    }
    scored = IntStream.range(0, all.size()).filter(v -> !isInput(all.get(v))).toArray();
    noise =
        GaussianNoise.of(settings.noise().map(each -> noises.drawn(each, stated)).orElse(stated));
  }

  /** A grid stays one if all of it is observed, in order. */
  private static Geometry between(int[] observed, Geometry whole) {
    return whole instanceof Grid grid
            && Arrays.equals(observed, IntStream.range(0, grid.columns()).toArray())
        ? grid
        : (a, b) -> whole.distance(observed[a], observed[b]);
  }

  @Override
  public Problem problem() {
    return spacing == Spacing.EVEN ? even : even.withUnevenRows();
  }

  @Override
  public List<String> variables() {
    return Arrays.stream(scored).mapToObj(system.variables()::get).toList();
  }

  @Override
  public Footprint footprint(Optional<Assimilation> assimilation) {
    long cycles = assimilation.map(Assimilation::length).orElse(0);
    long row = (long) COPIES * Double.BYTES * (system.variables().size() + even.variables());
    return new Footprint(
        row * (even.rows() + 2 * cycles),
        even.rows() > 2 * cycles ? "observations.count" : "the number of assimilation cycles");
  }

  @Override
  public double bytesOf(Metric.Stretches stretches) {
    double rows = stretches.count() * (TwinExperiment.HISTORY + 1.0 + stretches.steps());
    return rows * COPIES * Double.BYTES * system.variables().size();
  }

  @Override
  public Experiment experiment(Draws draws, SharedWork shared) {
    return new TwinExperiment(this, draws, shared);
  }

  boolean isInput(String name) {
    return system.inputs().contains(name) || even.inputs().contains(name);
  }

  /** Returns any variables that are no inputs, without noise, and the inputs. */
  Series select(Series resolved, int[] variables) {
    IntStream given = even.inputs().stream().mapToInt(resolved.columns()::indexOf);
    int[] columns = IntStream.concat(Arrays.stream(variables), given).toArray();
    return resolved.select(columns).withInputs(even.inputs());
  }

  /**
   * Returns what is measured of each row u, usually u + L z, with z from the noise's distribution
   * and some values then missing. Inputs have neither noise nor gaps. It draws for every variable,
   * observed or not, so that methods which observe different ones meet the same noise.
   */
  Series observe(Series resolved, RandomSource random) {
    ObservationNoise distribution = settings.noise().orElse(ObservationNoise::gaussian);
    Consumer<double[]> deviates = distribution.deviates(random);
    RandomGenerator gaps = random.stream("missing");
    RandomGenerator draws = random.stream("measurements");
    double[] z = new double[resolved.variables()];
    double[] chance = new double[resolved.variables()];
    double[] error = new double[observed.length];
    double[][] y = new double[observed.length][resolved.rows()];
    for (int n = 0; n < resolved.rows(); n++) {
      deviates.accept(z);
      for (int v = 0; v < z.length; v++) {
        if (!Double.isFinite(z[v])) {
          throw new InvalidInputException(
              "observations.noise drew " + z[v] + " for row " + (n + 1));
        }
        chance[v] = gaps.nextDouble();
      }
      Arrays.setAll(error, i -> z[observed[i]]);
      noise.colour(error);
      for (int i = 0; i < observed.length; i++) {
        boolean missed = chance[observed[i]] < settings.missingFraction();
        y[i][n] =
            missed
                ? Double.NaN
                : distribution.measure(resolved.value(n, observed[i]), error[i], draws);
      }
    }
    return select(resolved, observed).withValues(y);
  }
}
