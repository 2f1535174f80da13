package org.rafda.engine.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/** Numbers that stand for missing values: those that the user names, and those that look it. */
final class Sentinels {
  /** Fill values of 1e20 and above are common in climate data. */
  private static final double HUGE = 1e20 * (1 - 1e-6);

  /** Minus one, the ends of 16-bit integers, and runs of nines, as floats print them. */
  private static final Pattern USUAL =
      Pattern.compile("(-1|-32768|32767|65535|-9|-?99+)\\.0|-?9+\\.9+");

  private static final int MOST_WARNINGS = 16;

  private Sentinels() {}

  /** A copy of the table, with NaN for each number given to {@code --missing}. */
  static DataTable blank(DataTable table) {
    List<Column> columns = new ArrayList<>(table.columns());
    StringJoiner markers = new StringJoiner(", ").add("empty, NA, NaN");
    for (String marker : table.reading().options().list(ReadOption.MISSING)) {
      int equals = marker.lastIndexOf('=');
      double value =
          marker.matches("(?i)[+-]?inf(inity)?")
              ? (marker.startsWith("-") ? -1 : 1) * Double.POSITIVE_INFINITY
              : DecimalMark.POINT.parse(marker.substring(equals + 1));
      if (equals > 0 && Double.isNaN(value)) {
        throw ReadOption.MISSING.invalid(marker, "VALUE or COLUMN=NUMBER");
      }
      int only =
          equals > 0 ? table.require(marker.substring(0, equals), ReadOption.MISSING).number() : 0;
      columns.replaceAll(c -> only == 0 || only == c.number() ? without(c, value) : c);
      markers.add(marker);
    }
    table.reading().decide(ReadOption.MISSING, markers.toString());
    return table.withColumns(columns);
  }

  /** A file of single-precision floats holds the sentinel rounded. */
  private static Column without(Column column, double sentinel) {
    DoublePredicate marks = value -> value == sentinel || value == (float) sentinel;
    double[] values = column.values();
    return column.isNumeric() && Arrays.stream(values).anyMatch(marks)
        ? column.withValues(
            Arrays.stream(values).map(v -> marks.test(v) ? Double.NaN : v).toArray())
        : column;
  }

  /** Warns of the first few columns that seem to hold a sentinel: a field may have thousands. */
  static void warnIfLikely(List<Column> columns, Reading reading) {
    int enough = reading.warnings().size() + MOST_WARNINGS;
    for (Column column : columns) {
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (double value : column.values()) {
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
      }
      for (double extreme : new double[] {lowest, highest}) {
        boolean usual = Math.abs(extreme) >= HUGE || USUAL.matcher("" + (float) extreme).matches();
        if (usual && reading.warnings().size() < enough) {
          warnIfApart(column, extreme, reading);
        }
      }
    }
  }

  private static void warnIfApart(Column column, double suspect, Reading reading) {
    DoubleSummaryStatistics others =
        Arrays.stream(column.values()).filter(v -> Math.abs(v - suspect) > 0).summaryStatistics();
    double lowest = others.getMin();
    double highest = others.getMax();
    boolean onlyNegative = suspect < 0 && lowest >= 0;
    boolean far = Math.max(lowest - suspect, suspect - highest) > (highest - lowest) / 2;
    if (lowest < highest && (suspect == -1 ? onlyNegative && highest > 1 : onlyNegative || far)) {
      boolean single = suspect == (float) suspect && suspect != Math.rint(suspect);
      String value = single ? Float.toString((float) suspect) : Words.number(suspect);
      String rows =
          Words.count(column.values().length - column.missing() - others.getCount(), "row");
      reading.warn(
          "%s has %s on %s, apart from its other values (%s to %s). If that marks a missing value, give --missing %2$s.",
          column.label(), value, rows, Words.number(lowest), Words.number(highest));
    }
  }
}
