package org.rafda.paper.internal.rafda;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Localisation;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.paper.internal.TanhMap;
import org.rafda.paper.internal.filters.Enkf;
import org.rafda.paper.internal.filters.MultiplicativeInflation;
import org.rafda.paper.internal.filters.NoLocalisation;
import org.rafda.paper.internal.systems.Classical;
import org.rafda.statespace.learning.FilterLearning.PriorMean;
import org.rafda.statespace.learning.FilterLearning.Target;
import org.rafda.statespace.systems.SpinUp;

/** The paper's twin experiment on Lorenz-63, and its settings to vary. */
public final class Twin {
  public static final double NOISE = 0.2;

  int members = 300;
  double gamma = 1000;
  double inflation = 1;

  boolean compress = true;
  PriorMean priorMean = PriorMean.RIDGE;
  Filter filter = new Enkf(true);
  Localisation localisation = new NoLocalisation();

  Optional<Target> target = Optional.empty();
  boolean defaultGamma;
  double modelNoiseRatio;
  int passes = 1;
  boolean learnFeatures;
  boolean sharedCovariance;
  double prune;

  RafdaSettings settings() {
    MultiplicativeInflation alpha =
        new MultiplicativeInflation(
            inflation, Optional.empty(), MultiplicativeInflation.Stage.FORECAST);
    return new RafdaSettings(
        members,
        defaultGamma ? Optional.empty() : Optional.of(gamma),
        Optional.empty(),
        priorMean,
        4e-5,
        0,
        modelNoiseRatio,
        filter,
        localisation,
        alpha,
        compress,
        true,
        target,
        Optional.empty(),
        Optional.of(passes),
        Optional.of(learnFeatures),
        Optional.of(sharedCovariance),
        Optional.of(prune),
        Optional.empty());
  }

  static RafdaModel learn(RafdaLearner learner, Training training) {
    return (RafdaModel) learner.learn(training);
  }

  public static FeatureMap tanh(int size, double w, double b) {
    return new TanhMap(size, Optional.of(w), b);
  }

  /** Returns {@code [row][variable]}, with noise of the given variance. */
  public static double[][] observe(int rows, double variance, long seed) {
    RandomGenerator random = RandomStreams.of(seed, 0).stream("twin");
    double[][] state = SpinUp.starts(Classical.lorenz63(), 1, random);
    Propagator flow = Classical.lorenz63().propagator(0.02, 1);
    double[][] observed = new double[rows][3];
    for (double[] row : observed) {
      for (int v = 0; v < 3; v++) {
        row[v] = random.nextGaussian(state[v][0], Math.sqrt(variance));
      }
      flow.advance(state);
    }
    return observed;
  }

  public static Training training(Series... trajectories) {
    List<Series> record = List.of(trajectories);
    return Training.of(
        Problem.of(record).withNoise(Covariance.scalar(record.get(0).variables(), NOISE)),
        record,
        RandomStreams.of(7, 1));
  }

  /** Returns one-step forecasts of all but the first row of an independent clean trajectory. */
  public static double[][] forecasts(Surrogate model) {
    double[][] states = Dense.transpose(Arrays.copyOf(observe(501, 0, 99), 500));
    model.propagator(500).advance(states);
    return states;
  }

  /** Returns the root mean square of those forecasts' errors. */
  public static double error(Surrogate model) {
    return distance(
        forecasts(model), Dense.transpose(Arrays.copyOfRange(observe(501, 0, 99), 1, 501)));
  }

  public static double distance(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        sum += (a[i][j] - b[i][j]) * (a[i][j] - b[i][j]);
      }
    }
    return Math.sqrt(sum / (a.length * a[0].length));
  }
}
