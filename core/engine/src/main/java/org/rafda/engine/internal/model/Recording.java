package org.rafda.engine.internal.model;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.RowRange;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.data.table.ReadOptions;

/**
 * Measured trajectories, from files or from memory, with the numbers and labels of their rows. One
 * whole file has its own data rows, times and trials. Otherwise rows are counted from 1 through all
 * the trajectories.
 */
public final class Recording {
  private final List<DataFile> files;
  private final Optional<DataFile> whole;
  private final Supplier<Measurements> measurements;
  private final Supplier<List<Series>> series;

  private Recording(
      List<DataFile> files,
      RowRange range,
      UnaryOperator<Series> named,
      Supplier<Measurements> measurements) {
    this.files = files;
    this.whole =
        files.stream().filter(file -> files.size() == 1 && range.equals(RowRange.ALL)).findAny();
    this.measurements = measurements;
    this.series =
        Suppliers.memoize(
            () ->
                whole
                    .map(file -> file.series().stream().map(named).toList())
                    .orElseGet(() -> measurements.get().trajectories()));
  }

  /** Series that come from no file. */
  public static Recording of(List<Series> trajectories) {
    Measurements checked = Measurements.of(trajectories);
    return new Recording(List.of(), RowRange.ALL, UnaryOperator.identity(), () -> checked);
  }

  /** Some rows of each file, whose series get their names from {@code named}. */
  public static Recording of(
      List<DataFile> files, RowRange range, ReadOptions options, UnaryOperator<Series> named) {
    return new Recording(
        files,
        range,
        named,
        () -> Measurements.of(files, files.get(0).names(), range, options).map(named));
  }

  /** The files, in the order given. */
  public List<DataFile> files() {
    return files;
  }

  /** The trajectories as a learner takes them: on one interval, and under one set of names. */
  Measurements measurements() {
    return measurements.get();
  }

  /** The trajectories. */
  public List<Series> series() {
    return series.get();
  }

  /** What messages call it. */
  public String source() {
    return whole.map(DataFile::source).orElseGet(() -> measurements().source());
  }

  /** The usual time between rows. */
  public double interval() {
    return whole.map(DataFile::interval).orElseGet(() -> series().get(0).interval());
  }

  /** Whether the rows have times, and are not just counted. */
  boolean isTimed() {
    return files.isEmpty() ? series().get(0).hasTimes() || interval() != 1 : files.get(0).isTimed();
  }

  /** Where each row lies in the trajectories: element {@code n - 1} is for row n. */
  public List<DataFile.Position> positions() {
    return whole
        .map(DataFile::positions)
        .orElseGet(
            () ->
                IntStream.range(0, series().size())
                    .boxed()
                    .flatMap(
                        k ->
                            IntStream.range(0, series().get(k).rows())
                                .mapToObj(row -> new DataFile.Position(k, row)))
                    .toList());
  }

  /** The last row of each trajectory; in a file with inputs, the last that has a value. */
  public int[] ends() {
    return whole.map(DataFile::ends).orElseGet(this::countedEnds);
  }

  private int[] countedEnds() {
    int[] ends = series().stream().mapToInt(Series::rows).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    return ends;
  }

  /** The time that is {@code elapsed} after that of a row, which lies at the given position. */
  public Label time(int row, DataFile.Position position, double elapsed) {
    return whole
        .map(file -> file.time(row, elapsed))
        .orElseGet(
            () -> Label.of(series().get(position.trajectory()).time(position.row()) + elapsed));
  }

  /** The array that its times were read from, which tells their unit; or a blank one. */
  public DataArray clock() {
    return whole.stream()
        .flatMap(file -> file.timeline().clock().columns().stream())
        .map(Column::origin)
        .findFirst()
        .orElse(Column.BLANK);
  }

  /** What a trajectory, counted from 0, is called. */
  public Label trial(int trajectory) {
    return whole.map(file -> file.trial(trajectory)).orElseGet(() -> Label.of(trajectory + 1));
  }

  RowNames rowNames() {
    return whole
        .map(file -> RowNames.in(files, RowRange.ALL))
        .orElseGet(() -> measurements().rowNames());
  }
}
