package org.rafda.engine.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Coordinates;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.GridColumns;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * The state columns on a grid: the one that their file gives, or the one that the user does.
 *
 * @param columns in the grid's order, with each point's variables side by side
 */
public record StateGrid(List<Column> columns, Grid grid, List<Coordinates> coordinates) {
  /**
   * Finds the grid, if there is one.
   *
   * @param ordered whether the columns are already in a model's order
   */
  static Optional<StateGrid> of(
      List<Column> state, boolean ordered, DataTable table, ReadOptions options, Notes notes) {
    Predicate<GridColumns> holdsState =
        block ->
            state.size() % block.grid().points() == 0 && state.stream().allMatch(block::contains);
    Optional<GridColumns> own = table.grid().filter(holdsState);
    boolean ring = options.wraps() && !options.has(ReadOption.GRID);
    Optional<Grid> shape =
        own.map(GridColumns::grid)
            .or(ring ? () -> Optional.of(Grid.of(state.size())) : options::grid);
    if (shape.isEmpty()) {
      if (options.has(ReadOption.GRID)) {
        notes.decide(ReadOption.GRID, "none");
      }
      return Optional.empty();
    }
    List<Coordinates> coordinates =
        own.map(GridColumns::coordinates).orElseGet(() -> Coordinates.of(shape.get()));
    Grid grid = options.wrapped(shape.get(), coordinates);
    try {
      grid = GridLayout.filled(grid, state.size());
    } catch (InvalidInputException e) {
      throw notes.error(
          e.getMessage()
              + " ("
              + Words.names(Column.names(state))
              + "). Give another --grid, or choose them with --columns.");
    }
    List<Column> columns = own.isPresent() || ordered ? state : sideBySide(state, grid, notes);
    StateGrid found = new StateGrid(columns, grid, coordinates);
    found.describe(notes);
    return Optional.of(found);
  }

  private void describe(Notes notes) {
    long masked =
        IntStream.range(0, columns.size())
            .filter(v -> columns.get(v).isEmpty())
            .map(grid::point)
            .distinct()
            .count();
    String words =
        grid + " (" + Words.names(coordinates.stream().map(Coordinates::name).toList()) + ")";
    words += grid.fields() == 1 ? "" : ", with " + grid.fields() + " variables at each point";
    String mask =
        "; %s of the %s points have values, and the others are masked"
            .formatted(grid.points() - masked, grid.points());
    notes.decide(ReadOption.GRID, masked == 0 ? words : words + mask);
    List<String> wrapping =
        IntStream.range(0, grid.axes())
            .filter(grid::wraps)
            .mapToObj(a -> coordinates.get(a).name())
            .toList();
    notes.decide(
        ReadOption.WRAP,
        wrapping.isEmpty()
            ? "false: the edges are open"
            : "periodic along " + String.join(" and ", wrapping));
  }

  private static List<Column> sideBySide(List<Column> state, Grid grid, Notes notes) {
    List<String> names = Column.names(state);
    if (grid.fields() > 1 && names.stream().map(GridLayout::stem).distinct().count() == 1) {
      notes.warn(
          "each run of "
              + grid.fields()
              + " columns is read as the variables at one point. If one whole field follows another, name the columns so, as in u1, u2, ..., v1, v2, ...");
    }
    return Arrays.stream(GridLayout.order(names, grid)).mapToObj(state::get).toList();
  }
}
