package org.rafda.statespace.series;

import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.numerics.Dense;

/** Windows of consecutive rows, in a series and in a batch of states. */
public final class Windows {
  private Windows() {}

  /** Returns the last row of every run of {@code length} rows with no missing value. */
  public static int[] completeEnds(Series series, int length) {
    IntStream.Builder ends = IntStream.builder();
    int run = 0;
    for (int row = 0; row < series.rows(); row++) {
      run = series.isComplete(row) ? run + 1 : 0;
      if (run >= length) {
        ends.add(row);
      }
    }
    return ends.build().toArray();
  }

  /** Drops the oldest row from the first {@code size} entries of each state, and appends one. */
  public static void push(double[][] states, int size, double[][] row) {
    int kept = size - row.length;
    for (int i = 0; i < size; i++) {
      double[] source = i < kept ? states[i + row.length] : row[i - kept];
      System.arraycopy(source, 0, states[i], 0, source.length);
    }
  }

  /** Returns each variable's newest values in a batch of a model's states, as a view. */
  public static double[][] newest(Surrogate model, double[][] states) {
    return Dense.ofRows(model.variables(), v -> states[model.position(v)]);
  }
}
