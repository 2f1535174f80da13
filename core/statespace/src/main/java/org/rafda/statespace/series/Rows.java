package org.rafda.statespace.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Series;

/** Counts, cuts and fills the rows of trajectories. */
public final class Rows {
  private Rows() {}

  /** A change to one column. */
  @FunctionalInterface
  public interface Change {
    /** Returns the new values of a variable, given a copy of the old that it may overwrite. */
    double[] apply(int variable, double[] values);
  }

  /** Returns a series with every column changed. Shorter columns stand for its last rows. */
  public static Series rewrite(Series series, Change change) {
    double[][] columns = new double[series.variables()][];
    Arrays.setAll(columns, v -> change.apply(v, series.column(v)));
    return series.slice(series.rows() - columns[0].length, series.rows()).withValues(columns);
  }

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

  /** Returns the last rows of trajectories, at most so many. */
  public static List<Series> last(List<Series> trajectories, long most) {
    long all = count(trajectories);
    return between(trajectories, all - most, all);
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

  /** Returns the number of rows up to the last that has any value. */
  public static int upToLastValue(Series series) {
    int rows = series.rows();
    while (rows > 0 && !hasValue(series, rows - 1)) {
      rows--;
    }
    return rows;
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

  /** Tells whether every column of some trajectories has two different values. */
  public static boolean vary(List<Series> trajectories) {
    return IntStream.range(0, trajectories.get(0).variables())
        .allMatch(v -> present(trajectories, v).distinct().limit(2).count() == 2);
  }

  /** Returns the values of a column that are not missing, through the trajectories end to end. */
  public static DoubleStream present(List<Series> trajectories, int variable) {
    return trajectories.stream()
        .flatMapToDouble(series -> Arrays.stream(series.column(variable)))
        .filter(Double::isFinite);
  }
}
