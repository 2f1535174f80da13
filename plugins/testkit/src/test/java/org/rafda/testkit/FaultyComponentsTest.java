package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.rafda.api.filter.Filter;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.store.Format;
import org.rafda.numerics.Vectors;

/** The contracts catch the slips that they are there for. */
class FaultyComponentsTest {
  /** A serial EnKF, which is right if the observations are perturbed with unit deviation. */
  private static FilterContract perturbedBy(double deviation) {
    Filter filter =
        (ensemble, random) ->
            () -> {
              int members = ensemble.members();
              double[][] anomalies = new double[ensemble.capacity()][members];
              double[][] coefficients = new double[ensemble.capacity()][members];
              for (int k = 0; k < ensemble.observations(); k++) {
                double[] y = anomalies[k];
                double innovation = ensemble.innovation(k, y);
                double total = 1 + Vectors.variance(y, members);
                Arrays.setAll(
                    coefficients[k],
                    m -> (innovation + deviation * random.nextGaussian() - y[m]) / total);
                ensemble.update(k, k + 1, anomalies, coefficients);
              }
            };
    return new FilterContract() {
      @Override
      protected Filter filter() {
        return filter;
      }
    };
  }

  @Test
  void aFilterThatForgetsToPerturbTheObservationsFails() {
    assertThatThrownBy(perturbedBy(0)::reachesTheKalmanAnalysis).isInstanceOf(AssertionError.class);
  }

  @Test
  void aFilterThatPerturbsThemTooMuchFails() {
    assertThatThrownBy(perturbedBy(1.2)::reachesTheKalmanAnalysis)
        .isInstanceOf(AssertionError.class);
  }

  /** The square of the first input, with the factor 2 missing from its slope. */
  private static final class Square implements FeatureMap, Features {
    @Override
    public int size(int inputs) {
      return 1;
    }

    @Override
    public int size() {
      return 1;
    }

    @Override
    public Features draw(InputSummary inputs, RandomGenerator random) {
      return this;
    }

    @Override
    public int inputs() {
      return 3;
    }

    @Override
    public void evaluate(double[][] inputs, double[][] values) {
      Arrays.setAll(values[0], point -> inputs[0][point] * inputs[0][point]);
    }

    @Override
    public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
      Arrays.setAll(slopes[0], point -> input == 0 ? inputs[0][point] : 0);
    }
  }

  @Test
  void aWrongDerivativeFails() {
    FeatureMapContract contract =
        new FeatureMapContract() {
          @Override
          protected FeatureMap featureMap() {
            return new Square();
          }

          @Override
          protected List<Format> formats() {
            return List.of();
          }
        };
    assertThatThrownBy(contract::derivativesMatchFiniteDifferences)
        .hasMessageContaining("slope of feature 0 in input 0");
  }
}
