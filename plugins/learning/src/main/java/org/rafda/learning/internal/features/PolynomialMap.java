package org.rafda.learning.internal.features;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.plugin.Setting;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.PolynomialFeatures;

/** Every monomial of the standardised inputs up to a degree, the constant included. */
public record PolynomialMap(
    @Setting(
            help = "The highest total degree; 1 gives a constant and the inputs themselves",
            defaultValue = "2",
            min = 0,
            max = PolynomialFeatures.HIGHEST_DEGREE)
        int degree,
    @Setting(
            help =
                "Whether each input is measured from its mean, as it is if left out; from zero, many laws have fewer terms")
        Optional<Boolean> centre)
    implements FeatureMap {
  private static final int MOST = 100_000;

  @Override
  public int size(int inputs) {
    double count = PolynomialFeatures.count(inputs, degree);
    if (count > MOST) {
      throw new InvalidInputException(
          "polynomials of degree %s in %s inputs have more than %s terms; lower the degree, or use random features"
              .formatted(degree, inputs, MOST));
    }
    return (int) count;
  }

  @Override
  public Features draw(InputSummary inputs, RandomGenerator random) {
    size(inputs.size());
    double[] centres = Vectors.of(inputs.size(), i -> centre.orElse(true) ? inputs.mean(i) : 0);
    double[] scales =
        Vectors.of(inputs.size(), i -> inputs.deviation(i) > 0 ? inputs.deviation(i) : 1);
    return PolynomialFeatures.upTo(degree, centres, scales);
  }

  @Override
  public boolean isPolynomial() {
    return true;
  }
}
