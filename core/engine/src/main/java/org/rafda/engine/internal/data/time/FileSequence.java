package org.rafda.engine.internal.data.time;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;

/** Joins files that are the parts of one record, as an archive with a file for each day is. */
public final class FileSequence {
  /** How far a step may be from the usual one and count as that: months differ by a tenth. */
  private static final double SLACK = 0.15;

  /** Below this many rows, the columns of a field would take more memory than their values. */
  private static final int FEWEST_UNPACKED_ROWS = 100;

  /** A file's first and last times, and its usual step, which is NaN if it has one time. */
  private record Part(DataTable table, double first, double last, double step) {}

  private final List<DataTable> tables = new ArrayList<>();
  private boolean alike = true;

  /** Adds a file, which may or may not agree with the first in its coordinates and units. */
  public void add(DataTable table, boolean agrees) {
    boolean follows = !tables.isEmpty() && agrees && traits(table).equals(traits(tables.get(0)));
    boolean small = follows && table.grid().isPresent() && table.rows() < FEWEST_UNPACKED_ROWS;
    alike &= follows || tables.isEmpty();
    tables.add(small ? packed(table) : table);
  }

  /** What must be the same in each part. Times that stay numbers must count from one date. */
  private static List<Object> traits(DataTable table) {
    List<Object> traits = new ArrayList<>(Column.names(table.columns()));
    for (Column column : table.offGrid()) {
      String origin = column.isAxis("T") ? column.origin().attribute("units") : "";
      traits.add(List.of(column.kind(), column.offset(), origin));
    }
    return traits;
  }

  /** A table that holds only its values, and makes a column from the first file's on demand. */
  private DataTable packed(DataTable table) {
    int rows = table.rows();
    double[] values = concatenated(table.columns());
    Function<Column, double[]> own =
        column -> Arrays.copyOfRange(values, (column.number() - 1) * rows, column.number() * rows);
    DataTable first = tables.get(0);
    List<Column> columns = Lists.transform(first.columns(), c -> c.withValues(own.apply(c)));
    return DataTable.ofRows(table.reading(), columns, first.grid(), first.coordinates());
  }

  /** The files as one if they continue one another, unless each has enough rows to stand alone. */
  public List<DataTable> tables(IntPredicate standsAlone) {
    if (tables.size() < 2 || tables.stream().mapToInt(DataTable::rows).allMatch(standsAlone)) {
      return tables;
    }
    List<Part> parts =
        tables.stream()
            .flatMap(table -> alike ? part(table).stream() : Stream.empty())
            .sorted(Comparator.comparingDouble(Part::first))
            .toList();
    if (parts.size() == tables.size() && isContinuous(parts)) {
      return List.of(joined(Lists.transform(parts, Part::table)));
    }
    for (DataTable lone : tables.stream().filter(table -> table.rows() == 1).limit(1).toList()) {
      Reading reading = lone.reading();
      reading.warn(
          "its one row is a trajectory by itself. Files are joined if they have the same columns, coordinates and units, and times that follow one another.");
    }
    return tables;
  }

  /** The times of a table, if they never go back and can be compared with another file's. */
  private static Optional<Part> part(DataTable table) {
    List<Column> columns = table.offGrid();
    CalendarColumns calendar = CalendarColumns.named(columns);
    Stream<double[]> axes = columns.stream().filter(c -> c.isAxis("T")).map(Column::values);
    double[] times =
        calendar.tellTime() && calendar.hasYear()
            ? calendar.seconds()
            : axes.findFirst().orElse(new double[0]);
    DoubleSummaryStatistics range =
        Arrays.stream(times).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0 || table.reading().is(ReadOption.TIME, "none")) {
      return Optional.empty();
    }
    Steps steps = Trials.find(table).steps(times);
    double step = steps.rising() > 0 ? steps.median() : Double.NaN;
    return steps.falling() > 0
        ? Optional.empty()
        : Optional.of(new Part(table, range.getMin(), range.getMax(), step));
  }

  /**
   * Whether files, in the order of their first times, have one step, do not overlap, and mostly
   * take up one step after the one before. Any other seam is then a gap like those within a file.
   */
  private static boolean isContinuous(List<Part> parts) {
    double[] seams = new double[parts.size() - 1];
    Arrays.setAll(seams, i -> parts.get(i + 1).first - parts.get(i).last);
    Arrays.sort(seams);
    double usual = seams[(seams.length - 1) / 2];
    return seams[0] > 0 && parts.stream().noneMatch(p -> Math.abs(p.step - usual) > SLACK * usual);
  }

  private static DataTable joined(List<DataTable> parts) {
    DataTable first = parts.get(0);
    Reading reading = Reading.joined(Lists.transform(parts, DataTable::reading));
    reading.checkSize(parts.stream().mapToLong(DataTable::rows).sum(), first.columns().size());
    List<Column> columns = new ArrayList<>();
    for (Column column : first.columns()) {
      List<Column> pieces = parts.stream().map(p -> p.columns().get(column.number() - 1)).toList();
      Column whole = column.withValues(concatenated(pieces));
      if (column.kind() == Column.Kind.TEXT) { // Each file has numbered its texts in its own way.
        whole = whole.withTexts(pieces.stream().flatMap(FileSequence::texts).toList());
      }
      Optional<Column> faulty = pieces.stream().filter(piece -> piece.fault() != null).findFirst();
      columns.add(whole.withFault(faulty.orElse(column).fault()));
    }
    return DataTable.ofRows(reading, columns, first.grid(), first.coordinates());
  }

  private static Stream<String> texts(Column column) {
    return IntStream.range(0, column.values().length).mapToObj(row -> column.cell(row).text());
  }

  private static double[] concatenated(List<Column> columns) {
    return Doubles.concat(columns.stream().map(Column::values).toArray(double[][]::new));
  }
}
