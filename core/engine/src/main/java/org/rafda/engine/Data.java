package org.rafda.engine;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.report.Table;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.GridLayout;
import org.rafda.engine.internal.data.RowRange;
import org.rafda.engine.internal.data.table.Coordinates;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.model.Environment;
import org.rafda.engine.internal.model.Measurements;
import org.rafda.engine.internal.output.Descriptions;
import org.rafda.engine.internal.output.Tabular;
import org.rafda.engine.internal.words.Names;

/**
 * Measured trajectories with the same columns: from files, as {@link Rafda#open} and {@link
 * Model#open} read them, or from memory. It is immutable.
 *
 * <p>Its rows count from 1. Those of one whole file are its data rows, and keep its dates and the
 * names of its trials. Otherwise they run through the trajectories, one after another.
 */
public final class Data {
  /** So many columns that differ only in their numbers are taken for a line of points. */
  private static final int FEWEST_POINTS = 16;

  private static final String ROWS = "rows";

  private final List<DataFile> files;

  /** They are made when first used, since files that do not go together can still be described. */
  private final Supplier<Measurements> measurements;

  private final UnaryOperator<Series> shown;
  private final Supplier<Environment> environment;

  /** Takes what puts back any columns that a model has masked. */
  Data(
      List<DataFile> files,
      Supplier<Measurements> measurements,
      UnaryOperator<Series> shown,
      Supplier<Environment> environment) {
    this.files = files;
    this.measurements = Suppliers.memoize(measurements::get);
    this.shown = shown;
    this.environment = environment;
  }

  /**
   * Returns series that are in memory.
   *
   * @throws InvalidInputException if there is none, or they differ in their columns or interval
   */
  public static Data of(List<Series> trajectories) {
    Measurements checked = Measurements.of(trajectories);
    return new Data(List.of(), () -> checked, UnaryOperator.identity(), Environment::of);
  }

  /** Returns the trajectories. A gap in time that does not end one is a run of missing rows. */
  public List<Series> trajectories() {
    return measurements().map(shown).trajectories();
  }

  /** Returns what messages call it, such as its file's name. */
  public String source() {
    return measurements().source();
  }

  /** Returns the number of rows. */
  public int rows() {
    return measurements().labels().positions().size();
  }

  /** Returns the last row of each trajectory; in a file with inputs, the last that has a value. */
  public int[] ends() {
    return measurements().labels().ends();
  }

  /**
   * Returns where the columns lie, if they are a field: on their grid, or along a line if they are
   * many and their names differ only in a number.
   */
  public Optional<FieldLayout> layout() {
    Series first = shown.apply(measurements().trajectories().get(0).slice(0, 1));
    List<String> names = first.columns();
    boolean line =
        names.size() >= FEWEST_POINTS
            && names.stream().map(GridLayout::stem).distinct().count() == 1;
    if (first.grid().isEmpty() && !line) {
      return Optional.empty();
    }
    Grid grid = first.grid().orElseGet(() -> Grid.of(names.size()));
    boolean placed = !files.isEmpty() && files.get(0).grid().isPresent();
    List<Coordinates> axes = placed ? files.get(0).coordinates() : Coordinates.of(grid);
    List<String> fields =
        GridLayout.fieldNames(names, grid).stream()
            .map(name -> name.equals(GridLayout.UNNAMED) ? "" : name)
            .toList();
    Function<Coordinates, FieldLayout.Axis> named =
        axis ->
            new FieldLayout.Axis(first.grid().isEmpty() ? "column" : axis.name(), axis.values());
    return Optional.of(new FieldLayout(grid, fields, axes.stream().map(named).toList()));
  }

  /** Returns what {@code rafda inspect} prints of each file: its columns, and how it was read. */
  public List<Table> describe() {
    return files.stream().map(Descriptions::ofData).flatMap(List::stream).toList();
  }

  /** Returns the columns as they were read, with a line for each row. */
  public ResultTable table() {
    List<Series> series = trajectories();
    Consumer<Tabular.Lines> body =
        lines -> {
          for (DataFile.Position place : measurements().labels().positions()) {
            lines.add(series.get(place.trajectory()).row(place.row()));
            lines.end();
          }
        };
    return new ResultTable(Tabular.of(series.get(0).columns(), body), environment);
  }

  Measurements measurements() {
    return measurements.get();
  }

  /**
   * Returns the reading options for some files, and refuses an unknown key.
   *
   * @param fitting whether those that only a fit heeds are known too
   */
  static ReadOptions options(Map<String, String> given, List<Path> files, boolean fitting) {
    if (files.isEmpty()) {
      throw new InvalidInputException("give at least one file to read");
    }
    Stream<ReadOption> known =
        Stream.of(ReadOption.values()).filter(option -> fitting || !option.isForTheFit());
    List<String> keys =
        Stream.concat(known.map(ReadOption::key), Stream.of(ROWS).filter(key -> fitting)).toList();
    for (String key : given.keySet()) {
      if (!keys.contains(key)) {
        throw Names.refusal("option", key, keys);
      }
    }
    return ReadOptions.ofKeys(given);
  }

  static RowRange range(Map<String, String> given) {
    return RowRange.parse(given.getOrDefault(ROWS, ":"));
  }
}
