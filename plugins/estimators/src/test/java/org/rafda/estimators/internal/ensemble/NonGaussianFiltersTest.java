package org.rafda.estimators.internal.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.Covariance;
import org.rafda.api.filter.Filter;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.ObservationModel;
import org.rafda.numerics.Vectors;

/** The filters that assume no Gaussian prior, against Bayes' rule written out. */
class NonGaussianFiltersTest {
  private static final RotationSettings PLAIN = new RotationSettings(false, 1);

  private static double[][] analysed(
      Filter filter, double[][] prior, double observed, double variance) {
    double[][] states = Dense.copy(prior);
    AugmentedEnsemble ensemble =
        AugmentedEnsemble.ofStates(
            states, ObservationModel.of(new int[] {0}, Covariance.diagonal(variance)));
    ensemble.observe(new double[] {observed});
    filter.analysis(ensemble, new SplittableRandom(1)).run();
    return states;
  }

  private static double[] normalQuantiles(int count, double mean, double deviation) {
    NormalDistribution normal = new NormalDistribution(mean, deviation);
    return IntStream.rangeClosed(1, count)
        .mapToDouble(m -> normal.inverseCumulativeProbability(m / (count + 1.0)))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, -2, 9})
  void theRankHistogramOfAGaussianGivesKalmansQuantilesEvenInItsTail(double observed) {
    double[] prior = normalQuantiles(400, 0, 1);
    double[] line = Arrays.stream(prior).map(x -> 3 - 2 * x).toArray();
    double[][] posterior =
        analysed(new RankHistogramFilter(PLAIN), new double[][] {prior, line}, observed, 1);

    assertThat(posterior[0])
        .containsExactly(normalQuantiles(400, observed / 2, Math.sqrt(0.5)), within(0.1));
    assertThat(posterior[1])
        .containsExactly(Arrays.stream(posterior[0]).map(x -> 3 - 2 * x).toArray(), within(1e-9));
  }

  @Test
  void theRankHistogramKeepsTwoModesAndHeedsNoVagueObservation() {
    double[] prior =
        DoubleStream.concat(
                Arrays.stream(normalQuantiles(50, -3, 0.2)),
                Arrays.stream(normalQuantiles(50, 3, 0.2)))
            .toArray();
    double[] posterior =
        analysed(new RankHistogramFilter(PLAIN), new double[][] {prior}, 1.5, 9)[0];

    // The modes' likelihoods are as e to 1.
    assertThat(Arrays.stream(posterior).filter(x -> x > 2).count()).isBetween(70L, 75L);
    assertThat(Arrays.stream(posterior).filter(x -> Math.abs(x) < 2).count()).isLessThan(3);
    assertThat(analysed(new RankHistogramFilter(PLAIN), new double[][] {prior}, 1.5, 1e16)[0])
        .containsExactly(prior, within(1e-6));
  }

  @Test
  void theNonlinearTransformHasTheMomentsOfTheWeightedPrior() {
    double[] x = new SplittableRandom(1).doubles(30, -2, 2).toArray();
    double[][] prior = {x, Arrays.stream(x).map(value -> 100 + value * value).toArray()};
    double[] w = Arrays.stream(x).map(value -> Math.exp(-(value - 1) * (value - 1))).toArray();
    Vectors.scale(1 / Arrays.stream(w).sum(), w);
    double[][] posterior = analysed(new Lnetf(new RotationSettings(true, 1)), prior, 1, 0.5);

    for (int i = 0; i < 2; i++) {
      assertThat(Vectors.centre(posterior[i])).isCloseTo(Vectors.dot(w, prior[i]), within(1e-9));
      double mean = Vectors.dot(w, prior[i]);
      double[] anomalies = prior[i];
      Arrays.setAll(anomalies, m -> anomalies[m] - mean);
      for (int j = 0; j <= i; j++) {
        double[] other = prior[j];
        assertThat(Vectors.dot(posterior[i], posterior[j]) / 30)
            .isCloseTo(
                IntStream.range(0, 30).mapToDouble(m -> w[m] * anomalies[m] * other[m]).sum(),
                within(1e-7));
      }
    }
  }
}
