package org.rafda.engine.internal.data;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Coordinates;
import org.rafda.engine.internal.data.table.GridColumns;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/**
 * Puts the state columns on a grid: the one that their file gives, or the one that the user does.
 */
record StateGrid(DataFile file, Reading reading) {
  /**
   * The file on its grid, if there is one.
   *
   * @param ordered whether the columns are already in a model's order
   */
  DataFile place(boolean ordered) {
    ReadOptions options = reading.options();
    List<Column> state = file.state();
    Optional<GridColumns> own = file.timeline().table().grid().filter(block -> block.holds(state));
    boolean ring = options.wraps() && !options.has(ReadOption.GRID);
    Optional<Grid> shape =
        own.map(GridColumns::grid)
            .or(ring ? () -> Optional.of(Grid.of(state.size())) : options::grid);
    if (shape.isEmpty()) {
      if (options.has(ReadOption.GRID)) {
        reading.decide(ReadOption.GRID, "none");
      }
      return file;
    }
    List<Coordinates> axes =
        own.map(GridColumns::coordinates).orElseGet(() -> Coordinates.of(shape.get()));
    Grid grid = options.wrapped(shape.get(), axes);
    try {
      grid = GridLayout.filled(grid, state.size());
    } catch (InvalidInputException e) {
      throw reading.error(
          "%s (%s). Give another --grid, or choose them with --columns.",
          e.getMessage(), Column.listed(state));
    }
    List<Column> columns = own.isPresent() || ordered ? state : sideBySide(grid);
    describe(columns, grid, Lists.transform(axes, Coordinates::name));
    return new DataFile(file.timeline(), columns, file.inputs(), Optional.of(grid), axes);
  }

  private List<Column> sideBySide(Grid grid) {
    if (grid.fields() > 1 && file.names().stream().map(GridLayout::stem).distinct().count() == 1) {
      reading.warn(
          "each run of %s columns is read as the variables at one point. If one whole field follows another, name the columns so, as in u1, u2, ..., v1, v2, ...",
          grid.fields());
    }
    return Arrays.stream(GridLayout.order(file.names(), grid)).mapToObj(file.state()::get).toList();
  }

  private void describe(List<Column> state, Grid grid, List<String> axes) {
    IntStream empty = IntStream.range(0, state.size()).filter(v -> state.get(v).isEmpty());
    long valued = grid.points() - empty.map(grid::point).distinct().count();
    String words = grid + " (" + Words.names(axes) + ")";
    words += grid.fields() == 1 ? "" : ", with " + grid.fields() + " variables at each point";
    if (valued < grid.points()) {
      words +=
          "; %s of the %s points have values, and the others are masked"
              .formatted(valued, grid.points());
    }
    reading.decide(ReadOption.GRID, words);
    StringJoiner periodic = new StringJoiner(" and ", "periodic along ", "");
    IntStream.range(0, grid.axes()).filter(grid::wraps).mapToObj(axes::get).forEach(periodic::add);
    reading.decide(ReadOption.WRAP, periodic.setEmptyValue("false: the edges are open").toString());
  }
}
