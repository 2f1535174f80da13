package org.rafda.engine.internal.data.text;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/** Gathers the cells of one column, and then tells whether they are numbers, dates or text. */
final class ColumnBuilder {
  private final Column column;
  private final Body body;
  private final DecimalMark mark;
  private final Cells cells;

  /** The cells that are neither numbers nor missing; allocated when the first is met. */
  private @Nullable String[] texts = new String[0];

  private int numberCount;
  private int textCount;
  private int firstDoubtful = -1;

  ColumnBuilder(int number, String heading, Body body, DecimalMark mark, Cells cells) {
    this.column = Column.of(number, heading, Column.Kind.NUMBER, new double[body.rows()]);
    this.body = body;
    this.mark = mark;
    this.cells = cells;
  }

  void set(int row, double value) {
    column.values()[row] = value;
    numberCount++;
  }

  void set(int row, String cell) {
    double value = mark.parse(cell);
    column.values()[row] = value;
    if (!Double.isNaN(value)) {
      numberCount++;
      if (firstDoubtful < 0
          && mark == DecimalMark.COMMA
          && cell.contains(".")
          && !cell.contains(",")) {
        firstDoubtful = row;
      }
    } else if (!cells.isMissing(cell)) {
      if (textCount++ == 0) {
        texts = new String[body.rows()];
      }
      texts[row] = cell;
    }
  }

  Column build(ReadOptions options, Notes notes) {
    if (firstDoubtful >= 0 && !options.has(ReadOption.DECIMAL)) {
      return faulty(
          column,
          firstDoubtful,
          "is ambiguous: the file has decimal commas, so its point may mark thousands. If so, give --decimal comma.",
          notes);
    }
    if (textCount == 0) {
      return column;
    }
    @Nullable Timestamp[] stamps = new Timestamp[texts.length];
    int stampCount = 0;
    int monthCount = 0;
    int numeralCount = 0;
    for (int row = 0; row < texts.length; row++) {
      String text = texts[row];
      if (text != null) {
        stamps[row] = Timestamp.parse(text).orElse(null);
        stampCount += stamps[row] == null ? 0 : 1;
        monthCount += Column.monthNamed(text) > 0 ? 1 : 0;
        numeralCount += stamps[row] == null && Cells.isNumeral(text) ? 1 : 0;
      }
    }
    if (2 * stampCount > textCount + numberCount) {
      return dates(stamps, options, notes);
    }
    if (monthCount == textCount && numberCount == 0) {
      return column.withValues(
          Arrays.stream(texts)
              .mapToDouble(text -> text == null ? Double.NaN : Column.monthNamed(text))
              .toArray());
    }
    return 10 * (numberCount + numeralCount) >= textCount ? damaged(notes) : labels();
  }

  private Column damaged(Notes notes) {
    int row = 0;
    while (texts[row] == null) {
      row++;
    }
    String cell = cell(row);
    String remedy =
        Cells.isValue(cell) && cell.contains(mark == DecimalMark.POINT ? "," : ".")
            ? " with a decimal "
                + mark.name().toLowerCase(Locale.ROOT)
                + ". Use one decimal mark throughout, or give --decimal."
            : ". Mend it, or give --missing "
                + Words.quote(cell)
                + " if it marks a missing value, or leave the column out with --columns.";
    String hint =
        row == 0 && column.heading().isEmpty()
            ? " If the line is a header, give --header " + body.lineNumber(0) + "."
            : "";
    return faulty(
        column,
        row,
        (Cells.isInfinite(cell) ? "is not a finite number" : "is not a number") + remedy + hint,
        notes);
  }

  private Column labels() {
    Map<String, Integer> codes = new LinkedHashMap<>();
    double[] values = new double[texts.length];
    for (int row = 0; row < values.length; row++) {
      boolean missing = texts[row] == null && Double.isNaN(column.values()[row]);
      String label = texts[row] == null ? Label.of(column.values()[row]).text() : texts[row];
      values[row] = missing ? Double.NaN : codes.computeIfAbsent(label, unused -> codes.size());
    }
    return column.withValues(values).withTexts(codes.keySet().stream().map(Column::tidy).toList());
  }

  private Column dates(@Nullable Timestamp[] stamps, ReadOptions options, Notes notes) {
    boolean dated = Arrays.stream(stamps).anyMatch(stamp -> stamp != null && stamp.hasDate());
    DateColumn dates = new DateColumn(stamps);
    List<String> orders =
        options.has(ReadOption.DATES) ? options.list(ReadOption.DATES) : dates.orders();
    double[] seconds = dates.seconds(orders.get(0));
    Column naive =
        Column.of(
            column.number(),
            column.heading(),
            dated ? Column.Kind.DATE : Column.Kind.TIME_OF_DAY,
            seconds);
    Column read = naive.withOffset(dates.offset());
    double[] otherwise = dates.seconds(orders.get(orders.size() - 1));
    for (int row = 0; row < seconds.length; row++) {
      if (Double.isNaN(seconds[row])
          && (texts[row] != null || !Double.isNaN(column.values()[row]))) {
        return faulty(
            read,
            row,
            "is not a "
                + (dated ? "date" : "time")
                + " like the others. Mend it, or give --dates, or --time none.",
            notes);
      }
      if (Double.compare(seconds[row], otherwise[row]) != 0) {
        return faulty(
            read,
            row,
            "is ambiguous. Give --dates "
                + String.join(" or --dates ", orders)
                + " for the order of day, month and year.",
            notes);
      }
    }
    if (dates.dependsOnOrder() || options.has(ReadOption.DATES)) {
      notes.decide(ReadOption.DATES, orders.get(0) + " in " + column.label());
    }
    return read;
  }

  private Column faulty(Column read, int row, String cause, Notes notes) {
    return read.withFault(
        notes.error(
            "line " + body.lineNumber(row) + ", " + column.label(),
            Words.quote(cell(row)) + " " + cause));
  }

  private String cell(int row) {
    return body.cells(row).get(column.number() - 1);
  }
}
