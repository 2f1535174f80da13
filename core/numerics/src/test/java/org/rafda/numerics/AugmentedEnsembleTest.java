package org.rafda.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rafda.numerics.Matrices.assertClose;
import static org.rafda.numerics.Matrices.gaussian;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Covariance;
import org.rafda.api.Workers;
import org.rafda.api.filter.Ensemble.Part;

/** Holds the gathered, single-pass changes to the same changes made one by one on a plain copy. */
class AugmentedEnsembleTest {
  private static final int OBSERVED = 5;
  private static final int ROWS = 3;

  private static double taper(int row, int column) {
    return (row + column) % 3 / 2.0;
  }

  @ParameterizedTest
  @CsvSource({"2,1", "7,6", "13,9", "301,170"})
  void anySequenceOfOperationsActsAsIfEachWereMadeAtOnce(int members, int features) {
    Random random = new Random(members);
    int width = AugmentedEnsemble.width(members);
    double[][][] weights =
        Stream.generate(() -> gaussian(random, features, width))
            .limit(ROWS)
            .toArray(double[][][]::new);
    double[][][] plain =
        Arrays.stream(weights).map(row -> trim(row, members)).toArray(double[][][]::new);
    ObservationModel model =
        ObservationModel.of(new int[] {0, 1, 2, 3, 4}, Covariance.scalar(OBSERVED, 1))
            .withTapers((x, k) -> 0.9, AugmentedEnsembleTest::taper);
    AugmentedEnsemble ensemble =
        AugmentedEnsemble.of(
            members, gaussian(random, OBSERVED, width), weights, model, Workers.serial());
    assertThat(ensemble.observe(new double[OBSERVED])).isTrue();

    for (int round = 0; round < 8; round++) {
      for (int operation = 0; operation < round % 4; operation++) {
        update(ensemble, plain, random);
        if (random.nextBoolean()) {
          ensemble.scale(Part.WEIGHTS, 1.1);
          Arrays.stream(plain).flatMap(Arrays::stream).forEach(x -> inflate(x, 1.1));
        }
      }
      if (round == 5) {
        double[][] matrix = gaussian(random, members, members);
        Arrays.stream(matrix).forEach(row -> Vectors.scale(1.0 / members, row));
        ensemble.transformBlock(2, matrix);
        plain[1] = Dense.product(plain[1], matrix);
      }
      double[][] phi = gaussian(random, features, width);
      double[][] out = new double[ROWS][width];
      ensemble.addReadOut(phi, out);
      assertClose(trim(out, members), readOut(plain, phi), 1e-11);
    }
    update(ensemble, plain, random);
    ensemble.settle();
    for (int row = 0; row < ROWS; row++) {
      assertClose(trim(weights[row], members), plain[row], 1e-11);
    }
  }

  private static void update(AugmentedEnsemble ensemble, double[][][] plain, Random random) {
    int members = ensemble.members();
    double[][] a = gaussian(random, OBSERVED, members);
    double[][] c = gaussian(random, OBSERVED, members);
    Arrays.stream(a).forEach(Vectors::centre);
    int from = random.nextInt(2);
    int to = random.nextInt(from + 1, OBSERVED + 1);
    ensemble.update(from, to, a, c);
    for (int row = 0; row < ROWS; row++) {
      for (double[] x : plain[row]) {
        double[] before = x.clone();
        for (int k = from; k < to; k++) {
          double covariance =
              new org.apache.commons.math3.stat.correlation.Covariance().covariance(before, a[k]);
          for (int m = 0; m < members; m++) {
            x[m] += taper(row, k) * c[k][m] * covariance;
          }
        }
      }
    }
  }

  private static void inflate(double[] x, double factor) {
    double mean = Arrays.stream(x).average().orElseThrow();
    Arrays.setAll(x, m -> mean + factor * (x[m] - mean));
  }

  private static double[][] readOut(double[][][] weights, double[][] phi) {
    double[][] out = new double[ROWS][weights[0][0].length];
    for (int row = 0; row < ROWS; row++) {
      for (int j = 0; j < phi.length; j++) {
        for (int m = 0; m < out[row].length; m++) {
          out[row][m] += weights[row][j][m] * phi[j][m];
        }
      }
    }
    return out;
  }

  private static double[][] trim(double[][] rows, int length) {
    return Arrays.stream(rows).map(row -> Arrays.copyOf(row, length)).toArray(double[][]::new);
  }
}
