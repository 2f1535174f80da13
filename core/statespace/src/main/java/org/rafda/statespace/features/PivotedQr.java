package org.rafda.statespace.features;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.numerics.Vectors;

/**
 * Picks the few features from which all the others follow on a sample, by Gram-Schmidt with
 * pivoting. It works on the feature values themselves, since their Gram matrix has lost half the
 * digits.
 */
final class PivotedQr {
  private final double[][] residuals;
  private final double[] squaredNorms;
  private final double[][] r;
  private final int[] pivots;
  private int rank;

  private PivotedQr(double[][] values, int most) {
    residuals = values;
    squaredNorms = Arrays.stream(values).mapToDouble(x -> Vectors.dot(x, x)).toArray();
    r = new double[most][];
    pivots = new int[most];
  }

  /**
   * Factors {@code values[feature][point]}, overwriting them, until no feature has more left than
   * {@code tolerance} times the largest. It is empty if that takes more than {@code most} features,
   * and gives up halfway if the digits gained so far show that it will.
   */
  static Optional<PivotedQr> of(double[][] values, double tolerance, int most) {
    PivotedQr qr = new PivotedQr(values, most);
    double first = qr.squaredNorms[qr.largest()];
    for (int pivot = qr.largest();
        qr.squaredNorms[pivot] > tolerance * tolerance * first;
        pivot = qr.largest()) {
      if (qr.rank == most || (2 * qr.rank > most && qr.squaredNorms[pivot] > tolerance * first)) {
        return Optional.empty();
      }
      qr.eliminate(pivot);
    }
    return qr.rank == 0 ? Optional.empty() : Optional.of(qr);
  }

  private int largest() {
    int largest = 0;
    for (int j = 1; j < squaredNorms.length; j++) {
      largest = squaredNorms[j] > squaredNorms[largest] ? j : largest;
    }
    return largest;
  }

  private void eliminate(int pivot) {
    double[] row = new double[residuals.length];
    double[] q = residuals[pivot];
    row[pivot] = Math.sqrt(squaredNorms[pivot]);
    Vectors.scale(1 / row[pivot], q);
    squaredNorms[pivot] = 0;
    for (int j = 0; j < residuals.length; j++) {
      if (squaredNorms[j] > 0) {
        row[j] = Vectors.dot(q, residuals[j]);
        Vectors.addScaled(-row[j], q, residuals[j]);
        squaredNorms[j] = Vectors.dot(residuals[j], residuals[j]);
      }
    }
    r[rank] = row;
    pivots[rank++] = pivot;
  }

  /** Returns the features picked, φ_r. */
  int[] pivots() {
    return Arrays.copyOf(pivots, rank);
  }

  /** Returns R₁₁⁻¹ R: column j expresses feature j in the picked ones. */
  double[][] interpolation() {
    double[][] t = IntStream.range(0, rank).mapToObj(k -> r[k].clone()).toArray(double[][]::new);
    for (int k = rank - 1; k >= 0; k--) {
      for (int l = k + 1; l < rank; l++) {
        Vectors.addScaled(-r[k][pivots[l]], t[l], t[k]);
      }
      Vectors.scale(1 / r[k][pivots[k]], t[k]);
    }
    return t;
  }
}
