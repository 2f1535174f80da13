package org.rafda.engine.internal.data.text;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.Sheet;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/** Reads a sheet of cells, as the text that it would be if saved with tabs. */
public final class SheetText {
  /** Cells that lie beyond so many empty columns are no part of the table. */
  private static final int WIDEST_GAP = 100;

  /** More empty rows than this are no run of missing values, but the way to a stray cell. */
  private static final int LONGEST_GAP = 1000;

  private SheetText() {}

  /** Reads the sheet that {@code --variable} names, or else the first that shows two numbers. */
  public static DataTable read(List<Sheet> sheets, Reading reading) {
    String text = text(choose(sheets, reading), reading);
    int skip = reading.options().count(ReadOption.SKIP);
    return TextFile.read(new Lines(text, skip, reading), Delimiter.TAB);
  }

  private static Sheet choose(List<Sheet> sheets, Reading reading) {
    Optional<String> wanted = reading.options().get(ReadOption.VARIABLE);
    Predicate<Sheet> fits =
        sheet ->
            wanted
                .map(sheet.name()::equalsIgnoreCase)
                .orElseGet(() -> !sheet.hidden() && hasNumbers(sheet));
    List<Sheet> fitting = sheets.stream().filter(fits).toList();
    String names = Words.names(sheets.stream().map(sheet -> Words.quote(sheet.name())).toList());
    if (fitting.isEmpty() && wanted.isPresent()) {
      throw reading.error(
          "it has no sheet %s for --variable. It has %s.", Words.quote(wanted.get()), names);
    }
    Sheet chosen = fitting.isEmpty() ? sheets.get(0) : fitting.get(0);
    if (fitting.size() > 1) {
      reading.warn(
          "of its sheets %s, only %s is read. Choose another with --variable.",
          names, Words.quote(chosen.name()));
    }
    reading.decide(ReadOption.VARIABLE, "sheet " + Words.quote(chosen.name()));
    return chosen;
  }

  private static boolean hasNumbers(Sheet sheet) {
    Stream<Sheet.Cell> values =
        Streams.stream(sheet.cells()).filter(cell -> Cells.isValue(cell.text()));
    return values.map(Sheet.Cell::row).distinct().limit(2).count() == 2;
  }

  /** Each row is on the line of its number. Empty columns to the left and right are left out. */
  private static String text(Sheet sheet, Reading reading) {
    List<Sheet.Cell> cells = new ArrayList<>();
    long characters = 0;
    for (Sheet.Cell cell : sheet.cells()) {
      cells.add(cell);
      characters += cell.text().length() + 1;
      if (characters > DataFormat.MOST_BYTES) {
        throw reading.error(DataFormat.TOO_MANY_BYTES);
      }
    }
    IntSummaryStatistics columns = busiestColumns(cells);
    Predicate<Sheet.Cell> far =
        cell -> cell.column() < columns.getMin() || cell.column() > columns.getMax();
    Sheet.Cell stray = cells.stream().filter(far).findFirst().orElse(null);
    if (stray != null) {
      reading.warn(
          "cells far from the table are left out, such as %s in row %s, column %s.",
          Words.quote(stray.text()), stray.row(), stray.column());
    }
    cells.removeIf(far);
    int width = columns.getMax() - columns.getMin() + 1;
    StringBuilder text = new StringBuilder();
    for (int row = 1, next = 0, written = 1; next < cells.size(); row++, written++) {
      int gap = cells.get(next).row() - row;
      if (gap > LONGEST_GAP && gap <= Limits.LINES) {
        reading.warn("its %s empty rows from row %s are passed over.", gap, row);
        text.append("\n".repeat(gap));
        row += gap;
      }
      reading.checkSize(written, width);
      List<String> line = new ArrayList<>(Collections.nCopies(width, ""));
      for (; next < cells.size() && cells.get(next).row() <= row; next++) {
        line.set(cells.get(next).column() - columns.getMin(), cells.get(next).text());
      }
      // An empty row is one of missing values, which a blank line would not be.
      String joined = Delimiter.TAB.join(line);
      text.append(joined.isBlank() ? "\"\"" : "").append(joined).append('\n');
    }
    return text.toString();
  }

  /** The columns of the cells in the block that has the most. */
  private static IntSummaryStatistics busiestColumns(List<Sheet.Cell> cells) {
    IntSummaryStatistics block = new IntSummaryStatistics();
    IntSummaryStatistics busiest = block;
    for (int column : cells.stream().mapToInt(Sheet.Cell::column).sorted().toArray()) {
      block = column - WIDEST_GAP > block.getMax() ? new IntSummaryStatistics() : block;
      block.accept(column);
      busiest = block.getCount() > busiest.getCount() ? block : busiest;
    }
    return busiest;
  }
}
