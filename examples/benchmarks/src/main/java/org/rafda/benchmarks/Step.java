package org.rafda.benchmarks;

import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.rafda.api.Covariance;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Filter;
import org.rafda.api.model.Wiring;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.ObservationModel;
import org.rafda.numerics.ThreadTeam;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.TanhFeatures;
import org.rafda.statespace.wiring.SiteReadOut;
import org.rafda.statespace.wiring.WindowWiring;

/**
 * A step of RAFDA, its pass over the weights, and the least that touching those weights can cost.
 */
public abstract class Step extends Timing {
  private final ThreadTeam team;
  private final double[][][] weights;
  private final double[][] start;
  private final double[][] states;
  private final double[][] features;
  private final double[][] anomalies;
  private final double[][] coefficients;
  private final AugmentedEnsemble ensemble;
  private final Propagator forecast;
  private final Analysis analysis;

  Step(int variables, int size, int members, boolean rows, int threads) {
    int width = AugmentedEnsemble.width(members);
    team = ThreadTeam.of(threads);
    weights =
        Stream.generate(() -> uniform(size, width, 0.01))
            .limit(variables)
            .toArray(double[][][]::new);
    start = uniform(variables, width, 1);
    states = Dense.copy(start);
    features = uniform(size, width, 1);
    anomalies = uniform(variables, members, 1e-3);
    coefficients = uniform(variables, members, 1e-3);
    ObservationModel model =
        ObservationModel.of(
                IntStream.range(0, variables).toArray(), Covariance.scalar(variables, 1e6))
            .withTapers((entry, k) -> 1, (row, k) -> !rows || row == k ? 1 : 0);
    ensemble = AugmentedEnsemble.of(members, states, weights, model, team);
    ensemble.observe(new double[variables]);
    Wiring wiring = new WindowWiring(variables, 1, false);
    TanhFeatures map = new TanhFeatures(uniform(size, variables, 0.1), uniform(1, size, 1)[0]);
    Forcing forcing = Forcing.of(width);
    FeatureBatch batch = new FeatureBatch(map, width, team);
    forecast = new SiteReadOut(wiring, batch, ensemble::addReadOut, forcing).propagator();
    analysis = stochasticFilter().analysis(ensemble, random);
  }

  /** Builds the paper's filter from its plugin's description, as the engine would. */
  private static Filter stochasticFilter() {
    Component enkf =
        ServiceLoader.load(Plugin.class).stream()
            .flatMap(plugin -> plugin.get().components().stream())
            .filter(each -> each.kind() == Kind.FILTER && each.name().equals("enkf"))
            .findAny()
            .orElseThrow();
    try {
      Class<?> settings = enkf.settings().orElseThrow();
      return (Filter)
          enkf.implementation()
              .getConstructor(settings)
              .newInstance(settings.getConstructor(boolean.class).newInstance(true));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the filter enkf has other settings now", e);
    }
  }

  /** Features, the pass over the weights and the stochastic filter's analysis. */
  @Benchmark
  public double[][] wholeStep() {
    forecast.advance(states);
    analysis.run();
    return states;
  }

  /** Covariances, update and read-out of every weight. */
  @Benchmark
  public double[][] weightPass() {
    ensemble.update(0, anomalies.length, anomalies, coefficients);
    ensemble.addReadOut(features, start);
    return start;
  }

  /** Reading and writing every weight once, on the same threads. */
  @Benchmark
  public double[][][] readAndWrite() {
    team.forEach(
        weights.length, row -> Arrays.stream(weights[row]).forEach(x -> Vectors.scale(-1, x)));
    return weights;
  }

  /** Ends the threads. */
  @TearDown
  public void close() {
    team.close();
  }

  /** The paper's Lorenz-63 run, with its 300 features compressed to 54. */
  public static class Lorenz63 extends Step {
    /** Sets it up. */
    public Lorenz63() {
      super(3, 54, 300, false, 1);
    }
  }

  /** The same with all 300 features. */
  public static class Lorenz63Uncompressed extends Step {
    /** Sets it up. */
    public Lorenz63Uncompressed() {
      super(3, 300, 300, false, 1);
    }
  }

  /**
   * The paper's Kuramoto-Sivashinsky run: 1 GB of weights, with row localisation, on two threads.
   */
  @Warmup(iterations = 7, time = 1)
  @Measurement(iterations = 6, time = 1)
  public static class KuramotoSivashinsky extends Step {
    /** Sets it up. */
    public KuramotoSivashinsky() {
      super(64, 2000, 1000, true, 2);
    }
  }
}
