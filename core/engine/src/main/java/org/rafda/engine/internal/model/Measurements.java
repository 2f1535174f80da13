package org.rafda.engine.internal.model;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.GridLayout;
import org.rafda.engine.internal.data.RowRange;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * Measured trajectories, all with the same columns and interval.
 *
 * @param files those that they were read from, if any
 * @param range the data rows that were taken from each
 */
public record Measurements(
    List<Series> trajectories, List<DataFile> files, RowRange range, ReadOptions options) {
  public static final int FEWEST_VALUES = 10;
  private static final int OPENING_ROWS = 8;

  /** Squares of larger values, summed over a long record, would overflow. */
  private static final double LARGEST = 1e150;

  /** Returns series that come from no file, if they go together. */
  public static Measurements of(List<Series> trajectories) {
    if (trajectories.isEmpty()) {
      throw new InvalidInputException("give at least one series to learn from");
    }
    Series first = trajectories.get(0);
    boolean even = trajectories.stream().allMatch(Series::isEven);
    for (Series other : trajectories) {
      if (!other.columns().equals(first.columns())
          || !other.inputs().equals(first.inputs())
          || (even && !isSameInterval(other.interval(), first.interval()))) {
        throw Words.refusal(
            "the trajectories must have the same columns and interval, but one has %s every %s and another %s every %s",
            first.columns(), first.interval(), other.columns(), other.interval());
      }
    }
    List<Series> aligned = onOneInterval(trajectories, first.interval());
    return new Measurements(aligned, List.of(), RowRange.ALL, ReadOptions.NONE);
  }

  /** Returns the given rows of each file, whose columns go by their names in the first. */
  public static Measurements of(List<DataFile> files, RowRange rows, ReadOptions options) {
    DataFile first = files.get(0);
    List<String> names = first.names();
    boolean even = files.stream().allMatch(DataFile::isEven);
    List<Series> all = new ArrayList<>();
    for (DataFile file : files) {
      if (even
          && file.isTimed()
          && first.isTimed()
          && !isSameInterval(file.interval(), first.interval())) {
        throw Words.refusal(
            "%s: its interval is %s, but that of %s is %s. One model learns one interval: resample one file, or leave it out.",
            file.source(),
            Words.number(file.interval()),
            first.source(),
            Words.number(first.interval()));
      }
      for (Series series : file.series(rows)) {
        double interval = even ? first.interval() : series.interval();
        all.add(series.withColumns(names).withInterval(interval));
      }
    }
    return new Measurements(onOneInterval(all, first.interval()), files, rows, options);
  }

  /** Unless all are even and near a given interval, all take the usual step of the longest. */
  private static List<Series> onOneInterval(List<Series> all, double interval) {
    boolean even =
        all.stream().allMatch(rows -> rows.isEven() && isSameInterval(rows.interval(), interval));
    double usual = Collections.max(all, Comparator.comparingInt(Series::rows)).interval();
    return all.stream()
        .map(rows -> even ? rows.withInterval(interval) : rows.withUsualStep(usual))
        .toList();
  }

  /** Times that were rounded give intervals that differ a little. */
  static boolean isSameInterval(double one, double other) {
    return Math.abs(one - other) <= 0.01 * other;
  }

  /** Returns these measurements with each trajectory changed. */
  public Measurements map(UnaryOperator<Series> change) {
    return with(trajectories.stream().map(change).toList());
  }

  Measurements with(List<Series> changed) {
    return new Measurements(changed, files, range, options);
  }

  /** Returns what their rows and trajectories are called. */
  public RowLabels labels() {
    return new RowLabels(this);
  }

  /** Returns what messages call them. */
  public String source() {
    return files.isEmpty() ? "the series" : Words.names(Lists.transform(files, DataFile::source));
  }

  /** Returns a message about them. */
  @FormatMethod
  String message(String format, Object... values) {
    return source() + ": " + format.formatted(values);
  }

  @FormatMethod
  InvalidInputException error(String format, Object... values) {
    return new InvalidInputException(message(format, values));
  }

  /** Returns the usual time between rows. */
  public double interval() {
    return trajectories.get(0).interval();
  }

  /** Tells whether the rows have times, and are not just counted. */
  boolean isTimed() {
    return files.isEmpty()
        ? trajectories.get(0).hasTimes() || interval() != 1
        : files.get(0).isTimed();
  }

  Optional<Grid> grid() {
    return trajectories.get(0).grid();
  }

  List<String> names() {
    return trajectories.get(0).columns();
  }

  long rows() {
    return trajectories.stream().mapToLong(Series::rows).sum();
  }

  /** Returns a column's values in all trajectories, without the missing ones. */
  DoubleStream values(int v) {
    // A flattened stream is much slower, which tells on a field.
    double[] all =
        Doubles.concat(trajectories.stream().map(rows -> rows.column(v)).toArray(double[][]::new));
    return Arrays.stream(all).filter(value -> !Double.isNaN(value));
  }

  /** Tells whether a column has two different values. */
  boolean varies(int v) {
    return values(v).distinct().limit(2).count() == 2;
  }

  boolean isConstantInEachTrajectory(int v) {
    return trajectories.stream().noneMatch(rows -> with(List.of(rows)).varies(v));
  }

  /** Refuses a column from which nothing can be learned, given the values that a model needs. */
  void requireLearnable(int fewest) {
    if (rows() < fewest) {
      throw error("too few rows to learn from: %s, where at least %s are needed.", rows(), fewest);
    }
    for (int v = 0; v < names().size(); v++) {
      DoubleSummaryStatistics values = values(v).summaryStatistics();
      double low = values.getMin();
      double high = values.getMax();
      String column = source() + ", column " + Words.quote(names().get(v));
      if (values.getCount() < fewest) {
        throw Words.refusal(
            "%s: too few rows have a value: %s, where at least %s are needed. Leave it out with --columns.",
            column, values.getCount(), fewest);
      } else if (low == high && fewest > 1) {
        throw Words.refusal(
            "%s: it is constant (%s) in the rows used, so there is nothing to learn. Leave it out with --columns.",
            column, Words.number(low));
      } else if (Math.max(-low, high) > LARGEST || (high - low < 1 / LARGEST && fewest > 1)) {
        throw Words.refusal(
            "%s: its values, from %s to %s, are too large or too small to square. Change their unit, or give --missing.",
            column, low, high);
      }
    }
  }

  /** Returns the data in a few words, such as "x, y from 400 rows in 2 trajectories". */
  String describe() {
    List<String> inputs = trajectories.get(0).inputs();
    long missing = 0;
    BitSet masked = new BitSet();
    for (int v = 0; v < names().size(); v++) {
      long count = values(v).count();
      if (count == 0 && grid().isPresent()) {
        masked.set(grid().get().point(v));
      } else {
        missing += rows() - count;
      }
    }
    return Words.names(grid().map(grid -> GridLayout.fieldNames(names(), grid)).orElse(names()))
        + grid().map(grid -> " on a grid of " + grid).orElse("")
        + (masked.isEmpty()
            ? ""
            : ", with " + Words.count(masked.cardinality(), "point") + " masked,")
        + (inputs.isEmpty() ? "" : ", given " + Words.names(inputs) + ",")
        + (" from " + Words.count(rows(), "row"))
        + (trajectories.size() == 1 ? "" : " in " + trajectories.size() + " trajectories")
        + (missing == 0 ? "" : ", with " + Words.count(missing, "value") + " missing");
  }

  /** Returns a hash of the first rows, by which to tell that the same record is given again. */
  int opening() {
    Series first = trajectories.get(0);
    int rows = Math.min(first.rows(), OPENING_ROWS);
    return Arrays.hashCode(first.state(rows - 1, rows));
  }
}
