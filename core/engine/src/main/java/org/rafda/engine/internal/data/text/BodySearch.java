package org.rafda.engine.internal.data.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/**
 * Finds the data. Rows come in runs. A run belongs to the header above it, or with none to the run
 * before, and the data are the runs of the header that has the most rows.
 */
final class BodySearch {
  private final Lines lines;
  private final RowShape shape;
  private final Reading reading;
  private final Map<List<String>, Table> tables = new LinkedHashMap<>();

  /** The lines from index {@code from} up to {@code to}. */
  private record Run(int from, int to) {}

  /** The runs under one header, which is empty if there is none. The lines above start at top. */
  private record Table(List<String> header, int top, List<Run> runs) {
    int rows() {
      return runs.stream().mapToInt(run -> run.to - run.from).sum();
    }

    int first() {
      return runs.get(0).from;
    }

    int end() {
      return runs.get(runs.size() - 1).to;
    }
  }

  BodySearch(Lines lines, Delimiter delimiter) {
    this.lines = lines;
    reading = lines.reading;
    shape = new RowShape(lines.sample(reading.options().headerLine()), delimiter, reading);
  }

  Body find() {
    int start = lines.indexAfter(reading.options().headerLine());
    Table current = null;
    for (Run run = nextRun(start); run != null; run = nextRun(run.to)) {
      boolean footer = current != null && run.to == run.from + 1 && shape.isFooter(line(run.from));
      current = footer ? current : place(run, current);
    }
    if (tables.isEmpty()) {
      return unsound(start);
    }
    Comparator<Table> likely = Comparator.comparing(table -> !lines.isSetting(table.first()));
    Table data =
        start > 0
            ? tables.values().iterator().next()
            : Collections.max(tables.values(), likely.thenComparingInt(Table::rows));
    int[] rows =
        data.runs.stream().flatMapToInt(run -> IntStream.range(run.from, run.to)).toArray();
    tables.values().stream()
        .filter(other -> !other.equals(data))
        .forEach(other -> warn(other, data));
    warnOfOtherLines(rows);
    Body body = new Body(lines, shape, data.top, rows);
    boolean open = data.header.isEmpty() && !reading.has(ReadOption.HEADER);
    return open && NumericHeader.opens(body)
        ? new Body(lines, shape, data.top, Arrays.copyOfRange(rows, 1, rows.length))
        : body;
  }

  /** The next lines that have a sound row among them, and no title, header or note. */
  private @Nullable Run nextRun(int start) {
    int from = start;
    boolean sound = false;
    int to = start;
    for (; to < lines.size(); to = sound ? lines.pastNumbers(to + 1) : to + 1) {
      RowShape.Fit fit = shape.fit(line(to));
      if (fit == RowShape.Fit.OTHER && !sound) {
        from = to + 1;
      } else if (fit == RowShape.Fit.OTHER && !isRowWithWords(line(to), from)) {
        break;
      }
      sound |= fit == RowShape.Fit.ROW;
    }
    while (to > from + 1 && (isBare(to - 1) || shape.isFooter(line(to - 1))) && sound) {
      to--;
    }
    while (from < to - 1 && isBare(from) && !(from > 0 && shape.isFull(line(from - 1)))) {
      from++;
    }
    return sound ? new Run(from, to) : null;
  }

  /** Whether a line of words is one more row of the run that starts at {@code from}. */
  private boolean isRowWithWords(List<String> line, int from) {
    boolean header = from > 0 && line.equals(line(from - 1));
    return !header && shape.isFull(line) && (shape.width == 1 || Cells.hasValue(line));
  }

  /** Adds a run to its table, and returns the table that a later run with no header would join. */
  private Table place(Run run, @Nullable Table current) {
    int top = current == null ? 0 : current.end();
    List<String> header = headerOf(run, top);
    boolean known = !header.isEmpty() && tables.containsKey(header);
    if (current != null && !known && areSpoilt(current, run)) {
      current.runs.add(new Run(top, run.to));
      return current;
    }
    if (current != null && header.isEmpty()) {
      // Settings such as "Samples 20 20" can have the shape of rows, but start as rows do not.
      boolean alike = startAlike(run.from, top - 1);
      if (alike) {
        current.runs.add(run);
      }
      if (alike || shape.startsWithWords(line(run.from))) {
        return current;
      }
      tables.remove(header);
    }
    Table table = tables.computeIfAbsent(header, names -> new Table(names, top, new ArrayList<>()));
    table.runs.add(run);
    return table;
  }

  private boolean startAlike(int index, int other) {
    return shape.startsWithWords(line(index)) == shape.startsWithWords(line(other));
  }

  private List<String> headerOf(Run run, int top) {
    IntStream above = IntStream.range(Math.max(top, run.from - Header.REACH), run.from);
    return above
        .mapToObj(this::line)
        .filter(shape::isHeader)
        .reduce(List.of(), (far, near) -> near);
  }

  /** Whether the lines between a table and a run are rows that have words for all their values. */
  private boolean areSpoilt(Table table, Run run) {
    int top = table.end();
    return lines.number(run.from) - lines.number(top - 1) == run.from - top + 1
        && IntStream.range(top, run.from).allMatch(i -> shape.isFull(line(i)))
        && (!table.header.isEmpty() || table.rows() > 2);
  }

  private void warn(Table other, Table data) {
    int header = other.first();
    while (!other.header.isEmpty() && !line(header).equals(other.header)) {
      header--;
    }
    String remedy = " To read that one, give --header " + lines.number(header) + ".";
    if (startAlike(other.first(), data.first())) {
      reading.warn(
          "another table, of %s from line %s, is left out.%s",
          Words.count(other.rows(), "row"),
          lines.number(other.first()),
          other.header.isEmpty() ? "" : remedy);
    }
  }

  private void warnOfOtherLines(int[] rows) {
    int end = rows[rows.length - 1] + 1;
    int between = end - rows[0] - rows.length;
    if (between > 0) {
      int together =
          (int) IntStream.range(0, rows.length).takeWhile(i -> rows[i] == rows[0] + i).count();
      String first = lines.line(rows[0] + together).quoted();
      reading.warn(
          "%s among the rows %s not data, and left out, from %s. The rows on either side are joined.",
          Words.count(between, "line"), between == 1 ? "is" : "are", first);
    }
    OptionalInt below = IntStream.range(end, lines.size()).filter(i -> !isBare(i)).findFirst();
    if (below.isPresent()) {
      String first = lines.line(below.getAsInt()).quoted();
      reading.warn("%s and any below it are not data, and are left out.", first);
    }
  }

  /** No row is sound, so let the first that has a value be reported. */
  private Body unsound(int start) {
    int[] rows =
        IntStream.range(start, lines.size()).dropWhile(i -> !Cells.hasValue(line(i))).toArray();
    if (lines.size() == 0) {
      throw reading.error("it has no data rows: it is empty, or holds only comments.");
    }
    if (rows.length == 0 || shape.width == 0) {
      throw reading.error(
          "it has no data rows: no line from %s on is a row of numbers. Check the file, or give --delimiter.",
          lines.line(0).quoted());
    }
    return new Body(lines, shape, 0, rows);
  }

  private boolean isBare(int index) {
    return Cells.filledWidth(line(index)) == 0;
  }

  private List<String> line(int index) {
    return shape.delimiter.split(lines.text(index));
  }
}
