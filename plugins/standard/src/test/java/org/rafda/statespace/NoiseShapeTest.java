package org.rafda.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.Covariance;
import org.rafda.api.Series;
import org.rafda.api.statespace.DifferencedDynamics;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.statespace.surrogates.LinearModel;

/** Holds the filter and the smoother under each shape of noise to its distribution, written out. */
class NoiseShapeTest {
  private static final double MEMORY = 0.7;
  private static final double VARIANCE = 2;
  private static final double ERROR = 0.3;
  private static final double[] Y = {0.4, 1.5, Double.NaN, -0.7, 2.2, 0.9};
  private static final int[] LATER = {1, 3, 4, 5};

  private static Dynamics randomWalk() {
    return new DifferencedDynamics(LinearModel.persistence(1), 1, new double[] {1});
  }

  private static Noise noise(NoiseShape shape, double error) {
    return new Noise(Covariance.scalar(1, VARIANCE), shape, new double[] {error});
  }

  /** The covariance of the noise in two rows. */
  private static double red(int m, int n) {
    return VARIANCE * Math.pow(MEMORY, Math.abs(m - n));
  }

  /** The covariance of x[m] − y[0] and x[n] − y[0], each of which is the walk less e[0]. */
  private static double states(int m, int n) {
    return ERROR * Math.min(m, n) + VARIANCE;
  }

  @Test
  void redNoiseHasTheLikelihoodAndThePosteriorOfItsWholeCovariance() {
    RealMatrix covariance = MatrixUtils.createRealMatrix(LATER.length, LATER.length);
    for (int i = 0; i < LATER.length; i++) {
      for (int j = 0; j < LATER.length; j++) {
        int m = LATER[i], n = LATER[j];
        covariance.setEntry(i, j, states(m, n) - red(0, m) - red(0, n) + red(m, n));
      }
    }
    RealMatrix precision = MatrixUtils.inverse(covariance);
    RealVector changes =
        MatrixUtils.createRealVector(Arrays.stream(LATER).mapToDouble(n -> Y[n] - Y[0]).toArray());
    Noise noise = noise(NoiseShape.red(MEMORY), ERROR);
    Segment segment = Segment.cut(List.of(Series.ofColumns(Y)), 1).get(0);
    InnovationSums sums = new InnovationSums(noise);
    Uncertainty uncertainty = new Uncertainty(segment);

    double[][] rows = new Smoother(randomWalk()).smooth(segment, noise, sums, uncertainty).rows();

    assertThat(sums.deviance())
        .isCloseTo(
            Math.log(new LUDecomposition(covariance).getDeterminant())
                + changes.dotProduct(precision.operate(changes)),
            within(1e-10));
    for (int row = 0; row < Y.length; row++) {
      int m = row;
      RealVector shared =
          MatrixUtils.createRealVector(
              Arrays.stream(LATER).mapToDouble(n -> states(m, n) - red(0, n)).toArray());
      assertThat(rows[m][0])
          .isCloseTo(Y[0] + shared.dotProduct(precision.operate(changes)), within(1e-10));
      assertThat(uncertainty.variances[m][0])
          .isCloseTo(states(m, m) - shared.dotProduct(precision.operate(shared)), within(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, -4, 300})
  void heavyTailsAboutAKnownStateHaveStudentsLikelihood(double value) {
    Noise noise = noise(NoiseShape.HEAVY_TAILED, 0);
    ExtendedKalmanFilter filter = new ExtendedKalmanFilter(randomWalk(), noise);
    FilterStep found = filter.newStep();
    InnovationSums sums = new InnovationSums(noise);

    filter.start(new double[1], entry -> 0);
    filter.advance(Series.ofColumns(new double[] {0, value}), 1, found);
    sums.add(found);

    double density =
        new TDistribution(4).density(value / Math.sqrt(VARIANCE)) / Math.sqrt(VARIANCE);
    assertThat(sums.deviance() + Math.log(2 * Math.PI))
        .isCloseTo(-2 * Math.log(density), within(1e-9));
  }

  @Test
  void heavyTailsKeepAWildValueFromMovingTheState() {
    ExtendedKalmanFilter filter =
        new ExtendedKalmanFilter(randomWalk(), noise(NoiseShape.HEAVY_TAILED, 0));

    filter.start(new double[1], entry -> VARIANCE);
    filter.advance(Series.ofColumns(new double[] {0, 100}), 1, filter.newStep());

    // The posterior mean is P (ν + 1) / y, to first order; a Gaussian's would be 50.
    assertThat(filter.state()[0]).isCloseTo(0.1, within(0.005));
  }

  @Test
  void aStateSpaceModelCarriesItsNoise() {
    StateSpaceModel model =
        noise(NoiseShape.red(MEMORY), ERROR).on(StateSpaceModel.of(LinearModel.persistence(1)));

    assertThat(model.measurement().likelihood(0).memory()).isEqualTo(MEMORY);
    assertThat(Noise.of(model).orElseThrow().shape().memory(0)).isEqualTo(MEMORY);
    assertThat(Noise.of(model).orElseThrow().model(0)).isEqualTo(ERROR);
  }
}
