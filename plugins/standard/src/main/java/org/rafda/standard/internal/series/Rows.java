package org.rafda.standard.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.Series;

/** Counts, cuts and fills the rows of trajectories. */
public final class Rows {
  private Rows() {}

  /** Returns the number of rows in some trajectories together. */
  public static long count(List<Series> trajectories) {
    return trajectories.stream().mapToLong(Series::rows).sum();
  }

  /** Returns the rows in a range, counting through the trajectories end to end. */
  public static List<Series> between(List<Series> trajectories, long from, long to) {
    List<Series> parts = new ArrayList<>();
    long before = 0;
    for (Series series : trajectories) {
      long first = Math.max(0, from - before);
      long last = Math.min(series.rows(), to - before);
      if (first < last) {
        parts.add(series.slice((int) first, (int) last));
      }
      before += series.rows();
    }
    return parts;
  }

  /** Tells whether a row has any value. */
  public static boolean hasValue(Series series, int row) {
    for (int v = 0; v < series.variables(); v++) {
      if (!Double.isNaN(series.value(row, v))) {
        return true;
      }
    }
    return false;
  }

  /** Returns a column with straight lines across its gaps, and level ones beyond its ends. */
  public static double[] straightLines(double[] values) {
    double[] filled = values.clone();
    int previous = -1;
    for (int n = 0; n < values.length; n++) {
      if (!Double.isNaN(values[n])) {
        double slope = previous < 0 ? 0 : (values[n] - values[previous]) / (n - previous);
        for (int between = previous + 1; between < n; between++) {
          filled[between] = values[n] - slope * (n - between);
        }
        previous = n;
      }
    }
    if (previous >= 0) {
      Arrays.fill(filled, previous, filled.length, values[previous]);
    }
    return filled;
  }
}
