package org.rafda.estimators.internal.ensemble;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.DivergenceException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/**
 * What an {@link EnsembleAssimilation} keeps: every mean, and whole ensembles at evenly spaced
 * cycles.
 */
final class Cycles implements Analyses {
  private final int burnIn;
  private final Surrogate surrogate;
  private final double interval;
  private final Function<RandomGenerator, Propagator> propagators;
  private final Consumer<Findings> diagnostics;
  private final double[][] means;
  private final List<Integer> keptCycles;
  private final Map<Integer, double[][]> kept = new HashMap<>();

  Cycles(
      EnsembleAssimilation.Settings settings,
      Surrogate surrogate,
      double interval,
      Function<RandomGenerator, Propagator> propagators,
      Consumer<Findings> diagnostics) {
    this.diagnostics = diagnostics;
    this.burnIn = settings.burnIn();
    this.surrogate = surrogate;
    this.interval = interval;
    this.propagators = propagators;
    means = new double[surrogate.variables()][burnIn + settings.cycles() + 1];
    int count = Math.min(settings.forecasts(), settings.cycles());
    keptCycles =
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> burnIn + (int) ((long) i * settings.cycles() / count))
            .toList();
  }

  /** Takes the analysis of the next cycle, and throws if it is not finite. */
  void add(int cycle, double[][] states) {
    for (int v = 0; v < means.length; v++) {
      double[] members = states[surrogate.position(v)];
      means[v][cycle] = Vectors.mean(members, members.length);
      if (!Double.isFinite(means[v][cycle])) {
        throw new DivergenceException(
            cycle,
            "the assimilating ensemble is no longer finite",
            "lower the assimilation's inflation, model-noise or initial-variance, or raise its members");
      }
    }
    if (cycle == keptCycles.get(kept.size())) {
      kept.put(cycle, Dense.copy(states));
    }
  }

  @Override
  public int burnIn() {
    return burnIn;
  }

  @Override
  public Series means() {
    return Series.ofColumns(means).withInterval(interval);
  }

  @Override
  public List<Integer> keptCycles() {
    return keptCycles;
  }

  @Override
  public double[][] ensemble(int cycle) {
    return Dense.copy(
        Objects.requireNonNull(kept.get(cycle), "no ensemble was kept at that cycle"));
  }

  @Override
  public Propagator propagator(RandomGenerator random) {
    return propagators.apply(random);
  }

  @Override
  public void report(Findings findings) {
    diagnostics.accept(findings);
  }
}
