package org.rafda.engine.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.GridLayout;
import org.rafda.engine.internal.data.RowRange;
import org.rafda.engine.internal.data.table.Coordinates;
import org.rafda.engine.internal.data.table.Metadata;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * The trajectories to learn from, all with the same columns and interval.
 *
 * @param source what messages call them: the files' names, or "the series"
 * @param reading how their files were read
 * @param rowNames what messages call their rows
 */
public record Measurements(
    List<Series> trajectories, String source, FileReading reading, RowNames rowNames) {
  private static final int OPENING_ROWS = 8;

  /**
   * Checks that the trajectories go together. If any is uneven, all take the usual step of the
   * longest.
   */
  public Measurements {
    if (trajectories.isEmpty()) {
      throw new InvalidInputException("give at least one series to learn from");
    }
    double usual = Collections.max(trajectories, Comparator.comparingInt(Series::rows)).interval();
    trajectories =
        Problem.of(trajectories).isEven()
            ? List.copyOf(trajectories)
            : trajectories.stream().map(series -> series.withUsualStep(usual)).toList();
    Series first = trajectories.get(0);
    for (Series other : trajectories) {
      if (!other.columns().equals(first.columns())
          || !other.inputs().equals(first.inputs())
          || other.interval() != first.interval()) {
        throw new InvalidInputException(
            "the trajectories must have the same columns and interval, but one has "
                + first.columns()
                + " every "
                + first.interval()
                + " and another "
                + other.columns()
                + " every "
                + other.interval());
      }
    }
  }

  /** These measurements with each trajectory changed. */
  public Measurements map(UnaryOperator<Series> change) {
    return with(trajectories.stream().map(change).toList());
  }

  /** These measurements without some of their columns. */
  Measurements withoutColumns(List<String> unwanted) {
    int[] kept =
        IntStream.range(0, names().size())
            .filter(v -> !unwanted.contains(names().get(v)))
            .toArray();
    return kept.length == names().size() ? this : map(series -> series.select(kept));
  }

  /** Tells whether any rows are replicates, at one time. */
  boolean hasReplicates() {
    return trajectories.stream()
        .anyMatch(
            series -> IntStream.range(1, series.rows()).anyMatch(row -> series.step(row) == 0));
  }

  /** The label of each trajectory; none, unless they all differ. */
  List<String> trials() {
    List<String> labels = rowNames.trials();
    return Set.copyOf(labels).size() == trajectories.size() ? labels : List.of();
  }

  /** These measurements with other values on the same rows. */
  Measurements with(List<Series> changed) {
    return new Measurements(changed, source, reading, rowNames);
  }

  /** These measurements with some outliers missing, of which the user is warned. */
  Measurements without(List<Outliers.Place> outliers, Findings findings) {
    if (!outliers.isEmpty()) {
      findings.warn(source + ": " + Outliers.describe(outliers, trajectories, rowNames));
    }
    return with(Outliers.without(outliers, trajectories));
  }

  /**
   * These measurements less the columns that never change, unless there are no others. A sparse one
   * may be constant by chance.
   */
  Measurements withoutConstants(boolean sparseStay, Findings findings) {
    long fewest = sparseStay ? Math.min(rows(), Variables.FEWEST_VALUES) : 0;
    IntPredicate constant =
        v ->
            values(v).distinct().limit(2).count() == 1 && values(v).limit(fewest).count() == fewest;
    int[] varying = IntStream.range(0, names().size()).filter(constant.negate()).toArray();
    if (varying.length == 0 || varying.length == names().size()) {
      return this;
    }
    for (int v : IntStream.range(0, names().size()).filter(constant).toArray()) {
      findings.warn(
          source
              + ": column "
              + Words.quote(names().get(v))
              + " is constant in the rows used, and is left out.");
    }
    return map(series -> series.select(varying));
  }

  /** These measurements on the grid that some options give, where they differ from the series'. */
  Measurements onGrid(ReadOptions options) {
    Optional<Grid> shape =
        options
            .grid()
            .map(given -> GridLayout.filled(given, names().size()))
            .or(this::grid)
            .or(() -> Optional.of(Grid.of(names().size())).filter(line -> options.wraps()));
    if (shape.isEmpty() || options.values().isEmpty()) {
      return this;
    }
    Grid grid = options.wrapped(shape.get(), Coordinates.of(shape.get()));
    int[] order = GridLayout.order(names(), grid);
    return map(series -> series.select(order).withGrid(grid));
  }

  /** The grid on which the columns lie, if they do. */
  public Optional<Grid> grid() {
    return trajectories.get(0).grid();
  }

  /** Series that come from no file. */
  public static Measurements of(List<Series> trajectories) {
    int width = trajectories.isEmpty() ? 0 : trajectories.get(0).withoutInputs().variables();
    // As in files, times that were rounded give intervals that differ a little.
    UnaryOperator<Series> aligned =
        series ->
            series.isEven()
                    && FileReading.isSameInterval(series.interval(), trajectories.get(0).interval())
                ? series.withInterval(trajectories.get(0).interval())
                : series;
    return new Measurements(
        trajectories.stream().map(aligned).toList(),
        "the series",
        new FileReading("", width, false, "", ReadOptions.NONE, Metadata.NONE),
        RowNames.counted(trajectories.size()));
  }

  /** The given rows of each file, whose columns go by {@code names}. */
  public static Measurements of(
      List<DataFile> files, List<String> names, RowRange rows, ReadOptions options) {
    DataFile first = files.get(0);
    Map<DataFile, List<Series>> parts = new HashMap<>();
    files.forEach(file -> parts.put(file, file.series(rows)));
    boolean even = parts.values().stream().flatMap(List::stream).allMatch(Series::isEven);
    List<Series> trajectories = new ArrayList<>();
    for (DataFile file : files) {
      if (even
          && file.isTimed()
          && first.isTimed()
          && !FileReading.isSameInterval(file.interval(), first.interval())) {
        throw new InvalidInputException(
            file.source()
                + ": its interval is "
                + Words.number(file.interval())
                + ", but that of "
                + first.source()
                + " is "
                + Words.number(first.interval())
                + ". One model learns one interval: resample one file, or leave it out.");
      }
      for (Series series : parts.getOrDefault(file, List.of())) {
        trajectories.add(
            series.withColumns(names).withInterval(even ? first.interval() : series.interval()));
      }
    }
    return new Measurements(
        trajectories,
        Words.names(files.stream().map(DataFile::source).toList()),
        FileReading.of(first, options),
        RowNames.in(files, rows));
  }

  /** The data in a few words, such as "x, y from 400 rows in 2 trajectories". */
  public String describe() {
    List<String> inputs = trajectories.get(0).inputs();
    long missing =
        IntStream.range(0, names().size())
            .mapToLong(v -> rows() - values(v).count())
            .filter(count -> count < rows() || grid().isEmpty())
            .sum();
    return grid().map(this::describe).orElseGet(() -> Words.names(names()))
        + (inputs.isEmpty() ? "" : ", given " + Words.names(inputs) + ",")
        + " from "
        + Words.count(rows(), "row")
        + (trajectories.size() == 1 ? "" : " in " + trajectories.size() + " trajectories")
        + (missing == 0 ? "" : ", with " + Words.count(missing, "value") + " missing");
  }

  private String describe(Grid grid) {
    long empty =
        IntStream.range(0, grid.columns())
            .filter(v -> values(v).findAny().isEmpty())
            .map(grid::point)
            .distinct()
            .count();
    return Words.names(GridLayout.fieldNames(names(), grid))
        + " on a grid of "
        + grid
        + (empty == 0 ? "" : ", with " + Words.count(empty, "point") + " masked,");
  }

  List<String> names() {
    return trajectories.get(0).columns();
  }

  long rows() {
    return trajectories.stream().mapToLong(Series::rows).sum();
  }

  /** A column's values in all trajectories, without the missing ones. */
  DoubleStream values(int variable) {
    DoubleStream all =
        trajectories.size() == 1 // A flattened stream is much slower, which tells on a field.
            ? Arrays.stream(trajectories.get(0).column(variable))
            : trajectories.stream()
                .flatMapToDouble(series -> Arrays.stream(series.column(variable)));
    return all.filter(value -> !Double.isNaN(value));
  }

  /** A hash of the first rows, by which to tell that the same record is given again. */
  int opening() {
    Series first = trajectories.get(0);
    int rows = Math.min(first.rows(), OPENING_ROWS);
    return Arrays.hashCode(first.state(rows - 1, rows));
  }
}
