package org.rafda.standard.internal.filters;

import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.plugin.Setting;

/** The one setting of the deterministic filters. */
public record RotationSettings(
    @Setting(
            help =
                "Mix the members by a random rotation after each analysis, at a cost of members^3",
            defaultValue = "false")
        boolean rotate) {

  /** Returns the analysis, followed by a rotation if one is wanted. */
  Analysis after(Analysis analysis, Ensemble ensemble, RandomGenerator random) {
    if (!rotate) {
      return analysis;
    }
    RandomRotation rotation = new RandomRotation(ensemble.members());
    return () -> {
      analysis.run();
      double[][] matrix = rotation.draw(random);
      for (int block = 0; block < ensemble.blocks(); block++) {
        ensemble.transformBlock(block, matrix);
      }
    };
  }
}
