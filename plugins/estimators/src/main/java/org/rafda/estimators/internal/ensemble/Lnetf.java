package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.Weights;
import org.rafda.numerics.SymmetricEigen;
import org.rafda.numerics.Vectors;

/**
 * The local nonlinear ensemble transform filter (Tödter and Ahrens 2015). Each block of variables
 * gets the mean and the covariance that a particle filter's weights w would give it, by the
 * transform T = w 1ᵀ + √M (diag w − w wᵀ)^½. An observation's log-likelihood is multiplied by the
 * taper.
 */
public record Lnetf(@Setting.Inline RotationSettings rotation) implements DeterministicFilter {
  @Override
  public Analysis unrotated(Ensemble ensemble) {
    double[][] logLikelihoods = new double[ensemble.capacity()][ensemble.members()];
    int[] near = new int[ensemble.capacity()];
    return () -> {
      for (int k = 0; k < ensemble.observations(); k++) {
        double[] members = logLikelihoods[k];
        ensemble.innovation(k, members);
        DoubleUnaryOperator logLikelihood = ensemble.logLikelihood(k);
        Arrays.setAll(members, m -> logLikelihood.applyAsDouble(members[m]));
      }
      for (int block = 0; block < ensemble.blocks(); block++) {
        int count = ensemble.observationsNear(block, near);
        double[] logWeights = new double[ensemble.members()];
        for (int i = 0; i < count; i++) {
          Vectors.addScaled(
              ensemble.blockTaper(block, near[i]), logLikelihoods[near[i]], logWeights);
        }
        if (count > 0) {
          ensemble.transformBlock(block, transform(Weights.fromLogarithms(logWeights)));
        }
      }
    };
  }

  private static double[][] transform(double[] w) {
    double[][] covariance = new double[w.length][w.length];
    for (int n = 0; n < w.length; n++) {
      Vectors.addScaled(-w[n], w, covariance[n]);
      covariance[n][n] += w[n];
    }
    double[][] transform =
        SymmetricEigen.of(covariance).map(value -> Math.sqrt(w.length * Math.max(0, value)));
    for (int n = 0; n < w.length; n++) {
      // The root magnifies the rounding of its zero eigenvalue, which would move the mean.
      Vectors.centre(transform[n]);
      for (int m = 0; m < w.length; m++) {
        transform[n][m] += w[n];
      }
    }
    return transform;
  }
}
