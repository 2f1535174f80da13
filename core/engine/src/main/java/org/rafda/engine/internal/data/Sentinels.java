package org.rafda.engine.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/** Numbers that stand for missing values: those that the user names, and those that look it. */
final class Sentinels {
  /** Fill values of 1e20 and above are common in climate data. */
  private static final double HUGE = 1e20;

  private static final int MOST_WARNINGS = 16;

  private Sentinels() {}

  /** The table with NaN for each number given to {@code --missing}. */
  static DataTable blank(DataTable table, ReadOptions options, Notes notes) {
    List<Column> columns = new ArrayList<>(table.columns());
    List<String> outcomes = new ArrayList<>(List.of("empty", "NA", "NaN"));
    for (String marker : options.list(ReadOption.MISSING)) {
      int equals = marker.lastIndexOf('=');
      double sentinel = DecimalMark.POINT.parse(marker.substring(equals + 1));
      if (equals > 0 && Double.isNaN(sentinel)) {
        throw ReadOption.MISSING.invalid(marker, "VALUE or COLUMN=NUMBER");
      }
      int only =
          equals > 0
              ? table.require(marker.substring(0, equals), ReadOption.MISSING, notes).number()
              : 0;
      double value =
          marker.toLowerCase(Locale.ROOT).matches("[+-]?inf(inity)?")
              ? (marker.startsWith("-") ? -1 : 1) * Double.POSITIVE_INFINITY
              : sentinel;
      columns.replaceAll(
          column ->
              column.kind() == Column.Kind.NUMBER && (only == 0 || only == column.number())
                  ? without(column, value)
                  : column);
      outcomes.add(marker);
    }
    notes.decide(ReadOption.MISSING, String.join(", ", outcomes));
    return table.withColumns(columns);
  }

  /** Warns of the first few columns that seem to hold a sentinel: a field may have thousands. */
  static void warnIfLikely(List<Column> columns, Notes notes) {
    columns.stream().flatMap(Sentinels::doubts).limit(MOST_WARNINGS).forEach(notes::warn);
  }

  /**
   * Words on the column's lowest or highest value, if it is a usual sentinel far from the others.
   */
  private static Stream<String> doubts(Column column) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (double value : column.values()) {
      lowest = value < lowest ? value : lowest;
      highest = value > highest ? value : highest;
    }
    return (lowest < highest ? Stream.of(lowest, highest) : Stream.<Double>empty())
        .filter(Sentinels::isUsual)
        .flatMap(extreme -> doubt(column, extreme));
  }

  private static Stream<String> doubt(Column column, double suspect) {
    double[] others =
        Arrays.stream(column.values())
            .filter(v -> v != suspect && !Double.isNaN(v))
            .sorted()
            .toArray();
    int count = column.values().length - column.missing() - others.length;
    double lowest = others[0];
    double highest = others[others.length - 1];
    double distance = Math.max(lowest - suspect, suspect - highest);
    boolean onlyNegative = suspect < 0 && lowest >= 0;
    boolean apart =
        suspect == -1
            ? onlyNegative && highest > 1
            : onlyNegative || distance > (highest - lowest) / 2;
    String value =
        suspect == (float) suspect && suspect != Math.rint(suspect)
            ? Float.toString((float) suspect)
            : Words.number(suspect);
    return Stream.of(
            "%s has %s on %s, apart from its other values (%s to %s). If that marks a missing value, give --missing %2$s."
                .formatted(
                    column.label(),
                    value,
                    Words.count(count, "row"),
                    Words.number(lowest),
                    Words.number(highest)))
        .filter(words -> apart && lowest < highest);
  }

  private static boolean isUsual(double value) {
    if (value == -1
        || value == -32768
        || value == 32767
        || value == 65535
        || Math.abs(value) >= HUGE * (1 - 1e-6)) {
      return true;
    }
    String digits = Float.toString((float) Math.abs(value)).replace(".0", "").replace(".", "");
    return Math.abs(value) >= 9
        && digits.replace("9", "").isEmpty()
        && (digits.length() > 1 || value < 0);
  }

  /** A file of single-precision floats holds the sentinel rounded. */
  private static Column without(Column column, double sentinel) {
    double single = (float) sentinel;
    if (Arrays.stream(column.values()).noneMatch(v -> v == sentinel || v == single)) {
      return column;
    }
    return column.withValues(
        Arrays.stream(column.values())
            .map(v -> v == sentinel || v == single ? Double.NaN : v)
            .toArray());
  }
}
