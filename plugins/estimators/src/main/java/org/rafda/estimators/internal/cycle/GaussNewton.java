package org.rafda.estimators.internal.cycle;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * Minimises J(w) = ½ |w|² + ½ |y − h(M(x + X w))|², with whitened observations, over the controls w
 * of a prior N(x, X Xᵀ). Its first iteration is the Kalman filter's analysis. One thread uses it.
 */
public final class GaussNewton {
  /** The squared length of a step, in posterior standard deviations, at which it has converged. */
  private static final double CONVERGED = 1e-3;

  private final Observations observations;
  private final Convergence convergence;
  private double[] w = {};
  private @Nullable Hessian hessian;

  /** Makes a search that counts how it ends, unless it is asked for one iteration alone. */
  public GaussNewton(Observations observations, Estimates estimates) {
    convergence =
        new Convergence("Gauss-Newton", "shorten the assimilation's lag, or raise any iterations");
    estimates.reportWith(convergence::report);
    this.observations = observations;
  }

  /**
   * Returns the analysis of the row that the observations last read.
   *
   * @param first the forecast of the prior, with the root M′ X
   * @param again makes that forecast anew, about the {@linkplain #control latest w}
   */
  public Gaussian minimise(Gaussian first, int iterations, Supplier<Gaussian> again) {
    w = new double[first.root()[0].length];
    Gaussian forecast = first;
    for (int iteration = 1; ; iteration++) {
      double[][] y = observations.anomalies(forecast);
      hessian = hessian != null && hessian.serves(y) ? hessian : new Hessian(y);
      double[] descent = Arrays.stream(w).map(control -> -control).toArray();
      Matrices.addTransposeTimes(y, observations.innovations(forecast), descent);
      double[] step = hessian.times(new double[][] {descent}, -1)[0];
      Vectors.addScaled(1, step, w);
      boolean converged = iterations == 1 || !(Vectors.dot(step, descent) > CONVERGED);
      if (converged || iteration == iterations) {
        convergence.add(converged);
        return timesHessian(forecast.moved(step), -0.5);
      }
      forecast = again.get();
    }
  }

  /** Returns the latest w. */
  public double[] control() {
    return w;
  }

  /** Returns N(x + X w, X A⁻¹ Xᵀ), with the latest w and Hessian A, and the symmetric root. */
  public Gaussian posterior(Gaussian prior) {
    return timesHessian(prior.moved(w), -0.5);
  }

  /** Returns a belief whose root is multiplied by a power of the latest Hessian. */
  public Gaussian timesHessian(Gaussian belief, double power) {
    return new Gaussian(belief.mean(), Objects.requireNonNull(hessian).times(belief.root(), power));
  }
}
