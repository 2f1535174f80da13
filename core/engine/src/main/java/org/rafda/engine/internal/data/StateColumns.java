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
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.data.time.Timeline;

/** Chooses the columns to learn: those that the user names, or all numbers with no other role. */
record StateColumns(Timeline timeline, DataTable table, Reading reading) {
  StateColumns(Timeline timeline) {
    this(timeline, timeline.table(), timeline.table().reading());
  }

  /** The file with its inputs and its state, but as yet on no grid. */
  DataFile choose(Optional<ExpectedColumns> expected) {
    List<Column> inputs = given(ReadOption.INPUTS);
    if (reading.has(ReadOption.INPUTS)) {
      settle(ReadOption.INPUTS, inputs);
    }
    for (Column input : inputs) {
      if (otherRole(input) != ColumnRole.TIME) {
        timeline.roles().put(input.number(), ColumnRole.INPUT);
      }
    }
    List<Column> state =
        reading.has(ReadOption.COLUMNS)
            ? given(ReadOption.COLUMNS).stream()
                .filter(c -> otherRole(c) != ColumnRole.INPUT)
                .toList()
            : expected.map(other -> other.find(table, this::remaining)).orElseGet(this::remaining);
    if (expected.isPresent() && expected.get().names().size() != state.size()) {
      throw expected.get().mismatch(state, reading);
    }
    if (state.isEmpty()) {
      throw reading.error(
          "no column of numbers is left to learn among %s. Choose one with --columns.",
          Column.listed(table.columns()));
    }
    settle(ReadOption.COLUMNS, state);
    Sentinels.warnIfLikely(state, reading);
    return new DataFile(timeline, state, inputs, Optional.empty(), List.of());
  }

  /** The role of a column that is not state. */
  ColumnRole otherRole(Column column) {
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

  private List<Column> given(ReadOption option) {
    Set<Column> chosen = new LinkedHashSet<>();
    for (String reference : reading.options().list(option)) {
      for (Column column : range(option, reference)) {
        if (!column.isNumeric()) {
          String held = column.kind() == Column.Kind.TEXT ? "text" : "dates or times";
          Reading first = table.at(0, column);
          throw first.error(
              "the column holds %s, which cannot be learned. Leave it out of %s.",
              held, option.flag());
        }
        if (!chosen.add(column)) {
          throw reading.error("%s is in %s twice.", column.label(), option.flag());
        }
      }
    }
    return List.copyOf(chosen);
  }

  /** One column, or those of a range such as 3:6. */
  private List<Column> range(ReadOption option, String reference) {
    String[] ends = reference.split(":", -1);
    if (ends.length != 2 || table.find(reference).isPresent()) {
      return List.of(table.require(reference, option));
    }
    int from = table.require(ends[0], option).number();
    int to = table.require(ends[1], option).number();
    if (to < from) {
      throw option.invalid(reference, "a range from left to right");
    }
    return table.columns().subList(from - 1, to);
  }

  /** The columns of the file's grid, or else all that have no other role. */
  private List<Column> remaining() {
    boolean gridded = table.grid().isPresent() || reading.options().grid().isPresent();
    List<Column> state = new ArrayList<>();
    for (Column column : table.grid().map(grid -> grid.among(table)).orElse(table.columns())) {
      ColumnRole role = otherRole(column);
      // A point of a grid keeps its place, however few values it has.
      boolean sparse = gridded && (role == ColumnRole.EMPTY || role == ColumnRole.NOTE);
      if (column.isNumeric() && (role == ColumnRole.UNUSED || sparse)) {
        state.add(column);
      } else if (role == ColumnRole.TEXT) {
        reading.warn("%s holds text, and is left out.", column.label());
      } else if (role == ColumnRole.EMPTY) {
        reading.warn("%s has no values, and is left out.", column.label());
      } else if (role == ColumnRole.NOTE) {
        reading.warn(
            "%s has values only in its first rows, and is left out as a note. To learn it, name it in --columns.",
            column.label());
      }
    }
    return state;
  }

  /** Takes columns into use, from when on a bad cell in them matters. */
  private void settle(ReadOption option, List<Column> columns) {
    for (Column column : columns) {
      column.requireSound();
      double[] values = column.values();
      for (int row = 0; row < values.length; row++) {
        if (Double.isInfinite(values[row])) {
          String marker = values[row] < 0 ? "-inf" : "inf";
          Reading cell = table.at(row, column);
          throw cell.error("the value is not finite. Mend it, or give --missing %s.", marker);
        }
      }
    }
    reading.decide(option, Column.listed(columns));
  }
}
