package org.rafda.forecasting.internal.pod;

import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Covariance;
import org.rafda.api.Grid;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.surrogates.Transformed;

class PodTest {
  /** Travelling waves about a slope. Each takes two modes. */
  private static double[][] waves(int count, int rows, int columns) {
    double[][] field = new double[rows][columns];
    for (int n = 0; n < rows; n++) {
      for (int v = 0; v < columns; v++) {
        field[n][v] = 10.0 * v / columns;
        for (int k = 1; k <= count; k++) {
          field[n][v] +=
              Math.sin(2 * Math.PI * k * v / columns - 0.3 * Math.sqrt(k) * n) / Math.sqrt(k);
        }
      }
    }
    return field;
  }

  private static double[][] noisy(double[][] field, IntToDoubleFunction deviation) {
    Random random = new Random(1);
    double[][] measured = Dense.copy(field);
    for (double[] row : measured) {
      Arrays.setAll(row, v -> row[v] + deviation.applyAsDouble(v) * random.nextGaussian());
    }
    return measured;
  }

  private static Training training(double[][] rows) {
    List<Series> record = List.of(Series.of(rows));
    return Training.of(Problem.of(record), record, RandomStreams.of(1, 1));
  }

  private static Modes modes(double[][] rows) {
    return new Pod(training(rows), Optional.empty()).modes();
  }

  private static double meanSquare(Modes modes, double[][] measured, double[][] truth) {
    double[][] coefficients = Dense.transpose(modes.coefficients(Series.of(measured)));
    double sum = 0;
    for (int n = 0; n < truth.length; n++) {
      double[] error = modes.restore(coefficients[n]);
      Vectors.addScaled(-1, truth[n], error);
      sum += Vectors.dot(error, error) / error.length;
    }
    return sum / truth.length;
  }

  @Test
  void theModesAreThoseOfTheWholeDecomposition() {
    double[][] rows = noisy(waves(2, 90, 70), v -> 0.1);
    double[][] centred = Dense.transpose(rows);
    Arrays.stream(centred).forEach(Vectors::centre);
    SingularValueDecomposition whole = new SingularValueDecomposition(createRealMatrix(centred));
    Modes modes = modes(rows);
    for (int k = 0; k < 4; k++) {
      int mode = k;
      double[] pattern = IntStream.range(0, 70).mapToDouble(v -> modes.pattern(mode, v)).toArray();
      assertThat(Math.abs(Vectors.dot(pattern, whole.getU().getColumn(k))))
          .isCloseTo(Math.sqrt(70), within(1e-5));
    }
  }

  @Test
  void theThresholdHasGavishAndDonohosLimits() {
    assertThat(Pod.threshold(100, 100)).isCloseTo(10 * 4 / Math.sqrt(3), within(1e-12));
    assertThat(Pod.threshold(1, 1_000_000)).isCloseTo(1000 * Math.sqrt(2), within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"2, 300, 200, 0.5", "2, 40, 500, 0.5", "12, 900, 60, 0.2", "3, 200, 100, 0"})
  void theRankIsThatOfTheSignal(int waves, int rows, int columns, double noise) {
    assertThat(modes(noisy(waves(waves, rows, columns), v -> noise)).rank()).isEqualTo(2 * waves);
  }

  @Test
  void noisierColumnsMakeNoModes() {
    assertThat(modes(noisy(waves(2, 300, 200), v -> v < 40 ? 1 : 0.1)).rank()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"0.2", "0.002"})
  void gapsCostLittleMoreThanTheValuesLost(double noise) {
    double[][] truth = waves(2, 200, 150);
    double[][] whole = noisy(truth, v -> noise);
    double[][] gappy = Dense.copy(whole);
    Random random = new Random(2);
    for (double[] row : gappy) {
      int cloud = random.nextInt(150);
      Arrays.setAll(
          row,
          v ->
              Math.floorMod(v - cloud, 150) < 20 || random.nextDouble() < 0.2
                  ? Double.NaN
                  : row[v]);
    }
    Modes modes = modes(gappy);
    assertThat(modes.rank()).isEqualTo(4);
    // Seven values in ten are left.
    assertThat(meanSquare(modes, gappy, truth))
        .isLessThan(1.2 / 0.7 * meanSquare(modes(whole), whole, truth));
  }

