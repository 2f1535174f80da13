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
      throw new InvalidInputException("a covariance matrix must be positive definite");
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

  /** Turns independent standard normal deviates z into a draw L z, in place, where L Lᵀ = Γ. */
  public void colour(double[] deviates) {
    for (int i = deviates.length - 1; i >= 0; i--) {
      deviates[i] =
          covariance.isDiagonal()
              ? deviates[i] * Math.sqrt(covariance.variance(i))
              : Vectors.dot(root[i], deviates, 0, i + 1);
    }
  }

  /** Overwrites {@code noise} with one draw. It takes one normal deviate for each variable. */
  public void draw(RandomGenerator random, double[] noise) {
    for (int i = 0; i < noise.length; i++) {
      noise[i] = random.nextGaussian();
    }
    colour(noise);
  }
}
