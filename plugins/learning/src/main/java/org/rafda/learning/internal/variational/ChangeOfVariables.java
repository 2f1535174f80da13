package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.Segment;

/**
 * An affine change of the hidden variables.
 *
 * @param matrix its linear part, which leaves the columns as they are
 * @param shift what is added after that
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ChangeOfVariables(double[][] matrix, double[] shift) {
  /** Keeps a hidden variable that has collapsed from being divided by zero. */
  private static final double JITTER = 1e-12;

  /**
   * Returns the one that makes them uncorrelated with the columns and with each other, with a mean
   * of zero and the variances that the record gives.
   */
  static ChangeOfVariables whitening(List<Segment> record, int columns) {
    double[][] entries =
        Dense.transpose(
            record.stream()
                .flatMap(segment -> Arrays.stream(segment.rows()))
                .toArray(double[][]::new));
    double[] means = Arrays.stream(entries).mapToDouble(Vectors::centre).toArray();
    double[] variances = record.get(0).variances();
    int width = entries.length;
    int count = entries[0].length;
    double[][] root = new double[width][width];
    Dense.addGram(entries, root);
    IntStream.range(0, width).forEach(v -> root[v][v] += JITTER * count * variances[v]);
    double[][] inverse = Dense.identity(width);
    double[][] matrix = Dense.identity(width);
    double[] shift = new double[width];
    if (Cholesky.factor(root, width)) {
      Cholesky.solveLower(root, width, inverse);
      for (int v = columns; v < width; v++) {
        matrix[v] = inverse[v];
        Vectors.scale(Math.sqrt(count * variances[v]), matrix[v]);
        shift[v] = -Vectors.dot(matrix[v], means);
      }
    }
    return new ChangeOfVariables(matrix, shift);
  }

  List<Segment> apply(List<Segment> record) {
    return record.stream()
        .map(
            segment ->
                segment.withRows(
                    Arrays.stream(segment.rows())
                        .map(
                            row -> {
                              double[] changed = shift.clone();
                              Matrices.addTimes(1, matrix, row, changed);
                              return changed;
                            })
                        .toArray(double[][]::new)))
        .toList();
  }
}
