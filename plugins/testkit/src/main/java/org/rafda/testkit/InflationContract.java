package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Inflation;

/** An inflation runs the analysis once, changes only the spread, and survives a checkpoint. */
public abstract class InflationContract {
  private static final int MEMBERS = 13;
  private static final int CYCLES = 20;

  /** For a test class to extend. */
  protected InflationContract() {}

  /** Returns the inflation under test, with settings under which it inflates. */
  protected abstract Inflation inflation();

  @Test
  void runsTheAnalysisOnceInEachStep() {
    AtomicInteger runs = new AtomicInteger();

    new Cycling(MEMBERS)
        .run(CYCLES, (ensemble, random) -> inflation().around(ensemble, runs::incrementAndGet));

    assertThat(runs).hasValue(CYCLES);
  }

  @Test
  void leavesTheMeanToTheAnalysis() {
    Cycling cycling = new Cycling(MEMBERS);
    double[] before = Batches.mean(cycling.members());

    cycling.run(CYCLES, (ensemble, random) -> inflation().around(ensemble, () -> shrink(ensemble)));

    assertThat(Batches.mean(cycling.members())).containsExactly(before, within(1e-9));
  }

  @Test
  void widensAnEnsembleThatIsTooConfident() {
    double plain =
        variance(new Cycling(MEMBERS).run(CYCLES, (ensemble, random) -> () -> shrink(ensemble)));

    assertThat(variance(new Cycling(MEMBERS).run(CYCLES, step()))).isFinite().isGreaterThan(plain);
  }

  @Test
  void goesOnFromACheckpointAsIfNeverStopped() {
    Cycling.assertResumes(MEMBERS, step());
  }

  private BiFunction<Ensemble, RandomGenerator, Analysis> step() {
    Inflation inflation = inflation();
    return (ensemble, random) -> inflation.around(ensemble, () -> shrink(ensemble));
  }

  /** Stands for an analysis: it takes away some spread, and leaves the mean. */
  private static void shrink(Ensemble ensemble) {
    ensemble.scale(Ensemble.Part.STATES, 0.88);
    ensemble.scale(Ensemble.Part.WEIGHTS, 0.98);
  }

  private static double variance(Cycling cycling) {
    return Arrays.stream(cycling.members()).mapToDouble(StatUtils::variance).sum();
  }
}
