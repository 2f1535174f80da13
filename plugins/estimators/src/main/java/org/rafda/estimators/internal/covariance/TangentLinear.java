package org.rafda.estimators.internal.covariance;

import org.rafda.api.model.Surrogate;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.ModelStep;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.statespace.Matrices;

/**
 * Takes N(x, X Xᵀ) to N(M(x), M′ X Xᵀ M′ᵀ). It steps x and x + ε X as one batch, so it needs no
 * derivatives, and each difference is on the scale of the uncertainty in its direction.
 */
final class TangentLinear {
  private static final double EPSILON = 1e-4;

  private final Surrogate surrogate;
  private final ModelStep step;

  TangentLinear(Run run) {
    surrogate = run.model().surrogate();
    step = ModelStep.plain(run, surrogate.dimension() + 1);
  }

  /**
   * Carries a belief with a square root between cycles. With no step, it linearises the sensors.
   */
  Gaussian advance(Gaussian belief, int from, int to) {
    int size = surrogate.dimension();
    double[][] batch = Gaussian.repeated(belief.mean(), size + 1);
    Matrices.addScaled(EPSILON, belief.root(), batch);
    surrogate.refreshBookkeeping(batch);
    for (int cycle = from + 1; cycle <= to; cycle++) {
      step.advance(batch, cycle);
    }
    double[] mean = new double[size];
    double[][] root = new double[size][size];
    for (int i = 0; i < size; i++) {
      mean[i] = batch[i][size];
      for (int j = 0; j < size; j++) {
        root[i][j] = (batch[i][j] - mean[i]) * (1 / EPSILON);
      }
    }
    return new Gaussian(mean, root);
  }
}
