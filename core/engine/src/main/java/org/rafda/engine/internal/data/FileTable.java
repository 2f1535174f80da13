package org.rafda.engine.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.time.FileSequence;

/**
 * One of several files, read into a table that may yet be joined to the others.
 *
 * @param span its times, if it has the columns, coordinates and units of the first file
 * @param table gives the table, which need not be held as one meanwhile
 */
record FileTable(
    String format,
    Notes notes,
    int rows,
    Optional<FileSequence.Span> span,
    Supplier<DataTable> table) {
  /** Below this many rows, the columns of a field would take more memory than their values. */
  private static final int FEWEST_UNPACKED_ROWS = 100;

  /** Takes a table, and that of the first file if the two agree in their coordinates and units. */
  static FileTable of(
      String format, DataTable table, Optional<DataTable> first, ReadOptions options, Notes notes) {
    boolean alike = first.isPresent() && traits(table).equals(traits(first.get()));
    boolean small = alike && table.grid().isPresent() && table.rows() < FEWEST_UNPACKED_ROWS;
    Optional<FileSequence.Span> span =
        alike ? FileSequence.span(table, options, notes) : Optional.empty();
    return new FileTable(
        format, notes, table.rows(), span, small ? packed(table, first.get()) : () -> table);
  }

  /** What must be the same in each part. Times that stay numbers must count from one date. */
  private static List<Object> traits(DataTable table) {
    List<Object> traits = new ArrayList<>(table.names());
    for (Column column : table.offGrid()) {
      String origin = column.isAxis("T") ? column.origin().attribute("units") : "";
      traits.add(List.of(column.kind(), column.offset(), origin));
    }
    return traits;
  }

  private static Supplier<DataTable> packed(DataTable table, DataTable first) {
    int rows = table.rows();
    double[] values =
        table.columns().stream().map(Column::values).flatMapToDouble(Arrays::stream).toArray();
    Function<Column, double[]> own =
        column -> Arrays.copyOfRange(values, (column.number() - 1) * rows, column.number() * rows);
    return () ->
        first.withRows(first.columns().stream().map(c -> c.withValues(own.apply(c))).toList());
  }

  /** The files as one, if they are the parts of one record. */
  static Optional<FileTable> joined(List<FileTable> files) {
    if (files.size() < 2 || files.stream().anyMatch(file -> file.span.isEmpty())) {
      return Optional.empty();
    }
    List<FileTable> parts =
        files.stream()
            .sorted(Comparator.comparingDouble(file -> file.span.orElseThrow().first()))
            .toList();
    if (!FileSequence.isContinuous(parts.stream().map(file -> file.span.orElseThrow()).toList())) {
      return Optional.empty();
    }
    Notes notes = Notes.joined(parts.stream().map(FileTable::notes).toList());
    DataTable first = parts.get(0).table.get();
    long rows = parts.stream().mapToLong(FileTable::rows).sum();
    Limits.checkTable(rows, first.columns().size(), notes);
    List<Column> columns = new ArrayList<>(first.columns());
    columns.replaceAll(column -> column.withValues(new double[(int) rows]));
    Map<String, Integer> codes = new LinkedHashMap<>();
    int row = 0;
    for (FileTable part : parts) {
      for (Column column : part.table.get().columns()) {
        Column whole = columns.get(column.number() - 1);
        double[] values =
            column.kind() == Column.Kind.TEXT ? recoded(column, codes) : column.values();
        System.arraycopy(values, 0, whole.values(), row, part.rows);
        if (whole.fault() == null && column.fault() != null) {
          columns.set(column.number() - 1, whole.withFault(column.fault()));
        }
      }
      row += part.rows;
    }
    columns.replaceAll(
        column ->
            column.kind() == Column.Kind.TEXT
                ? column.withTexts(List.copyOf(codes.keySet()))
                : column);
    String format = parts.get(0).format + ", in " + parts.size() + " parts";
    return Optional.of(
        new FileTable(format, notes, row, Optional.empty(), () -> first.withRows(columns)));
  }

  /** Each file has numbered its texts in its own way. */
  private static double[] recoded(Column column, Map<String, Integer> codes) {
    column.texts().forEach(text -> codes.putIfAbsent(text, codes.size()));
    int[] shared = column.texts().stream().mapToInt(text -> codes.getOrDefault(text, 0)).toArray();
    return Arrays.stream(column.values()).map(v -> Double.isNaN(v) ? v : shared[(int) v]).toArray();
  }
}
