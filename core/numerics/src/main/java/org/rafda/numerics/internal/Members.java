package org.rafda.numerics.internal;

import java.util.Arrays;
import org.rafda.numerics.Vectors;

/** Linear maps along the members of one variable. An instance owns scratch space for transforms. */
public final class Members {
  private static final int ROWS = 32;

  private final double[][] source = new double[ROWS][];
  private final double[][] result;

  /** Makes room for transforms of the given number of members. */
  public Members(int members) {
    result = new double[ROWS][members];
  }

  /** x ← x̄ + factor · (x − x̄). */
  public static void scaleAnomalies(double[] x, int members, double factor) {
    double mean = Vectors.mean(x, members);
    for (int m = 0; m < members; m++) {
      x[m] = mean + factor * (x[m] - mean);
    }
  }

  /** x ← x T for each of the variables in a range. */
  public void transform(double[][] variables, int from, int to, double[][] matrix) {
    int members = result[0].length;
    for (int first = from; first < to; first += ROWS) {
      int rows = Math.min(ROWS, to - first);
      for (int i = 0; i < rows; i++) {
        source[i] = variables[first + i];
        Arrays.fill(result[i], 0);
      }
      Kernel.ACTIVE.addProduct(source, matrix, result, 0, rows, 0, members, 0, members);
      for (int i = 0; i < rows; i++) {
        System.arraycopy(result[i], 0, source[i], 0, members);
      }
    }
  }
}
