package org.rafda.engine.internal.data.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.words.Words;

/**
 * The data rows of a file, by column, before any column has a role. Rows count from 0.
 *
 * @param places tells where a row is in the file, such as "line 7"
 * @param resumes tells whether lines that are not data come just before a row
 * @param grid the columns that the file's arrays put on a grid, if any
 * @param coordinates the arrays that tell where the values were measured
 */
public record DataTable(
    Reading reading,
    List<Column> columns,
    IntFunction<String> places,
    IntPredicate resumes,
    Optional<GridColumns> grid,
    List<DataArray> coordinates) {
  /** A table from text, with the line number of each row. */
  public static DataTable ofLines(
      Reading reading, List<Column> columns, int[] lines, BitSet resumed) {
    IntFunction<String> places = row -> "line " + lines[row];
    return new DataTable(
        reading, uniquelyNamed(columns), places, resumed::get, Optional.empty(), List.of());
  }

  /** A table whose rows are known by their numbers. */
  public static DataTable ofRows(
      Reading reading,
      List<Column> columns,
      Optional<GridColumns> grid,
      List<DataArray> coordinates) {
    return new DataTable(
        reading, columns, row -> "row " + (row + 1), row -> false, grid, coordinates);
  }

  /** The same rows with changed columns, whose names are made unique. */
  public DataTable withColumns(List<Column> changed) {
    return new DataTable(reading, uniquelyNamed(changed), places, resumes, grid, coordinates);
  }

  /** The given rows, in the given order. */
  public DataTable select(int[] rows) {
    List<Column> picked = columns.stream().map(column -> column.select(rows)).toList();
    // The new table must not keep this one's values alive.
    IntFunction<String> place = places;
    IntPredicate resumed = resumes;
    return new DataTable(
        reading, picked, i -> place.apply(rows[i]), i -> resumed.test(rows[i]), grid, coordinates);
  }

  /** The columns that are on no grid, among which any time or trial is. */
  public List<Column> offGrid() {
    return columns.stream().filter(c -> grid.isEmpty() || !grid.get().contains(c)).toList();
  }

  public int rows() {
    return columns.get(0).values().length;
  }

  /** The reading, for a message about a cell. */
  public Reading at(int row, Column column) {
    return reading.about(", " + places.apply(row) + ", " + column.label());
  }

  /** The rows that have a value in some column. */
  public int[] filledRows() {
    return IntStream.range(0, rows()).filter(this::isFilled).toArray();
  }

  private boolean isFilled(int row) {
    for (Column column : columns) {
      if (!Double.isNaN(column.values()[row])) {
        return true;
      }
    }
    return false;
  }

  /** The column with this name, or else this name in another case, or else this number or c3. */
  public Optional<Column> find(String reference) {
    return columns.stream()
        .filter(column -> column.name().equalsIgnoreCase(reference))
        .min(Comparator.comparing(column -> !column.name().equals(reference)))
        .or(() -> numbered(reference.replaceFirst("^c", "")));
  }

  private Optional<Column> numbered(String position) {
    double number = DecimalMark.POINT.ungrouped(position);
    return columns.stream().filter(column -> column.number() == number).findFirst();
  }

  /** The one column that an option names, if it is given and is not "none". */
  public Optional<Column> given(ReadOption option) {
    Optional<String> name = reading.options().get(option).filter(value -> !value.equals("none"));
    return name.map(reference -> require(reference, option));
  }

  /** The columns that an option lists, unless it says "none". */
  public List<Column> require(ReadOption option) {
    return reading.is(option, "none")
        ? List.of()
        : reading.options().list(option).stream().map(name -> require(name, option)).toList();
  }

  /** The column that an option refers to. */
  public Column require(String reference, ReadOption option) {
    Column column = find(reference).orElse(null);
    if (column == null) {
      throw reading.error(
          "there is no column %s for %s. Give a number from 1 to %s, or one of %s.",
          Words.quote(reference), option.flag(), columns.size(), Column.listed(columns));
    }
    if (!numbered(reference).orElse(column).equals(column)) {
      reading.warn(
          "%s in %s is taken as a name, that of column %s. For column %4$s, write c%4$s.",
          Words.quote(reference), option.flag(), column.number(), reference);
    }
    return column;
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
