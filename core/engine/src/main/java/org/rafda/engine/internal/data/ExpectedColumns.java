package org.rafda.engine.internal.data;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Metadata;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/**
 * The columns that a file must have to go with a model, or with another file.
 *
 * @param names the state columns, in order
 * @param fileWidth the number of columns in the file that they came from
 * @param owner whose columns they are, for messages: "the model" or a file's name
 * @param unit that in which their dates were counted; empty if none is known
 * @param interval the time between their rows
 * @param metadata their coordinates and units
 */
public record ExpectedColumns(
    List<String> names,
    int fileWidth,
    String owner,
    String unit,
    double interval,
    Metadata metadata) {
  static ExpectedColumns of(DataFile file) {
    int width = file.columns().size();
    return new ExpectedColumns(
        file.names(), width, file.source(), file.unit(), file.interval(), file.metadata());
  }

  /** Matches by name where both sides have names, and otherwise the candidates by position. */
  List<Column> find(DataTable table, Supplier<List<Column>> candidates) {
    Map<String, Column> exact = Maps.uniqueIndex(table.columns(), Column::name);
    List<Column> found = new ArrayList<>();
    for (int j = 0; j < names.size() && found.size() == j; j++) {
      String name = names.get(j);
      Optional.ofNullable(exact.get(name))
          .or(() -> table.find(name))
          .filter(c -> c.isNumeric() && c.name().equalsIgnoreCase(name))
          .ifPresent(found::add);
    }
    if (found.size() == names.size() && (areNamed(names) || exact.size() == fileWidth)) {
      return found;
    }
    Reading reading = table.reading();
    Optional<Grid> grid = reading.options().grid();
    List<Column> state = candidates.get();
    if (grid.isPresent() && !state.isEmpty() && state.size() % grid.get().points() == 0) {
      int[] order =
          GridLayout.order(Column.names(state), GridLayout.filled(grid.get(), state.size()));
      state = Arrays.stream(order).mapToObj(state::get).toList();
    }
    if (state.size() != names.size() || (areNamed(names) && areNamed(Column.names(state)))) {
      throw mismatch(state, reading);
    }
    // One field on the same grid can lie only one way.
    if (!Column.names(state).equals(names) && grid.map(Grid::points).orElse(0) != names.size()) {
      reading.warn(
          "its columns %s are taken, in that order, for %s of %s.",
          Column.listed(state), Words.names(names), owner);
    }
    return state;
  }

  InvalidInputException mismatch(List<Column> present, Reading reading) {
    String count = Words.count(present.size(), "column");
    return reading.error(
        "its columns do not match those of %s. It has %s (%s), and %1$s has %s (%s). Give --columns with one for each, in that order.",
        owner, count, Column.listed(present), names.size(), Words.names(names));
  }

  private static boolean areNamed(List<String> names) {
    return !names.stream().allMatch(ExpectedColumns::isNumbered);
  }

  /** Whether a name is one that stands for a position: c1, c2, ... */
  public static boolean isNumbered(String name) {
    return name.matches("c\\d+");
  }
}
