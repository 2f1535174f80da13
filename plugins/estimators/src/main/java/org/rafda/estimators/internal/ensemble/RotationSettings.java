package org.rafda.estimators.internal.ensemble;

import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.plugin.Setting;

/**
 * The settings of the deterministic filters, whose members a random rotation keeps from clustering.
 */
public record RotationSettings(
    @Setting(
            help = "Mix the members by a random rotation after each analysis",
            defaultValue = "false")
        boolean rotate,
    @Setting(
            help =
                "The share of the ensemble's directions that each rotation turns; turning all makes a tightly tuned filter diverge more often",
            defaultValue = "0.1",
            above = 0,
            max = 1)
        double mixing) {

  /** Returns the analysis, followed by a rotation if one is wanted. */
  Analysis after(Analysis analysis, Ensemble ensemble, RandomGenerator random) {
    if (!rotate) {
      return analysis;
    }
    RandomRotation rotation = new RandomRotation(ensemble.members(), mixing);
    return () -> {
      analysis.run();
      double[][] matrix = rotation.draw(random);
      for (int block = 0; block < ensemble.blocks(); block++) {
        ensemble.transformBlock(block, matrix);
      }
    };
  }
}
