package org.rafda.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;

/** Random matrices, and their comparison. */
public final class Matrices {
  private Matrices() {}

  public static double[][] gaussian(Random random, int rows, int columns) {
    double[][] matrix = new double[rows][columns];
    for (double[] row : matrix) {
      Arrays.setAll(row, i -> random.nextGaussian());
    }
    return matrix;
  }

  /**
   * Holds every entry to a share of the largest expected one. A sum's rounding grows with its terms
   * and changes with their order, which the width of the vectors sets; and one entry may be small
   * only because its terms cancel.
   */
  public static void assertClose(double[][] actual, double[][] expected, double share) {
    double tolerance =
        share
            * Arrays.stream(expected)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
    assertThat(actual).hasNumberOfRows(expected.length);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).as("row %d", i).containsExactly(expected[i], within(tolerance));
    }
  }
}
