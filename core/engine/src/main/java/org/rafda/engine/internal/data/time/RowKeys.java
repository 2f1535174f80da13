package org.rafda.engine.internal.data.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;

/** The trial and the time of each line, in a table where several lines share them. */
public record RowKeys(int rows, Optional<Column> trial, List<Column> clock) {

  /**
   * Finds the columns by the options, or else by their kinds and headings: the steps tell nothing
   * here.
   */
  public static RowKeys of(DataTable table, ReadOptions options, Notes notes) {
    List<Column> clock =
        options.has(ReadOption.TIME)
            ? table.require(ReadOption.TIME, options, notes)
            : clock(table);
    List<Column> labels =
        table.columns().stream()
            .filter(column -> !clock.contains(column) && column.couldLabel())
            .toList();
    List<Column> naming =
        labels.stream()
            .filter(column -> column.kind() == Column.Kind.TEXT && !column.isConstant())
            .toList();
    Optional<Column> trial =
        options.has(ReadOption.TRIAL)
            ? options
                .get(ReadOption.TRIAL)
                .filter(name -> !name.equals("none"))
                .map(name -> table.require(name, ReadOption.TRIAL, notes))
            : labels.stream()
                .filter(Headings::saysTrial)
                .filter(column -> !List.of(column).containsAll(naming))
                .findFirst();
    clock.forEach(Column::requireSound);
    return new RowKeys(table.rows(), trial, clock);
  }

  private static List<Column> clock(DataTable table) {
    CalendarColumns calendar = CalendarColumns.named(table.columns());
    if (calendar.tellTime()) {
      return calendar.columns();
    }
    // The last column of numbers may be all there is for the values.
    List<Column> numbers =
        table.columns().stream().filter(column -> column.kind() == Column.Kind.NUMBER).toList();
    return numbers.stream()
        .filter(Headings::saysTime)
        .findFirst()
        .or(
            () ->
                numbers.stream()
                    .limit(Math.max(0, numbers.size() - 1))
                    .filter(
                        column ->
                            !Headings.saysTrial(column)
                                && Arrays.stream(column.values()).distinct().count() < table.rows())
                    .min(Comparator.comparing(column -> !Headings.allowsTime(column))))
        .stream()
        .toList();
  }

  /** Whether any column gives the time. */
  public boolean isTimed() {
    return !clock.isEmpty();
  }

  /** The trial and time columns, in the file's order. */
  public List<Column> columns() {
    return Stream.concat(trial.stream(), clock.stream())
        .sorted(Comparator.comparingInt(Column::number))
        .toList();
  }

  /**
   * Ranks the lines of some variables by trial and time; any other line gets -1. With no time, a
   * variable's lines are in order.
   */
  public int[] places(Collection<List<Integer>> variables) {
    CalendarColumns calendar = CalendarColumns.named(clock);
    List<Column> coarsestFirst =
        calendar.columns().size() == clock.size() ? calendar.coarsestFirst() : clock;
    Map<double[], List<Integer>> lines = new TreeMap<>(Arrays::compare);
    for (List<Integer> variable : variables) {
      Map<Double, Integer> counts = new HashMap<>();
      for (int row : variable) {
        double label = trial.map(column -> column.values()[row]).orElse(0.0);
        DoubleStream time =
            isTimed()
                ? coarsestFirst.stream().mapToDouble(column -> column.values()[row])
                : DoubleStream.of(counts.merge(label, 1, Integer::sum));
        lines
            .computeIfAbsent(
                DoubleStream.concat(DoubleStream.of(label), time).toArray(),
                unused -> new ArrayList<>())
            .add(row);
      }
    }
    int[] places = new int[rows];
    Arrays.fill(places, -1);
    int place = 0;
    for (List<Integer> together : lines.values()) {
      for (int row : together) {
        places[row] = place;
      }
      place++;
    }
    return places;
  }
}
