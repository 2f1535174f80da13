package org.rafda.statespace.features;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.numerics.Vectors;

/**
 * The few features from which all the others follow on a sample, by Gram-Schmidt with pivoting. It
 * works on the feature values themselves, since their Gram matrix has lost half the digits.
 *
 * @param pivots the features picked, φ_r
 * @param interpolation R₁₁⁻¹ R: column j expresses feature j in the picked ones
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PivotedQr(int[] pivots, double[][] interpolation) {
  /**
   * Factors {@code values[feature][point]}, overwriting them, until no feature has more left than
   * {@code tolerance} times the largest. It is empty if that takes more than {@code most} features,
   * and gives up halfway if the digits gained so far show that it will.
   */
  static Optional<PivotedQr> of(double[][] values, double tolerance, int most) {
    double[] left = Arrays.stream(values).mapToDouble(x -> Vectors.dot(x, x)).toArray();
    double first = left[largest(left)];
    int[] pivots = new int[most];
    double[][] r = new double[most][];
    int rank = 0;
    for (int j = largest(left); left[j] > tolerance * tolerance * first; j = largest(left)) {
      if (rank == most || (2 * rank > most && left[j] > tolerance * first)) {
        return Optional.empty();
      }
      pivots[rank] = j;
      r[rank++] = eliminate(j, values, left);
    }
    for (int k = rank - 1; k >= 0; k--) {
      double[] row = r[k].clone();
      for (int l = k + 1; l < rank; l++) {
        Vectors.addScaled(-row[pivots[l]], r[l], r[k]);
      }
      Vectors.scale(1 / row[pivots[k]], r[k]);
    }
    return rank == 0
        ? Optional.empty()
        : Optional.of(new PivotedQr(Arrays.copyOf(pivots, rank), Arrays.copyOf(r, rank)));
  }

  private static int largest(double[] values) {
    return IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] > values[a] ? b : a);
  }

  /** Takes one feature out of the rest, updates their squared norms, and returns its row of R. */
  private static double[] eliminate(int pivot, double[][] values, double[] left) {
    double[] row = new double[values.length];
    row[pivot] = Math.sqrt(left[pivot]);
    Vectors.scale(1 / row[pivot], values[pivot]);
    left[pivot] = 0;
    for (int j = 0; j < values.length; j++) {
      if (left[j] > 0) {
        row[j] = Vectors.dot(values[pivot], values[j]);
        Vectors.addScaled(-row[j], values[pivot], values[j]);
        left[j] = Vectors.dot(values[j], values[j]);
      }
    }
    return row;
  }
}
