package org.rafda.engine.internal.data.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * Finds the data. Rows come in runs. A run belongs to the header above it, or with none to the run
 * before, and the data are the runs of the header that has the most rows.
 */
final class BodySearch {
  private final Lines lines;
  private final RowShape shape;
  private final ReadOptions options;
  private final Notes notes;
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

  BodySearch(Lines lines, RowShape shape, ReadOptions options, Notes notes) {
    this.lines = lines;
    this.shape = shape;
    this.options = options;
    this.notes = notes;
  }

  Body find() {
    int start = lines.indexAfter(options.headerLine());
    Table current = null;
    for (Run run = nextRun(start); run != null; run = nextRun(run.to)) {
      boolean footer = current != null && run.to == run.from + 1 && shape.isFooter(line(run.from));
      current = footer ? current : place(run, current);
    }
    if (tables.isEmpty()) {
      return unsound(start);
    }
    Table data =
        start > 0
            ? tables.values().iterator().next()
            : Collections.max(
                tables.values(),
                Comparator.comparing((Table table) -> !lines.isSetting(table.first()))
                    .thenComparingInt(Table::rows));
    warnOfTheRest(data);
    int[] rows =
        data.runs.stream().flatMapToInt(run -> IntStream.range(run.from, run.to)).toArray();
    boolean numbered =
        data.header.isEmpty()
            && !options.has(ReadOption.HEADER)
            && NumericHeader.opens(new Body(lines, shape, data.top, rows), shape, notes);
    return new Body(
        lines, shape, data.top, numbered ? Arrays.copyOfRange(rows, 1, rows.length) : rows);
  }

  /** The next lines that have a sound row among them, and no title, header or note. */
  private @Nullable Run nextRun(int start) {
    int from = start;
    boolean sound = false;
    int to = start;
    for (; to < lines.size(); to = sound ? lines.pastNumbers(to + 1) : to + 1) {
      RowShape.Fit fit = shape.fit(line(to));
      if (fit == RowShape.Fit.OTHER && !(sound && isRowWithWords(line(to), from))) {
        if (sound) {
          break;
        }
        from = to + 1;
      }
      sound |= fit == RowShape.Fit.ROW;
    }
    if (!sound) {
      return null;
    }
    while (to > from + 1 && (isBare(to - 1) || shape.isFooter(line(to - 1)))) {
      to--;
    }
    while (from < to - 1 && isBare(from) && !(from > 0 && shape.isFull(line(from - 1)))) {
      from++;
    }
    return new Run(from, to);
  }

  /**
   * Whether a line of words that follows a row is a row too, in the run that starts at {@code
   * from}.
   */
  private boolean isRowWithWords(List<String> line, int from) {
    return shape.isFull(line)
        && (shape.width() == 1 || RowShape.hasValue(line))
        && !(from > 0 && line.equals(line(from - 1)));
  }

  /** Adds a run to its table, and returns the table that a later run with no header would join. */
  private Table place(Run run, @Nullable Table current) {
    int top = current == null ? 0 : current.end();
    List<String> header = headerOf(run, top);
    if (current != null
        && (header.isEmpty() || !tables.containsKey(header))
        && areSpoilt(current, run)) {
      current.runs.add(new Run(top, run.to));
      return current;
    }
    if (current != null && header.isEmpty()) {
      // Settings such as "Samples 20 20" can have the shape of rows, but start as rows do not.
      boolean alike = shape.startsWithWords(line(run.from)) == shape.startsWithWords(line(top - 1));
      if (alike) {
        current.runs.add(run);
      }
      if (alike || !shape.startsWithWords(line(top - 1))) {
        return current;
      }
      tables.remove(header);
    }
    Table table = tables.computeIfAbsent(header, names -> new Table(names, top, new ArrayList<>()));
    table.runs.add(run);
    return table;
  }

  private List<String> headerOf(Run run, int top) {
    for (int i = run.from - 1; i >= Math.max(top, run.from - 4); i--) {
      if (shape.isHeader(line(i))) {
        return line(i);
      }
    }
    return List.of();
  }

  /** Whether the lines between a table and a run are rows that have words for all their values. */
  private boolean areSpoilt(Table table, Run run) {
    int top = table.end();
    return (table.rows() > 2 || !table.header.isEmpty())
        && lines.number(run.from) - lines.number(top - 1) == run.from - top + 1
        && IntStream.range(top, run.from).allMatch(i -> shape.isFull(line(i)));
  }

  private void warnOfTheRest(Table data) {
    for (Table other : tables.values()) {
      if (!other.equals(data)
          && shape.startsWithWords(line(other.first()))
              == shape.startsWithWords(line(data.first()))) {
        int number = lines.number(other.first());
        notes.warn(
            "another table, of %s from line %s, is left out.%s"
                .formatted(
                    Words.count(other.rows(), "row"),
                    number,
                    (other.header.isEmpty()
                        ? ""
                        : " To read that one, give --header " + headerLine(other) + ".")));
      }
    }
    int between = data.end() - data.first() - data.rows();
    if (between > 0) {
      int first =
          IntStream.range(1, data.runs.size())
              .filter(i -> data.runs.get(i).from > data.runs.get(i - 1).to)
              .map(i -> data.runs.get(i - 1).to)
              .findFirst()
              .orElseThrow();
      notes.warn(
          "%s among the rows %s not data, and left out, from %s. The rows on either side are joined."
              .formatted(
                  Words.count(between, "line"),
                  (between == 1 ? "is" : "are"),
                  lines.line(first).quoted()));
    }
    IntStream.range(data.end(), lines.size())
        .filter(i -> !isBare(i))
        .findFirst()
        .ifPresent(
            i ->
                notes.warn(
                    lines.line(i).quoted() + " and any below it are not data, and are left out."));
  }

  private int headerLine(Table table) {
    int index = table.first();
    while (!line(index).equals(table.header)) {
      index--;
    }
    return lines.number(index);
  }

  /** No row is sound, so let the first that has a value be reported. */
  private Body unsound(int start) {
    int first = start;
    while (first < lines.size() && !RowShape.hasValue(line(first))) {
      first++;
    }
    if (first == lines.size() || shape.width() == 0) {
      throw notes.error(
          lines.size() == 0
              ? "it has no data rows: it is empty, or holds only comments."
              : "it has no data rows: no line from "
                  + lines.line(0).quoted()
                  + " on is a row of numbers. Check the file, or give --delimiter.");
    }
    return new Body(lines, shape, 0, IntStream.range(first, lines.size()).toArray());
  }

  private boolean isBare(int index) {
    return Cells.filledWidth(line(index)) == 0;
  }

  private List<String> line(int index) {
    return shape.delimiter().split(lines.text(index));
  }
}
