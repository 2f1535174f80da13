package org.rafda.engine.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Metadata;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.time.Timeline;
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
  /** The columns of a file. */
  static ExpectedColumns of(DataFile file) {
    return new ExpectedColumns(
        file.names(),
        file.columns().size(),
        file.source(),
        file.unit(),
        file.interval(),
        file.metadata());
  }

  /** Matches by name where both sides have names, and otherwise by position. */
  List<Column> find(Timeline timeline, ReadOptions options, Notes notes) {
    DataTable table = timeline.table();
    boolean named = !names.stream().allMatch(ExpectedColumns::isNumbered);
    List<Column> found = new ArrayList<>();
    for (int j = 0; j < names.size() && found.size() == j; j++) {
      String name = names.get(j);
      table
          .find(name)
          .filter(
              column -> column.kind() == Column.Kind.NUMBER && column.name().equalsIgnoreCase(name))
          .ifPresent(found::add);
    }
    if (found.size() == names.size() && (named || table.columns().size() == fileWidth)) {
      return found;
    }
    List<Column> state = inGridOrder(StateColumns.remaining(timeline, options, notes), options);
    List<String> present = Column.names(state);
    if (state.size() != names.size()
        || (named && !present.stream().allMatch(ExpectedColumns::isNumbered))) {
      throw mismatch(present, notes);
    }
    // One field on the same grid can lie only one way.
    if (present.equals(names)
        || options.grid().filter(grid -> grid.points() == names.size()).isPresent()) {
      return state;
    }
    notes.warn(
        "its columns %s are taken, in that order, for %s of %s."
            .formatted(Words.names(present), Words.names(names), owner));
    return state;
  }

  private static List<Column> inGridOrder(List<Column> state, ReadOptions options) {
    List<String> present = Column.names(state);
    return options
        .grid()
        .filter(grid -> !state.isEmpty() && state.size() % grid.points() == 0)
        .map(grid -> GridLayout.order(present, GridLayout.filled(grid, state.size())))
        .map(order -> Arrays.stream(order).mapToObj(state::get).toList())
        .orElse(state);
  }

  InvalidInputException mismatch(List<String> present, Notes notes) {
    return notes.error(
        "its columns do not match those of %s. It has %s (%s), and %s has %s (%s). Give --columns with one for each, in that order."
            .formatted(
                owner,
                Words.count(present.size(), "column"),
                Words.names(present),
                owner,
                names.size(),
                Words.names(names)));
  }

  /** Whether a name is one that stands for a position: c1, c2, ... */
  public static boolean isNumbered(String name) {
    return name.length() > 1
        && name.charAt(0) == 'c'
        && name.chars().skip(1).allMatch(Character::isDigit);
  }
}
