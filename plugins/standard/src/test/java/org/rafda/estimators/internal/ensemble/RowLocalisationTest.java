package org.rafda.estimators.internal.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.rafda.api.Covariance;
import org.rafda.api.Workers;
import org.rafda.api.filter.Filter;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.ObservationModel;
import org.rafda.paper.internal.filters.Enkf;

/** Holds each row of weights to the scalar analysis by its own observation. */
class RowLocalisationTest {
  private static final int D = 3;
  private static final int M = 16;
  private static final double VARIANCE = 0.5;
  private static final RotationSettings PLAIN = new RotationSettings(false, 0.1);
  private static final ObservationModel GLOBAL =
      ObservationModel.of(new int[] {0, 1, 2}, Covariance.scalar(D, VARIANCE));
  private static final ObservationModel ROWS =
      GLOBAL.withTapers((x, k) -> 1, (row, k) -> row == k ? 1 : 0);

  private final Random random = new Random(1);
  private final double[] y = random.doubles(D).toArray();
  private final double[] shared = random.doubles(M, -9, 9).toArray();
  private final double[][] u = correlated();
  private final double[][] w = correlated();

  /** States and weights after one analysis, with one weight in each row. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Analysed(double[][] u, double[][] w) {}

  private double[][] correlated() {
    return IntStream.range(1, D + 1)
        .mapToObj(j -> Arrays.stream(shared).map(x -> j * x + random.nextGaussian()).toArray())
        .toArray(double[][]::new);
  }

  private Analysed analyse(Filter filter, ObservationModel model, double[] observed) {
    Analysed result = new Analysed(Dense.copy(u), Dense.copy(w));
    double[][][] rows =
        Arrays.stream(result.w()).map(row -> new double[][] {row}).toArray(double[][][]::new);
    AugmentedEnsemble ensemble = AugmentedEnsemble.of(M, result.u(), rows, model, Workers.serial());
    assertThat(ensemble.observe(observed)).isTrue();
    filter.analysis(ensemble, new Random(2)).run();
    ensemble.settle();
    return result;
  }

  /** W + cov(W, x) (d − share · a) / S, where the share is a function of Γ / S. */
  private double[] scalarAnalysis(int j, double[] x, DoubleUnaryOperator share) {
    double s = StatUtils.variance(x) + VARIANCE;
    double gain =
        new org.apache.commons.math3.stat.correlation.Covariance().covariance(w[j], x) / s;
    double mean = StatUtils.mean(x);
    double taken = share.applyAsDouble(VARIANCE / s);
    return IntStream.range(0, M)
        .mapToDouble(m -> w[j][m] + gain * (y[j] - mean - taken * (x[m] - mean)))
        .toArray();
  }

  private static double squareRootShare(double ratio) {
    return 1 / (1 + Math.sqrt(ratio));
  }

  private void assertScalar(Filter filter, DoubleUnaryOperator share) {
    Analysed rows = analyse(filter, ROWS, y);
    Analysed global = analyse(filter, GLOBAL, y);
    for (int j = 0; j < D; j++) {
      assertThat(rows.w()[j]).containsExactly(scalarAnalysis(j, u[j], share), within(1e-9));
      assertThat(rows.u()[j]).containsExactly(global.u()[j], within(1e-9));
    }
  }

  @Test
  void denkfTakesHalfOfEachRowsOwnGain() {
    assertScalar(new Denkf(PLAIN), ratio -> 0.5);
  }

  @Test
  void transformFiltersTakeEachRowsOwnSquareRoot() {
    assertScalar(new Etkf(PLAIN), RowLocalisationTest::squareRootShare);
    assertScalar(new Letkf(PLAIN), RowLocalisationTest::squareRootShare);
  }

  @Test
  void aSerialFilterAnalysesEachRowWhenItsObservationComes() {
    Analysed rows = analyse(new Ensrf(PLAIN), ROWS, y);
    for (int j = 0; j < D; j++) {
      double[] earlier = y.clone();
      Arrays.fill(earlier, j, D, Double.NaN);
      double[] x = j == 0 ? u[0] : analyse(new Ensrf(PLAIN), GLOBAL, earlier).u()[j];
      assertThat(rows.w()[j])
          .containsExactly(
              scalarAnalysis(j, x, RowLocalisationTest::squareRootShare), within(1e-9));
    }
  }

  @Test
  void aRowWhoseObservationIsMissingStaysAsItWas() {
    y[1] = Double.NaN;
    Analysed rows = analyse(new Denkf(PLAIN), ROWS, y);
    assertThat(rows.w()[1]).containsExactly(w[1]);
    assertThat(rows.w()[2]).containsExactly(scalarAnalysis(2, u[2], ratio -> 0.5), within(1e-9));
  }

  @Test
  void aPartialTaperDividesTheNoiseVarianceAsInTheLocalFilter() {
    ObservationModel model = GLOBAL.withTapers((x, k) -> 1, (row, k) -> (row + k) % 3 / 2.0);
    Analysed local = analyse(new Letkf(PLAIN), model, y);
    Analysed stochastic = analyse(new Enkf(true), model, y);
    for (int j = 0; j < D; j++) {
      assertThat(StatUtils.mean(stochastic.w()[j]))
          .isCloseTo(StatUtils.mean(local.w()[j]), within(1e-9));
    }
  }
}
