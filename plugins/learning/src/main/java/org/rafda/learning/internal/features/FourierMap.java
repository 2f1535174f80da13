package org.rafda.learning.internal.features;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.plugin.Setting;

/** Rahimi and Recht's random Fourier features, whose mean product is half a Gaussian kernel. */
public record FourierMap(
    @Setting(help = "The number of features", defaultValue = "300", min = 1, max = 100_000)
        int size,
    @Setting(
            help =
                "The kernel's width in the inputs' units; if left out, sqrt(inputs) standard deviations of each",
            above = 0)
        Optional<Double> lengthScale)
    implements FeatureMap {
  @Override
  public int size(int inputs) {
    return size;
  }

  @Override
  public Features draw(InputSummary inputs, RandomGenerator random) {
    double[][] frequencies = new double[size][inputs.size()];
    double[] phases = new double[size];
    for (int j = 0; j < phases.length; j++) {
      phases[j] = random.nextDouble(2 * Math.PI);
      for (int i = 0; i < inputs.size(); i++) {
        double deviation = inputs.deviation(i) > 0 ? inputs.deviation(i) : 1;
        double width = lengthScale.orElse(Math.sqrt(inputs.size()) * deviation);
        frequencies[j][i] = random.nextGaussian() / width;
      }
    }
    return new FourierFeatures(frequencies, phases);
  }
}
