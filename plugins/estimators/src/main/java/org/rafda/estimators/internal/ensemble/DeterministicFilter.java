package org.rafda.estimators.internal.ensemble;

import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;

/** A filter whose analysis draws nothing. A random rotation may follow it. */
interface DeterministicFilter extends Filter {
  RotationSettings rotation();

  /** Returns the analysis without the rotation. */
  Analysis unrotated(Ensemble ensemble);

  @Override
  default Analysis analysis(Ensemble ensemble, RandomGenerator random) {
    Analysis analysis = unrotated(ensemble);
    if (!rotation().rotate()) {
      return analysis;
    }
    return () -> {
      analysis.run();
      double[][] matrix = RandomRotation.draw(ensemble.members(), rotation().mixing(), random);
      for (int block = 0; block < ensemble.blocks(); block++) {
        ensemble.transformBlock(block, matrix);
      }
    };
  }
}
