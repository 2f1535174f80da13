package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.rafda.api.Covariance;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Memory;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.ObservationModel;

/**
 * Cycles of an analysis step on three observed states and four weights. The forecast spreads the
 * members a little and knows nothing of the observations' swing, so it is always too confident.
 */
final class Cycling {
  private static final int STATES = 3;
  private static final int CYCLES = 12;

  private final int members;
  private final double[][] z;
  private final RandomGenerator random = Batches.random(3);
  private Memory memory = Memory.empty();
  private int cycle;

  Cycling(int members) {
    this.members = members;
    z = Batches.gaussian(STATES + 4, AugmentedEnsemble.width(members), Batches.random(1));
  }

  /** Checks that a step made afresh from the stored memory goes on as the first would have. */
  static void assertResumes(int members, BiFunction<Ensemble, RandomGenerator, Analysis> step) {
    double[][] whole = new Cycling(members).run(2 * CYCLES, step).members();
    double[][] resumed = new Cycling(members).run(CYCLES, step).run(CYCLES, step).members();
    assertThat(resumed)
        .as("the members after a checkpoint; keep what a step remembers in Ensemble.memory")
        .isDeepEqualTo(whole);
  }

  /** Runs some cycles with one step, as a process does between two checkpoints. */
  Cycling run(int cycles, BiFunction<Ensemble, RandomGenerator, Analysis> step) {
    ObservationModel model = ObservationModel.of(new int[] {0, 1, 2}, Covariance.scalar(STATES, 1));
    AugmentedEnsemble ensemble = Batches.ensemble(z, STATES, members, model);
    ensemble.resume(memory);
    Analysis analysis = step.apply(ensemble, random);
    for (int end = cycle + cycles; cycle < end; cycle++) {
      ensemble.scale(Ensemble.Part.STATES, 1.1);
      double gappy = cycle % 5 == 4 ? Double.NaN : 1;
      ensemble.observe(new double[] {3 * Math.sin(cycle), gappy, -2 * Math.cos(cycle)});
      analysis.run();
      ensemble.settle();
    }
    memory = MemoryFile.reload(memory);
    return this;
  }

  /** Returns a copy of the members, states first. */
  double[][] members() {
    return Batches.resized(z, members);
  }
}
