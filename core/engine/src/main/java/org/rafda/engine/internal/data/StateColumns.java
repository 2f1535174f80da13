package org.rafda.engine.internal.data;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.ColumnRole;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.GridColumns;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.time.Timeline;
import org.rafda.engine.internal.words.Words;

/**
 * Chooses the columns to learn: those that the user names, or all the numbers with no other role.
 */
final class StateColumns {
  private StateColumns() {}

  /** The columns that the user names as inputs. */
  static List<Column> inputs(DataTable table, ReadOptions options, Notes notes) {
    if (!options.has(ReadOption.INPUTS)) {
      return List.of();
    }
    List<Column> inputs = given(ReadOption.INPUTS, table, options, notes);
    inputs.forEach(column -> requireSound(column, table, notes));
    notes.decide(ReadOption.INPUTS, Words.names(Column.names(inputs)));
    return inputs;
  }

  static List<Column> choose(
      Timeline timeline, ReadOptions options, Optional<ExpectedColumns> expected, Notes notes) {
    List<Column> state =
        options.has(ReadOption.COLUMNS)
            ? given(ReadOption.COLUMNS, timeline.table(), options, notes).stream()
                .filter(column -> otherRole(column, timeline) != ColumnRole.INPUT)
                .toList()
            : expected.isPresent()
                ? expected.get().find(timeline, options, notes)
                : remaining(timeline, options, notes);
    if (expected.isPresent() && expected.get().names().size() != state.size()) {
      throw expected.get().mismatch(Column.names(state), notes);
    }
    if (state.isEmpty()) {
      throw notes.error(
          "no column of numbers is left to learn among "
              + Words.names(timeline.table().names())
              + ". Choose one with --columns.");
    }
    state.forEach(column -> requireSound(column, timeline.table(), notes));

    Sentinels.warnIfLikely(state, notes);
    notes.decide(ReadOption.COLUMNS, Words.names(Column.names(state)));
    return state;
  }

  /** The role of a column that is not state. */
  static ColumnRole otherRole(Column column, Timeline timeline) {
    ColumnRole role =
        column.kind() == Column.Kind.TEXT
            ? ColumnRole.TEXT
            : column.isEmpty()
                ? ColumnRole.EMPTY
                : column.origin().role() != DataArray.Role.DATA
                    ? ColumnRole.AUXILIARY
                    : column.isMarginNote() ? ColumnRole.NOTE : ColumnRole.UNUSED;
    return timeline.roles().getOrDefault(column.number(), role);
  }

  private static List<Column> given(
      ReadOption option, DataTable table, ReadOptions options, Notes notes) {
    Set<Column> state = new LinkedHashSet<>();
    for (String reference : options.list(option)) {
      for (Column column : range(option, reference, table, notes)) {
        if (column.kind() != Column.Kind.NUMBER) {
          throw notes.error(
              table.place(0, column),
              "the column holds %s, which cannot be learned. Leave it out of %s."
                  .formatted(
                      (column.kind() == Column.Kind.TEXT ? "text" : "dates or times"),
                      option.flag()));
        }
        if (!state.add(column)) {
          throw notes.error(column.label() + " is in " + option.flag() + " twice.");
        }
      }
    }
    return List.copyOf(state);
  }

  /** One column, or those of a range such as 3:6. */
  private static List<Column> range(
      ReadOption option, String reference, DataTable table, Notes notes) {
    String[] ends = reference.split(":", -1);
    if (ends.length != 2 || table.find(reference).isPresent()) {
      return List.of(table.require(reference, option, notes));
    }
    int from = table.require(ends[0], option, notes).number();
    int to = table.require(ends[1], option, notes).number();
    if (to < from) {
      throw option.invalid(reference, "a range from left to right");
    }
    return table.columns().subList(from - 1, to);
  }

  /** The columns of the file's grid, or else all that have no other role. */
  static List<Column> remaining(Timeline timeline, ReadOptions options, Notes notes) {
    Optional<GridColumns> grid = timeline.table().grid();
    List<Column> state = new ArrayList<>();
    for (Column column : timeline.table().columns()) {
      ColumnRole role = otherRole(column, timeline);
      // A point of a grid keeps its place, however few values it has.
      boolean sparse = role == ColumnRole.EMPTY || role == ColumnRole.NOTE;
      if (grid.isPresent() && !grid.get().contains(column)) {
        continue;
      }
      if (column.kind() == Column.Kind.NUMBER
          && (role == ColumnRole.UNUSED
              || (sparse && (grid.isPresent() || options.grid().isPresent())))) {
        state.add(column);
      } else if (role == ColumnRole.TEXT || role == ColumnRole.EMPTY) {
        notes.warn(
            column.label()
                + (role == ColumnRole.TEXT ? " holds text" : " has no values")
                + ", and is left out.");
      } else if (role == ColumnRole.NOTE) {
        notes.warn(
            column.label()
                + " has values only in its first rows, and is left out as a note. To learn it, name it in --columns.");
      }
    }
    return state;
  }

  private static void requireSound(Column column, DataTable table, Notes notes) {
    column.requireSound();
    double[] values = column.values();
    for (int row = 0; row < values.length; row++) {
      if (Double.isInfinite(values[row])) {
        throw notes.error(
            table.place(row, column),
            "the value is not finite. Mend it, or give --missing "
                + (values[row] < 0 ? "-inf" : "inf")
                + ".");
      }
    }
  }
}