  @Test
  void aRowWithTooFewValuesHasNoCoefficients() {
    double[][] rows = noisy(waves(2, 200, 150), v -> 0.2);
    Modes modes = modes(rows);
    Arrays.fill(rows[0], Double.NaN);
    Arrays.fill(rows[1], 1, 150, Double.NaN);
    Series coefficients = modes.apply(Series.of(rows));
    assertThat(coefficients.state(1, 2)).containsOnly(Double.NaN);
    assertThat(coefficients.isComplete(2)).isTrue();
  }

  /** It is measured with modes of three quarters of the rows, so on 40 it errs on the high side. */
  @Test
  void theResidualIsThatOfRowsNotSeen() {
    double[][] rows = noisy(waves(2, 400, 500), v -> 0.5);
    Modes modes = modes(Arrays.copyOf(rows, 40));
    double[][] later = Arrays.copyOfRange(rows, 40, 400);
    assertThat(Arrays.stream(modes.residual()).average().orElseThrow())
        .isBetween(meanSquare(modes, later, later), 1.2 * meanSquare(modes, later, later));
  }

  @Test
  void aFieldThatNeverReturnsIsNotTakenToKeepToItsModes() {
    double[][] pulse = new double[200][100];
    for (int n = 0; n < pulse.length; n++) {
      double place = n / 2.0;
      Arrays.setAll(pulse[n], v -> Math.exp(-Math.pow((v - place) / 8, 2)));
    }
    assertThat(modes(noisy(pulse, v -> 0.01)).unresolvedShare()).isGreaterThan(0.3);
  }

  @Test
  void signalThatIsCutOffIsToldFromNoise() {
    Training run = training(noisy(waves(2, 400, 100), v -> 0.5));
    // The waves have the variances 1/2 and 1/4, and so has the noise 1/4.
    assertThat(new Pod(run, Optional.of(2)).modes().unresolvedShare())
        .isCloseTo(0.25, within(0.03));
    assertThat(new Pod(run, Optional.of(4)).modes().unresolvedShare()).isLessThan(0.01);
  }

  @Test
  void aFieldInSmallUnitsKeepsItsModes() {
    double[][] rows = noisy(waves(1, 200, 60), v -> 0.1);
    for (int n = 0; n < rows.length; n++) {
      for (int v = 1; v < 60; v += 2) {
        rows[n][v] = 1e-6 * Math.sin(0.11 * n) * Math.cos(v);
      }
    }
    Training run = training(rows);
    Problem twoFields = run.problem().withGeometry(Grid.of(30).withFields(2));
    assertThat(new Pod(run.withProblem(twoFields), Optional.empty()).modes().rank()).isEqualTo(3);
  }

  @Test
  void whiteNoiseIsDividedAmongTheColumns() {
    Training run = training(noisy(waves(1, 100, 50), v -> 0.1));
    Problem reduced =
        modes(waves(1, 100, 50)).apply(run.problem().withNoise(Covariance.scalar(50, 2)));
    assertThat(reduced.noise().orElseThrow().variance(1)).isCloseTo(2.0 / 50, within(1e-12));
  }

  @Test
  void aReducedModelStepsTheWholeRowAndHeedsChangesToIt() {
    double[][] field = waves(2, 120, 40);
    Training run = training(Arrays.copyOf(field, 100));
    Surrogate model =
        Transformed.learn(
            modes(Arrays.copyOf(field, 100)),
            rows -> LinearModel.fit(rows.trajectories(), 1, true, 0),
            modes(Arrays.copyOf(field, 100)).apply(run));
    double[][] state = Dense.transpose(new double[][] {model.start(field[3])});
    IntStream.range(0, 40).forEach(v -> state[model.position(v)][0] = field[110][v]);
    model.propagator(1, 9).advance(state);
    assertThat(Arrays.copyOf(Dense.transpose(state)[0], 40))
        .containsExactly(field[119], within(1e-7));
  }

  @Test
  void moreModesThanTheRowsHoldAreRefused() {
    assertThatThrownBy(() -> new Pod(training(waves(1, 50, 20)), Optional.of(5)))
        .hasMessage("these rows do not vary in 5 independent ways; lower learner.rank");
  }
}
