package org.rafda.engine.internal.data.time;

import java.util.List;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.words.Words;

/** The time of each row, the columns that it comes from, and its unit if that is known. */
final class Clock {
  private final List<Column> columns;
  private final double[] times;
  private final String unit;

  Clock(List<Column> columns, double[] times, String unit) {
    this.columns = List.copyOf(columns);
    this.times = times;
    this.unit = unit;
  }

  List<Column> columns() {
    return columns;
  }

  double[] times() {
    return times;
  }

  /** Whether the clock is only an index, which says nothing of the time between rows. */
  boolean countsRows() {
    Column column = columns.get(0);
    return unit.isEmpty() && !Headings.saysTime(column) && column.isWhole(0, Double.MAX_VALUE);
  }

  /** An amount of time in words, such as "3 months" or "0.1". */
  String describe(double amount) {
    return Words.number(amount) + (unit.isEmpty() ? "" : " " + unit + (amount == 1 ? "" : "s"));
  }
}
