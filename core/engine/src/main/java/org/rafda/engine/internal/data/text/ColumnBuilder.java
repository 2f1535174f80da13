package org.rafda.engine.internal.data.text;

import com.google.common.base.Strings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/** Gathers the cells of one column, and then tells whether they are numbers, dates or text. */
final class ColumnBuilder {
  private final Body body;
  private final Reading reading;
  private final DecimalMark mark;
  private Column column;

  /** The cells that are neither numbers nor missing; allocated when the first is met. */
  private @Nullable String[] texts = new String[0];

  ColumnBuilder(int number, String heading, Body body, DecimalMark mark) {
    this.body = body;
    this.mark = mark;
    reading = body.lines().reading;
    column = Column.of(number, heading, new double[body.rows()]);
  }

  void set(int row, double value) {
    column.values()[row] = value;
  }

  void set(int row, String cell) {
    double value = mark.parse(cell);
    set(row, value);
    boolean doubtful = mark == DecimalMark.COMMA && cell.contains(".") && !cell.contains(",");
    if (Double.isNaN(value) && !body.shape().isMissing(cell)) {
      texts = texts.length == 0 ? new String[body.rows()] : texts;
      texts[row] = cell;
    } else if (doubtful
        && !Double.isNaN(value)
        && column.fault() == null
        && !reading.has(ReadOption.DECIMAL)) {
      String cause = "is ambiguous: the file has decimal commas, so its point may mark thousands.";
      column = faulty(column, row, cause + " If so, give --decimal comma.");
    }
  }

  Column build() {
    if (texts.length == 0 || column.fault() != null) {
      return column;
    }
    List<String> words = Arrays.stream(texts).filter(Objects::nonNull).toList();
    int numbers = texts.length - column.missing();
    @Nullable Timestamp[] stamps = new Timestamp[texts.length];
    Arrays.setAll(stamps, row -> Timestamp.parse(Strings.nullToEmpty(texts[row])).orElse(null));
    if (2 * Arrays.stream(stamps).filter(Objects::nonNull).count() > words.size() + numbers) {
      return dates(new DateColumn(stamps));
    }
    if (numbers == 0 && words.stream().allMatch(word -> Column.monthNamed(word) > 0)) {
      return column.withValues(
          Arrays.stream(texts)
              .mapToDouble(text -> text == null ? Double.NaN : Column.monthNamed(text))
              .toArray());
    }
    long numerals =
        words.stream().filter(word -> Cells.isNumeral(word) && !Cells.isTime(word)).count();
    if (10 * (numbers + numerals) >= words.size()) {
      return damaged(Arrays.asList(texts).indexOf(words.get(0)), words.get(0));
    }
    IntFunction<String> label = row -> texts[row] == null ? column.cell(row).text() : texts[row];
    return column.withTexts(IntStream.range(0, texts.length).mapToObj(label).toList());
  }

  private Column damaged(int row, String cell) {
    String cause = Cells.isInfinite(cell) ? "is not a finite number" : "is not a number";
    cause +=
        Cells.isValue(cell) && cell.contains(mark == DecimalMark.POINT ? "," : ".")
            ? " with a decimal %s. Use one decimal mark throughout, or give --decimal."
                .formatted(mark.name().toLowerCase(Locale.ROOT))
            : ". Mend it, or give --missing %s if it marks a missing value, or leave the column out with --columns."
                .formatted(Words.quote(cell));
    if (row == 0 && column.heading().isEmpty()) {
      cause += " If the line is a header, give --header " + body.lineNumber(0) + ".";
    }
    return faulty(column, row, cause);
  }

  private Column dates(DateColumn dates) {
    boolean given = reading.has(ReadOption.DATES);
    List<String> orders = given ? reading.options().list(ReadOption.DATES) : dates.orders();
    double[] seconds = dates.seconds(orders.get(0));
    double[] otherwise = dates.seconds(orders.get(orders.size() - 1));
    Column.Kind kind = dates.hasDate() ? Column.Kind.DATE : Column.Kind.TIME_OF_DAY;
    Column read = column.withTimes(kind, seconds, dates.offset);
    for (int row = 0; row < seconds.length; row++) {
      if (Double.isNaN(seconds[row])
          && (texts[row] != null || !Double.isNaN(column.values()[row]))) {
        String cause = "is not a %s like the others. Mend it, or give --dates, or --time none.";
        return faulty(read, row, cause.formatted(dates.hasDate() ? "date" : "time"));
      }
      if (Double.compare(seconds[row], otherwise[row]) != 0) {
        String cause = "is ambiguous. Give --dates %s for the order of day, month and year.";
        return faulty(read, row, cause.formatted(String.join(" or --dates ", orders)));
      }
    }
    if (given || dates.dependsOnOrder()) {
      reading.decide(ReadOption.DATES, orders.get(0) + " in " + column.label());
    }
    return read;
  }

  private Column faulty(Column read, int row, String cause) {
    Reading place = reading.about(", line " + body.lineNumber(row) + ", " + column.label());
    String cell = body.cells(row).get(column.number() - 1);
    return read.withFault(place.error("%s %s", Words.quote(cell), cause));
  }
}
