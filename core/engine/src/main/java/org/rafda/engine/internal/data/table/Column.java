package org.rafda.engine.internal.data.table;

import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.words.Words;

/**
 * One column of a file. It wraps its values without copying, and is equal only to itself.
 *
 * @param number the position in the file, from 1
 * @param heading the name as the file gives it, which may be empty or repeated
 * @param name the name, which is unique within a table
 * @param values one for each data row, with NaN for missing
 * @param fault the error about its first bad cell, which matters only if the column is used
 * @param texts the text that each code stands for, in a column of text
 * @param offset how far its dates' clock is ahead of UTC, if the file says
 * @param origin the array that it comes from, without the values; a blank one if it comes from text
 */
@SuppressWarnings("ArrayRecordComponent")
public record Column(
    int number,
    String heading,
    String name,
    Kind kind,
    double[] values,
    @Nullable InvalidInputException fault,
    List<String> texts,
    Optional<ZoneOffset> offset,
    DataArray origin) {
  /** What the values stand for. */
  public enum Kind {
    /** The numbers in the file. */
    NUMBER,
    /** Seconds since the start of 1970. */
    DATE,
    /** Seconds since midnight, or since the start of a recording. */
    TIME_OF_DAY,
    /** A code for each distinct text. */
    TEXT
  }

  /** Stands among the numbers of rows for a time at which the file has none. */
  public static final int GAP = -1;

  /** The origin of a column that comes from no array. */
  public static final DataArray BLANK = DataArray.of("", new int[0], position -> Double.NaN);

  private static final int LONGEST_NOTE = 30;

  /** A column of numbers that comes from no array. */
  public static Column of(int number, String heading, double[] values) {
    return of(number, heading, values, BLANK);
  }

  /** A column of an array. An empty heading gives the name {@code c<number>}. */
  public static Column of(int number, String heading, double[] values, DataArray origin) {
    Kind kind =
        switch (origin.meaning()) {
          case NUMBERS -> Kind.NUMBER;
          case DATES -> Kind.DATE;
          case DURATIONS -> Kind.TIME_OF_DAY;
        };
    return new Column(number, "", "", kind, values, null, List.of(), Optional.empty(), origin)
        .movedTo(number, heading);
  }

  /** A name from a file, without a terminal's colour codes and with other controls as spaces. */
  public static String tidy(String name) {
    return name.replaceAll("\\e\\[[0-9;]*m", "").replaceAll("\\p{Cc}", " ").strip();
  }

  /** This column as text, from the cell of each row, which is empty if it is missing. */
  public Column withTexts(List<String> cells) {
    Map<String, Double> codes = new LinkedHashMap<>();
    cells.stream()
        .filter(cell -> !cell.isEmpty())
        .forEach(cell -> codes.putIfAbsent(cell, 1.0 * codes.size()));
    double[] coded = cells.stream().mapToDouble(c -> codes.getOrDefault(c, Double.NaN)).toArray();
    List<String> labels = codes.keySet().stream().map(Column::tidy).toList();
    return new Column(number, heading, name, Kind.TEXT, coded, fault, labels, offset, origin);
  }

  /** This column as dates or times, on a clock that may be known to be ahead of UTC. */
  public Column withTimes(Kind kind, double[] seconds, Optional<ZoneOffset> offset) {
    return new Column(number, heading, name, kind, seconds, fault, texts, offset, origin);
  }

  /** This column at another position and under another heading. */
  public Column movedTo(int number, String heading) {
    String own = heading.isEmpty() ? "c" + number : heading;
    return new Column(number, heading, own, kind, values, fault, texts, offset, origin);
  }

  /** This column with a bad cell. */
  public Column withFault(@Nullable InvalidInputException fault) {
    return new Column(number, heading, name, kind, values, fault, texts, offset, origin);
  }

  public Column withValues(double[] values) {
    return new Column(number, heading, name, kind, values, fault, texts, offset, origin);
  }

  /** Some of its rows, counted from 0. A {@link #GAP} is a missing value. */
  public Column select(int[] rows) {
    return withValues(
        Arrays.stream(rows).mapToDouble(n -> n == GAP ? Double.NaN : values[n]).toArray());
  }

  Column withName(String name) {
    return new Column(number, heading, name, kind, values, fault, texts, offset, origin);
  }

  public static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }

  /** Their names in a message. */
  public static String listed(List<Column> columns) {
    return Words.names(names(columns));
  }

  /** Their numbers and names in a message. */
  public static String labels(List<Column> columns) {
    return Words.names(columns.stream().map(Column::label).toList());
  }

  /** Whether it holds plain numbers. */
  public boolean isNumeric() {
    return kind == Kind.NUMBER;
  }

  /** Whether its file says that it lies along an axis: "T" for time, or "E" for trials. */
  public boolean isAxis(String code) {
    return origin.attribute("axis").equals(code);
  }

  /** The cell of a row, from 0, in a column of text or numbers. */
  public Label cell(int row) {
    double value = values[row];
    return kind == Kind.TEXT && !Double.isNaN(value)
        ? new Label(texts.get((int) value), value + 1)
        : Label.of(value);
  }

  /** Throws the error about this column's first bad cell, if it has one. */
  public void requireSound() {
    if (fault != null) {
      throw fault;
    }
  }

  /** How many rows have no value. */
  public int missing() {
    return (int) Arrays.stream(values).filter(Double::isNaN).count();
  }

  /** Whether no row has a value. */
  public boolean isEmpty() {
    return fault == null && Arrays.stream(values).allMatch(Double::isNaN);
  }

  /** Whether the values are all there, and all the same. */
  public boolean isConstant() {
    return Arrays.stream(values).allMatch(value -> value == values[0]);
  }

  /** Whether it has a few values, all near the top: settings that are written beside the data. */
  public boolean isMarginNote() {
    int end = values.length;
    while (end > 0 && Double.isNaN(values[end - 1])) {
      end--;
    }
    return end > 0 && end <= LONGEST_NOTE && 4 * end <= values.length && values.length >= 10;
  }

  /** Whether every value that is present is a whole number in a range, ends included. */
  public boolean isWhole(double lowest, double highest) {
    DoublePredicate strays = v -> v - Math.rint(v) != 0 || v < lowest || v > highest;
    return isNumeric()
        && !isEmpty()
        && Arrays.stream(values).noneMatch(v -> !Double.isNaN(v) && strays.test(v));
  }

  /** Whether it holds names or whole numbers, each on two rows or more on average. */
  public boolean couldLabel() {
    return (kind == Kind.TEXT || isWhole(0, Double.MAX_VALUE))
        && 2 * Arrays.stream(values).distinct().count() <= values.length;
  }

  /** The month, from 1, that a word names in full or by three letters or more; or else 0. */
  public static int monthNamed(String word) {
    for (Month month : Month.values()) {
      if (word.length() >= 3 && month.name().regionMatches(true, 0, word, 0, word.length())) {
        return month.getValue();
      }
    }
    return 0;
  }

  /** The column in a message, such as "column 2 (Lynx)". */
  public String label() {
    return "column " + number + (heading.isEmpty() ? "" : " (" + name + ")");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return number;
  }
}
