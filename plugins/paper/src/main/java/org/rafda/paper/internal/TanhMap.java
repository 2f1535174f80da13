package org.rafda.paper.internal;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.features.TanhFeatures;

/** Gottwald and Reich's features: entries of W_in from U(−w, w), and of b_in from U(−b, b). */
public record TanhMap(
    @Setting(help = "The number of features", defaultValue = "300", min = 1, max = 100_000)
        int size,
    @Setting(
            help =
                "The bound on the input weights; if left out, 1/sqrt(inputs) on standardised inputs",
            above = 0)
        Optional<Double> w,
    @Setting(help = "The bound on the biases", defaultValue = "1", min = 0) double b)
    implements FeatureMap {
  @Override
  public int size(int inputs) {
    return size;
  }

  @Override
  public Features draw(InputSummary inputs, RandomGenerator random) {
    double bound = w.orElse(1 / Math.sqrt(inputs.size()));
    double[][] weights = new double[size][inputs.size()];
    double[] biases = new double[size];
    for (int j = 0; j < biases.length; j++) {
      biases[j] = b * random.nextDouble(-1, 1);
      for (int i = 0; i < inputs.size(); i++) {
        weights[j][i] = bound * random.nextDouble(-1, 1);
        if (w.isEmpty()) {
          weights[j][i] /= inputs.deviation(i) > 0 ? inputs.deviation(i) : 1;
          biases[j] -= weights[j][i] * inputs.mean(i);
        }
      }
    }
    return new TanhFeatures(weights, biases);
  }
}
