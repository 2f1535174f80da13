package org.rafda.engine.internal.data.time;

import org.rafda.engine.internal.data.table.Column;

/** A part of a date that may have a column to itself, from the coarsest to the finest. */
enum CalendarPart {
  YEAR(0, 9999, "year yr yyyy yy jahr"),
  QUARTER(1, 4, "quarter qtr"),
  MONTH(1, 12, "month mon mo mm mth monat"),
  WEEK(1, 53, "week wk"),
  DAY_OF_YEAR(1, 366, "doy yday dayofyear day"),
  DAY(1, 31, "day dd dy da tag"),
  WEEKDAY(0, 7, "weekday dow wday dayofweek"),
  HOUR(0, 24, "hour hr hh"),
  MINUTE(0, 59, "minute min mn mi mm"),
  SECOND(0, 60, "second sec ss");

  private final int lowest;
  private final int highest;
  private final String headings;

  CalendarPart(int lowest, int highest, String headings) {
    this.lowest = lowest;
    this.highest = highest;
    this.headings = " " + headings + " ";
  }

  boolean names(Column column) {
    return headings.contains(" " + Headings.firstWord(column) + " ") && fits(column);
  }

  boolean fits(Column column) {
    return column.isWhole(lowest, highest);
  }
}
