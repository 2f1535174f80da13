package org.rafda.estimators.internal.ensemble;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Inflation;
import org.rafda.api.filter.Localisation;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Surrogate;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.ObservationModel;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.ensemble.FilterScheme;
import org.rafda.statespace.ensemble.ModelNoise;
import org.rafda.statespace.ensemble.SpreadMonitor;
import org.rafda.statespace.series.Columns;

/** Estimates states by cycling an ensemble filter with a frozen surrogate. */
public final class EnsembleAssimilation implements Assimilation {
  /** The filter and the length of the run. */
  public record Settings(
      @Setting(help = "The analysis step", defaultValue = "enkf") Filter filter,
      @Setting(help = "The number of ensemble members", defaultValue = "50", min = 2, max = 10_000)
          int members,
      @Setting(help = "The taper on covariances", defaultValue = "none") Localisation localisation,
      @Setting(help = "What keeps the spread honest", defaultValue = "multiplicative")
          Inflation inflation,
      @Setting(
              help = "The number of cycles that are scored",
              defaultValue = "2000",
              min = 1,
              max = 1e8)
          int cycles,
      @Setting(
              help = "The number of cycles that come before those",
              defaultValue = "200",
              min = 0,
              max = 1e8)
          int burnIn,
      @Setting(
              help =
                  "The variance of the first members about the truth; if left out, the observations'",
              above = 0)
          Optional<Double> initialVariance,
      @Setting(
              help = "The variance of noise added to each forecast step",
              defaultValue = "0",
              min = 0)
          double modelNoise,
      @Setting(
              help = "Give each member its own draw of the learned weights",
              defaultValue = "false")
          boolean weightUncertainty,
      @Setting(
              help = "The number of analyses from which ensemble forecasts start",
              defaultValue = "100",
              min = 1)
          int forecasts) {}

  /** Beside those kept: the states, their anomalies and innovations, and a forecast's copy. */
  private static final int WORKING_ENSEMBLES = 4;

  private final Settings settings;
  private final FilterScheme scheme;
  private final DynamicalSystem system;

  @Inject
  EnsembleAssimilation(Settings settings, DynamicalSystem system) {
    this.settings = settings;
    this.scheme =
        new FilterScheme(settings.filter(), settings.localisation(), settings.inflation());
    this.system = system;
  }

  @Override
  public void check(Objections objections) {
    scheme.check(objections);
  }

  @Override
  public void check(Problem problem, Objections objections) {
    scheme.check(problem, objections);
    if (problem.noise().isEmpty()) {
      objections.add("", "assimilation needs observations.noise-variance");
    }
    if (settings.localisation().tapersWeights() && !settings.localisation().tapersStates()) {
      objections.add(
          "localisation",
          "this localisation tapers only weights, and here they are frozen; use none or gaspari-cohn");
    }
  }

  @Override
  public int length() {
    return settings.burnIn() + settings.cycles();
  }

  @Override
  public Footprint footprint(Problem problem) {
    double ensembles = Math.min(settings.forecasts(), settings.cycles()) + WORKING_ENSEMBLES;
    double values = problem.variables() * (ensembles * settings.members() + 2.0 * length());
    return new Footprint(
        (long) (Double.BYTES * values), "assimilation.members, forecasts or cycles");
  }

