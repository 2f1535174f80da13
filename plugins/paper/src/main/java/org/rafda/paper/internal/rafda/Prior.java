package org.rafda.paper.internal.rafda;

import java.util.random.RandomGenerator;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.surrogates.WeightDraws;

/** The initial weights, w₀ ~ N(w_LR, γ I) or N(0, γ I). */
record Prior(RafdaSettings settings, Wiring wiring, ReducedFeatureBasis basis, Training training) {
  static final String STREAM = "weights";

  /**
   * Returns the members. The draws are made for all the features and then compressed, so that
   * compression changes no random number.
   *
   * @param share a factor on γ
   */
  WeightDraws draw(double share) {
    double[][] mean = settings.priorWeights(basis, wiring, training);
    double[] gamma = settings.priorVariances(basis, wiring, training);
    RandomGenerator random = training.random().stream(STREAM);
    double[][][] weights = new double[wiring.outputs()][][];
    for (int row = 0; row < weights.length; row++) {
      double deviation = Math.sqrt(share * settings.gammaFactor() * gamma[row]);
      double[][] anomalies =
          new double[basis.drawn().size()][AugmentedEnsemble.width(settings.members())];
      for (double[] weight : anomalies) {
        for (int m = 0; m < settings.members(); m++) {
          weight[m] = deviation * random.nextGaussian();
        }
      }
      weights[row] = basis.compress(anomalies);
      for (int j = 0; j < weights[row].length; j++) {
        for (int m = 0; m < settings.members(); m++) {
          weights[row][j][m] += mean[row][j];
        }
      }
    }
    return new WeightDraws(weights, settings.members());
  }
}
