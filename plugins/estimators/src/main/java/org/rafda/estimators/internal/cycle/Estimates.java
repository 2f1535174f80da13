package org.rafda.estimators.internal.cycle;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.DivergenceException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Memory;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Findings;
import org.rafda.numerics.Dense;

/** What a run leaves: every cycle's mean and spread, and ensembles at evenly spaced cycles. */
public final class Estimates implements Analyses {
  /** The members that stand for a Gaussian estimate. */
  static final int DRAWN = 50;

  private static final String NOT_KEPT = "no ensemble was kept at that cycle";

  private final Run run;
  private final String remedy;
  private final int burnIn;
  private final int[] reported;
  private final List<Integer> keptCycles;
  private final Map<Integer, double[][]> ensembles = new HashMap<>();
  private final Map<Integer, double[]> states = new HashMap<>();
  private final Memory memory = Memory.empty();
  private final Track filtered;
  private @Nullable Track smoothed;
  private boolean drawsWeights;
  private Consumer<Findings> diagnostics = findings -> {};

  Estimates(Run run, int kept, String remedy) {
    this.run = run;
    this.remedy = remedy;
    burnIn = run.settings().burnIn() < run.last() ? run.settings().burnIn() : 0;
    reported = run.model().reported();
    int scored = run.last() - burnIn;
    int count = Math.max(1, Math.min(kept, scored));
    keptCycles =
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> burnIn + (int) ((long) i * scored / count))
            .toList();
    filtered = new Track();
  }

  /** Sets whether each member of a kept ensemble is stepped with its own draw of the weights. */
  public void setDrawsWeights(boolean drawsWeights) {
    this.drawsWeights = drawsWeights;
  }

  /** Returns the memory whose traces are reported. */
  public Memory memory() {
    return memory;
  }

  /** Adds to what the estimator itself reports. */
  public void reportWith(Consumer<Findings> more) {
    diagnostics = diagnostics.andThen(more);
  }

  /** Takes the next analysis, and the ensemble that stands for it if the cycle is to be kept. */
  public void add(int cycle, Gaussian analysis, Supplier<double[][]> ensemble) {
    filtered.set(cycle, analysis);
    if (cycle == keptCycles.get(ensembles.size())) {
      double[][] members = ensemble.get();
      run.model().surrogate().refreshBookkeeping(members);
      ensembles.put(cycle, members);
      states.put(cycle, analysis.mean());
    }
  }

  /** Takes the next analysis of an ensemble. */
  public void add(int cycle, double[][] members) {
    add(cycle, Gaussian.of(members), () -> Dense.copy(members));
  }

  /** Takes the next analysis of an estimator that has no ensemble, and draws any that is kept. */
  public void add(int cycle, Gaussian analysis) {
    add(cycle, analysis, () -> analysis.draw(DRAWN, run.random().stream("kept/" + cycle)));
  }

  /** Takes the estimate at a cycle that later rows have informed. */
  public void addSmoothed(int cycle, Gaussian estimate) {
    smoothed = smoothed == null ? new Track() : smoothed;
    smoothed.set(cycle, estimate);
  }

  /** The means and the standard deviations of the reported entries. */
  private final class Track {
    final double[][] means = new double[reported.length][run.last() + 1];
    final double[][] deviations = new double[reported.length][run.last() + 1];

    void set(int cycle, Gaussian estimate) {
      for (int v = 0; v < reported.length; v++) {
        means[v][cycle] = estimate.mean()[reported[v]];
        deviations[v][cycle] = Math.sqrt(estimate.variance(reported[v]));
        if (!Double.isFinite(means[v][cycle] + deviations[v][cycle])) {
          throw new DivergenceException(
              cycle, "the estimate of the state is no longer finite", remedy);
        }
      }
    }

    StateEstimates estimates() {
      return new StateEstimates(series(means), series(deviations));
    }
  }

  private Series series(double[][] columns) {
    return Series.sharing(columns).withInterval(run.observed().interval());
  }

  @Override
  public int burnIn() {
    return burnIn;
  }

  @Override
  public Series means() {
    return series(Arrays.copyOf(filtered.means, run.model().surrogate().variables()));
  }

  @Override
  public Optional<StateEstimates> filtered() {
    return Optional.of(filtered.estimates());
  }

  @Override
  public Optional<StateEstimates> smoothed() {
    return Optional.ofNullable(smoothed).map(Track::estimates);
  }

  @Override
  public List<Integer> keptCycles() {
    return keptCycles;
  }

  @Override
  public double[][] ensemble(int cycle) {
    return Dense.copy(Objects.requireNonNull(ensembles.get(cycle), NOT_KEPT));
  }

  @Override
  public double[] state(int cycle) {
    return Objects.requireNonNull(states.get(cycle), NOT_KEPT).clone();
  }

  @Override
  public Propagator propagator(RandomGenerator random) {
    ModelStep step = ModelStep.noisy(run, ensemble(run.last())[0].length, drawsWeights, random);
    return members -> step.advance(members, run.last() + 1);
  }

  @Override
  public void report(Findings findings) {
    memory.report("cycle of assimilation", findings);
    diagnostics.accept(findings);
    Residuals.check(run, filtered.estimates(), burnIn, remedy, findings);
  }
}