  @Override
  public Analyses run(
      Surrogate surrogate, double[] start, Series observed, Problem problem, RandomSource streams) {
    Covariance noise = problem.noise().orElseThrow();
    RandomGenerator random = streams.stream("filter");
    int[] estimated =
        IntStream.range(0, start.length).filter(entry -> !surrogate.isBookkeeping(entry)).toArray();
    double[][] states = initialStates(start, estimated, noise, streams.stream("members"));
    surrogate.refreshBookkeeping(states);
    int[] seen = observedEntries(surrogate, problem);
    AugmentedEnsemble ensemble =
        AugmentedEnsemble.ofStates(
            IntStream.of(estimated).mapToObj(entry -> states[entry]).toArray(double[][]::new),
            observe(
                surrogate,
                problem,
                IntStream.of(seen).map(entry -> Arrays.binarySearch(estimated, entry)).toArray()));
    Propagator forecast = propagator(surrogate, streams.stream("model noise"));
    Analysis analysis = scheme.analysis(ensemble, random);
    SpreadMonitor spread = new SpreadMonitor();
    double variation = variation(observed, noise);
    Cycles cycles =
        new Cycles(
            settings,
            surrogate,
            observed.interval(),
            draws -> propagator(surrogate, draws),
            findings -> {
              ensemble.memory().report("cycle of assimilation", findings);
              analysis.report(findings);
              spread.report(
                  findings, "lower the assimilation's inflation, model-noise or initial-variance");
            });
    cycles.add(0, states);
    double[] y = new double[observed.variables()];
    for (int cycle = 1; cycle <= length(); cycle++) {
      forecast.advance(states);
      spread.add(cycle, variance(states, seen), variation);
      observed.copyRow(cycle, y);
      if (ensemble.observe(y)) {
        analysis.run();
        surrogate.refreshBookkeeping(states);
      }
      cycles.add(cycle, states);
    }
    return cycles;
  }

  private static double variance(double[][] states, int[] entries) {
    double sum = 0;
    for (int entry : entries) {
      sum += Vectors.variance(states[entry], states[entry].length);
    }
    return sum;
  }

  /** Returns the variance of the data and of their noise, summed over the columns. */
  private static double variation(Series observed, Covariance noise) {
    double[] deviations = Columns.of(List.of(observed)).deviations();
    return IntStream.range(0, deviations.length)
        .mapToDouble(v -> deviations[v] * deviations[v] + noise.variance(v))
        .sum();
  }

  private double[][] initialStates(
      double[] start, int[] estimated, Covariance noise, RandomGenerator random) {
    double variance =
        settings
            .initialVariance()
            .orElse(
                IntStream.range(0, noise.size()).mapToDouble(noise::variance).sum() / noise.size());
    double[][] states = new double[start.length][settings.members()];
    for (int entry = 0; entry < start.length; entry++) {
      Arrays.fill(states[entry], start[entry]);
    }
    for (int entry : estimated) {
      for (int m = 0; m < settings.members(); m++) {
        states[entry][m] = random.nextGaussian(start[entry], Math.sqrt(variance));
      }
    }
    return states;
  }

  /** Returns the entry of the surrogate's state that each column observes. */
  private int[] observedEntries(Surrogate surrogate, Problem problem) {
    return surrogate.stepsSystemState()
        ? problem.columns().stream().mapToInt(system.variables()::indexOf).toArray()
        : positions(surrogate);
  }

  private ObservationModel observe(Surrogate surrogate, Problem problem, int[] positions) {
    Covariance noise = problem.noise().orElseThrow();
    return surrogate.stepsSystemState()
        ? scheme.observe(
            positions, noise, system.geometry().orElse(FilterScheme.NOWHERE), entry -> entry)
        : scheme.observe(
            positions,
            noise,
            FilterScheme.geometryOf(problem),
            entry -> entry % surrogate.variables());
  }

  private static int[] positions(Surrogate surrogate) {
    return IntStream.range(0, surrogate.variables()).map(surrogate::position).toArray();
  }

  private Propagator propagator(Surrogate surrogate, RandomGenerator random) {
    Propagator model =
        settings.weightUncertainty()
            ? surrogate.sampler(settings.members(), random)
            : surrogate.propagator(settings.members());
    double[] variances = new double[surrogate.variables()];
    Arrays.fill(variances, settings.modelNoise());
    ModelNoise noise = new ModelNoise(positions(surrogate), variances, settings.members());
    return states -> {
      model.advance(states);
      noise.addTo(states, random);
    };
  }
}
