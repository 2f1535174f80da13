package org.rafda.numerics;

import java.util.random.RandomGenerator;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;

/** Draws from N(0, Γ). It is immutable. */
public final class GaussianNoise {
  private final Covariance covariance;
  private final double[][] root;

  private GaussianNoise(Covariance covariance) {
    this.covariance = covariance;
    int size = covariance.isDiagonal() ? 0 : covariance.size();
    root = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        root[i][j] = covariance.entry(i, j);
      }
    }
    if (!Cholesky.factor(root, size)) {
      throw new InvalidInputException("the noise covariance is not positive definite");
    }
  }

  /**
   * Returns the noise with a covariance.
   *
   * @throws InvalidInputException if it has correlations and is not positive definite
   */
  public static GaussianNoise of(Covariance covariance) {
    return new GaussianNoise(covariance);
  }

  /** Overwrites {@code noise} with one draw. It takes one normal deviate for each variable. */
  public void draw(RandomGenerator random, double[] noise) {
    for (int i = 0; i < noise.length; i++) {
      noise[i] = random.nextGaussian();
    }
    for (int i = noise.length - 1; i >= 0; i--) {
      noise[i] =
          covariance.isDiagonal()
              ? noise[i] * Math.sqrt(covariance.variance(i))
              : Vectors.dot(root[i], noise, 0, i + 1);
    }
  }
}
