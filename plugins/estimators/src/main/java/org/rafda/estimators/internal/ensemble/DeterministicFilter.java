package org.rafda.estimators.internal.ensemble;

import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;

/** A filter whose analysis draws nothing. A random rotation may follow it. */
abstract class DeterministicFilter implements Filter {
  private final RotationSettings settings;

  DeterministicFilter(RotationSettings settings) {
    this.settings = settings;
  }

  /** Returns the analysis without the rotation. */
  abstract Analysis unrotated(Ensemble ensemble);

  @Override
  public Analysis analysis(Ensemble ensemble, RandomGenerator random) {
    Analysis analysis = unrotated(ensemble);
    if (!settings.rotate()) {
      return analysis;
    }
    return () -> {
      analysis.run();
      double[][] matrix = RandomRotation.draw(ensemble.members(), settings.mixing(), random);
      for (int block = 0; block < ensemble.blocks(); block++) {
        ensemble.transformBlock(block, matrix);
      }
    };
  }
}
