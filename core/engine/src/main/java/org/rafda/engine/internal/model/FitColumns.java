package org.rafda.engine.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.data.GridLayout;
import org.rafda.engine.internal.data.table.Coordinates;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Names;
import org.rafda.engine.internal.words.Words;

/** Chooses the columns that a first fit learns, among those that it is given. */
record FitColumns(FitConfig config, Findings findings) {
  /** Returns the columns, on any grid that the settings give. */
  Measurements of(Measurements given) {
    requireUsable(given);
    Measurements data = keeping(given, v -> !config.sizeColumns().contains(given.names().get(v)));
    // A file has been read under the settings' grid, and the command line's.
    Measurements placed = given.files().isEmpty() ? onGrid(data, config.reading()) : data;
    // A column that the user chose is never dropped, and a grid has its mask.
    boolean chosen = given.options().has(ReadOption.COLUMNS) || placed.grid().isPresent();
    return chosen ? placed : withoutConstants(placed);
  }

  private void requireUsable(Measurements data) {
    List<String> columns = data.trajectories().get(0).withoutInputs().columns();
    for (String name : config.sizeColumns()) {
      if (!columns.contains(name)) {
        throw Words.refusal(
            "observations.errors: an sd is a number or a column; %s",
            Names.unknown("column", name, columns));
      } else if (!config.takesRowsAsMeasured()) {
        String unused = "the column " + Words.quote(name) + " is not used.";
        findings.warn("only typed equations heed an sd for each row, so " + unused);
      }
    }
    Predicate<Series> hasReplicates =
        rows -> IntStream.range(1, rows.rows()).anyMatch(row -> rows.step(row) == 0);
    if (!config.takesRowsAsMeasured() && data.trajectories().stream().anyMatch(hasReplicates)) {
      throw data.error("only typed equations can be fitted to several rows at one time.");
    }
  }

  private static Measurements keeping(Measurements data, IntPredicate wanted) {
    int[] kept = IntStream.range(0, data.names().size()).filter(wanted).toArray();
    return data.map(series -> series.select(kept));
  }

  private static Measurements onGrid(Measurements data, ReadOptions options) {
    int size = data.names().size();
    Optional<Grid> shape =
        options
            .grid()
            .map(given -> GridLayout.filled(given, size))
            .or(data::grid)
            .or(() -> Optional.of(Grid.of(size)).filter(line -> options.wraps()));
    if (shape.isEmpty() || options.values().isEmpty()) {
      return data;
    }
    Grid grid = options.wrapped(shape.get(), Coordinates.of(shape.get()));
    int[] order = GridLayout.order(data.names(), grid);
    return data.map(series -> series.select(order).withGrid(grid));
  }

  /** Leaves out the columns that never change, unless there are no others. */
  private Measurements withoutConstants(Measurements data) {
    // A sparse column of typed equations may be constant by chance.
    long fewest =
        config.takesRowsAsMeasured() ? Math.min(data.rows(), Measurements.FEWEST_VALUES) : 1;
    IntPredicate constant = v -> !data.varies(v) && data.values(v).count() >= fewest;
    int[] constants = IntStream.range(0, data.names().size()).filter(constant).toArray();
    if (constants.length == data.names().size()) {
      return data;
    }
    for (int v : constants) {
      String name = Words.quote(data.names().get(v));
      findings.warn(data.message("column %s is constant in the rows used, and is left out.", name));
    }
    return keeping(data, constant.negate());
  }
}
