package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Segment;

/**
 * The affine change that makes the hidden variables uncorrelated with the columns and with each
 * other, with a mean of zero and the variances that the record gives.
 *
 * @param matrix its linear part, which leaves the columns as they are
 * @param shift what is added after that
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Whitening(double[][] matrix, double[] shift) {
  /** Keeps a hidden variable that has collapsed from being divided by zero. */
  private static final double JITTER = 1e-12;

  static Whitening of(List<Segment> record, int columns) {
    double[][] rows =
        record.stream().flatMap(it -> Arrays.stream(it.rows())).toArray(double[][]::new);
    double[][] entries = Dense.transpose(rows);
    double[] means = Arrays.stream(entries).mapToDouble(Vectors::centre).toArray();
    double[] squares = MathArrays.scale(rows.length, record.get(0).variances());
    int width = entries.length;
    double[][] root = new double[width][width];
    Dense.addGram(entries, root);
    IntStream.range(0, width).forEach(v -> root[v][v] += JITTER * squares[v]);
    double[][] inverse = Dense.identity(width);
    double[][] matrix = Dense.identity(width);
    double[] shift = new double[width];
    if (Cholesky.factor(root, width)) {
      Cholesky.solveLower(root, width, inverse);
      for (int v = columns; v < width; v++) {
        matrix[v] = MathArrays.scale(Math.sqrt(squares[v]), inverse[v]);
        shift[v] = -Vectors.dot(matrix[v], means);
      }
    }
    return new Whitening(matrix, shift);
  }

  List<Segment> apply(List<Segment> record) {
    return record.stream().map(segment -> segment.withRows(apply(segment.rows()))).toList();
  }

  private double[][] apply(double[][] rows) {
    double[][] changed = Dense.product(rows, Dense.transpose(matrix));
    Arrays.stream(changed).forEach(row -> Vectors.addScaled(1, shift, row));
    return changed;
  }
}
