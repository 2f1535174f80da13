package org.rafda.engine.internal.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.words.Words;

/** The data rows of a file, by column, before any column has a role. */
public final class DataTable {
  private final List<Column> columns;
  private final int[] positions;
  private final String positionNoun;

  /** The positions at which the rows resume after lines that are not data. */
  private final Set<Integer> seams;

  private final Optional<GridColumns> grid;
  private final List<DataArray> coordinates;
  private final Map<String, Column> byName = new HashMap<>();

  private DataTable(
      List<Column> columns,
      int[] positions,
      String positionNoun,
      Set<Integer> seams,
      Optional<GridColumns> grid,
      List<DataArray> coordinates) {
    this.coordinates = coordinates;
    columns.forEach(column -> byName.put(column.name(), column));
    this.grid = grid;
    this.columns = List.copyOf(columns);
    this.positions = positions;
    this.positionNoun = positionNoun;
    this.seams = seams;
  }

  /** A table from text, with the line number of each row, and of those that follow other lines. */
  public static DataTable ofLines(List<Column> columns, int[] lines, Set<Integer> seams) {
    return new DataTable(
        uniquelyNamed(columns), lines, "line ", seams, Optional.empty(), List.of());
  }

  /** A table from arrays, whose rows are known by their numbers. */
  public static DataTable ofRows(
      List<Column> columns, Optional<GridColumns> grid, List<DataArray> coordinates) {
    int[] rows = IntStream.rangeClosed(1, columns.get(0).values().length).toArray();
    return new DataTable(uniquelyNamed(columns), rows, "row ", Set.of(), grid, coordinates);
  }

  /** A table of other rows, at the same places. */
  public DataTable withRows(List<Column> changed) {
    return ofRows(changed, grid, coordinates);
  }

  /** What the file says of some of its columns. */
  public Metadata metadata(List<Column> some) {
    return Metadata.of(some, coordinates);
  }

  /** The columns, in the file's order. */
  public List<Column> columns() {
    return columns;
  }

  /** The columns that the file's arrays put on a grid, if any. */
  public Optional<GridColumns> grid() {
    return grid;
  }

  /** The other columns, among which any time or trial is. */
  public List<Column> offGrid() {
    return grid.map(block -> columns.stream().filter(column -> !block.contains(column)).toList())
        .orElse(columns);
  }

  /** The number of data rows. */
  public int rows() {
    return positions.length;
  }

  /** The columns' names. */
  public List<String> names() {
    return Column.names(columns);
  }

  /** A cell in a message, such as "line 7, column 2 (Lynx)". */
  public String place(int row, Column column) {
    return place(row) + ", " + column.label();
  }

  /** A row in a message, such as "line 7". */
  public String place(int row) {
    return positionNoun + positions[row];
  }

  /** Whether lines that are not data come just before a row. */
  public boolean resumes(int row) {
    return seams.contains(positions[row]);
  }

  /** The same rows with changed columns. */
  public DataTable withColumns(List<Column> changed) {
    return new DataTable(uniquelyNamed(changed), positions, positionNoun, seams, grid, coordinates);
  }

  /** The given rows, counted from 0, in the given order. */
  public DataTable select(int[] rows) {
    UnaryOperator<Column> picked =
        column ->
            column.withValues(
                Arrays.stream(rows).mapToDouble(row -> column.values()[row]).toArray());
    int[] places = Arrays.stream(rows).map(row -> positions[row]).toArray();
    return new DataTable(
        columns.stream().map(picked).toList(), places, positionNoun, seams, grid, coordinates);
  }

  /** Whether a row has no value in any column. */
  public boolean isBlank(int row) {
    for (Column column : columns) {
      if (!Double.isNaN(column.values()[row])) {
        return false;
      }
    }
    return true;
  }

  /**
   * The column with this name, or else this name in another case, or else this number, as 3 or c3.
   */
  public Optional<Column> find(String reference) {
    return Optional.ofNullable(byName.get(reference))
        .or(
            () ->
                columns.stream()
                    .filter(column -> column.name().equalsIgnoreCase(reference))
                    .findFirst())
        .or(() -> at(reference.startsWith("c") ? reference.substring(1) : reference));
  }

  private Optional<Column> at(String position) {
    double number = DecimalMark.POINT.ungrouped(position);
    return number == Math.rint(number) && number >= 1 && number <= columns.size()
        ? Optional.of(columns.get((int) number - 1))
        : Optional.empty();
  }

  /** The columns that an option lists, unless it says "none". */
  public List<Column> require(ReadOption option, ReadOptions options, Notes notes) {
    return options.is(option, "none")
        ? List.of()
        : options.list(option).stream().map(name -> require(name, option, notes)).toList();
  }

  /** The column that an option refers to. */
  public Column require(String reference, ReadOption option, Notes notes) {
    Optional<Column> column = find(reference);
    if (column.isEmpty()) {
      throw notes.error(
          "there is no column %s for %s. Give a number from 1 to %s, or one of %s."
              .formatted(
                  Words.quote(reference), option.flag(), columns.size(), Words.names(names())));
    }
    if (at(reference).filter(other -> !other.equals(column.get())).isPresent()) {
      notes.warn(
          "%s in %s is taken as a name, that of column %s. For column %s, write c%s."
              .formatted(
                  Words.quote(reference),
                  option.flag(),
                  column.get().number(),
                  reference,
                  reference));
    }
    return column.get();
  }

  /** Repeats become {@code name_2}, {@code name_3} and so on. */
  private static List<Column> uniquelyNamed(List<Column> columns) {
    Set<String> taken = new HashSet<>(Column.names(columns));
    Map<String, Integer> copies = new HashMap<>();
    List<Column> named = new ArrayList<>();
    for (Column column : columns) {
      int copy = copies.getOrDefault(column.name(), 0) + 1;
      while (copy > 1 && !taken.add(column.name() + "_" + copy)) {
        copy++;
      }
      copies.put(column.name(), copy);
      named.add(copy == 1 ? column : column.withName(column.name() + "_" + copy));
    }
    return named;
  }
}
