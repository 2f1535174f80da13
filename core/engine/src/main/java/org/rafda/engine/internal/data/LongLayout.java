package org.rafda.engine.internal.data;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.data.time.CalendarColumns;
import org.rafda.engine.internal.data.time.Headings;
import org.rafda.engine.internal.words.Words;

/**
 * A line for each time and variable, with the variable's name in one column and its value in
 * another.
 */
public final class LongLayout {
  private static final String NAMING =
      "(?i)variable|name|parameter|key|metric|measure|channel|sensor|element";

  private final DataTable table;
  private final Reading reading;

  /** The columns that give the time, coarsest first. With none, a variable's lines are in order. */
  private final List<Column> clock;

  private final Optional<Column> trial;

  /** Finds the time and the trial by the options, or by kinds and headings: steps tell nothing. */
  public LongLayout(DataTable table) {
    this.table = table;
    reading = table.reading();
    List<Column> times = reading.has(ReadOption.TIME) ? table.require(ReadOption.TIME) : clock();
    List<Column> calendar = CalendarColumns.named(times).coarsestFirst();
    clock = calendar.size() == times.size() ? calendar : times;
    trial = reading.has(ReadOption.TRIAL) ? table.given(ReadOption.TRIAL) : trial();
    times.forEach(Column::requireSound);
  }

  private List<Column> clock() {
    CalendarColumns calendar = CalendarColumns.named(table.columns());
    if (calendar.tellTime()) {
      return calendar.columns();
    }
    List<Column> numbers = table.columns().stream().filter(Column::isNumeric).toList();
    // The last column of numbers may be all there is for the values.
    Stream<Column> repeating =
        numbers.stream()
            .limit(Math.max(0, numbers.size() - 1))
            .filter(
                column -> !Headings.saysTrial(column) && distinct(List.of(column)) < table.rows())
            .sorted(Comparator.comparing(column -> !Headings.allowsTime(column)));
    return Stream.concat(numbers.stream().filter(Headings::saysTime), repeating).limit(1).toList();
  }

  /** A label that is headed as a trial is one, if another label is left to name the variables. */
  private Optional<Column> trial() {
    List<Column> labels =
        table.columns().stream().filter(c -> !clock.contains(c) && c.couldLabel()).toList();
    List<Column> naming = labels.stream().filter(c -> !c.isNumeric() && !c.isConstant()).toList();
    return labels.stream()
        .filter(c -> Headings.saysTrial(c) && !List.of(c).containsAll(naming))
        .findFirst();
  }

  /** The trial and time columns, and then a column for each name, in the order of their lines. */
  public DataTable widened() {
    List<Column> keys =
        table.columns().stream()
            .filter(c -> clock.contains(c) || c.equals(trial.orElse(null)))
            .toList();
    List<Column> others = new ArrayList<>(table.columns());
    others.removeIf(column -> keys.contains(column) || column.isEmpty());
    Column value = value(others);
    value.requireSound();
    others.remove(value);
    List<Column> naming = naming(keys, others);
    others.removeAll(naming);
    DataTable wide = pivot(keys, naming, value);
    if (!others.isEmpty()) {
      reading.warn(
          "the values are those of %s, which leaves out %s.", value.label(), Column.labels(others));
    }
    reading.decide(
        ReadOption.LAYOUT,
        "long: names from " + Column.labels(naming) + ", and values from " + value.label());
    return wide;
  }

  /**
   * The column headed "value", or else the last that has fractions, or else the last of numbers.
   */
  private Column value(List<Column> others) {
    Comparator<Column> likely =
        Comparator.comparing((Column column) -> column.heading().matches("(?i).*value.*"))
            .thenComparing(column -> !column.isWhole(-Double.MAX_VALUE, Double.MAX_VALUE))
            .thenComparing(Column::number);
    return others.stream().filter(Column::isNumeric).max(likely).orElseThrow(this::unsuited);
  }

  /** As few columns of labels as give each line a place of its own, the likeliest first. */
  private List<Column> naming(List<Column> keys, List<Column> others) {
    Comparator<Column> named = Comparator.comparing(column -> !column.heading().matches(NAMING));
    List<Column> labels =
        others.stream()
            .filter(Column::couldLabel)
            .sorted(named.thenComparing(Column::isNumeric))
            .toList();
    if (labels.isEmpty()) {
      throw unsuited();
    }
    List<Column> told = new ArrayList<>(keys);
    List<Column> naming = new ArrayList<>();
    long distinct = distinct(told);
    for (Column label : labels) {
      told.add(label);
      long finer = distinct(told);
      if (finer > distinct && (!clock.isEmpty() || naming.isEmpty())) {
        naming.add(label);
      }
      distinct = finer;
    }
    return naming.isEmpty() ? labels.subList(0, 1) : naming;
  }

  private long distinct(List<Column> columns) {
    return IntStream.range(0, table.rows()).mapToObj(n -> cells(columns, n)).distinct().count();
  }

  private static List<Double> cells(List<Column> columns, int row) {
    return columns.stream().map(column -> column.values()[row]).toList();
  }

  /** Gives each trial and time a row, in order, with the key columns of its first line. */
  private DataTable pivot(List<Column> keys, List<Column> naming, Column value) {
    Map<List<Double>, Integer> firsts = new TreeMap<>(Comparators.lexicographical(Double::compare));
    Map<String, Map<Integer, Double>> variables = new LinkedHashMap<>();
    Map<List<Object>, Double> counts = new HashMap<>();
    int[] lines = table.filledRows();
    List<String> names = Arrays.stream(lines).mapToObj(row -> name(naming, row)).toList();
    for (int i = 0; i < lines.length; i++) {
      int row = lines[i];
      String name = names.get(i);
      List<Double> key = new ArrayList<>(cells(trial.stream().toList(), row));
      key.addAll(
          clock.isEmpty()
              ? List.of(counts.merge(List.of(name, key.toString()), 1.0, Double::sum))
              : cells(clock, row));
      Map<Integer, Double> values = variables.computeIfAbsent(name, unused -> new HashMap<>());
      int first = firsts.merge(key, row, Math::min);
      double given = value.values()[row];
      if (Math.abs(given - values.merge(first, given, (a, b) -> a.isNaN() ? b : a)) > 0) {
        Reading cell = table.at(row, value);
        throw cell.error(
            "%s already has another value at this time. Remove one, or give --time or --trial for the columns that tell them apart.",
            Words.quote(name));
      }
    }
    reading.checkSize(firsts.size(), variables.size());
    int[] rows = Ints.toArray(firsts.values());
    DataTable keyed = table.withColumns(keys).select(rows);
    List<Column> columns = new ArrayList<>();
    keyed.columns().forEach(key -> columns.add(key.movedTo(columns.size() + 1, key.heading())));
    for (Map.Entry<String, Map<Integer, Double>> variable : variables.entrySet()) {
      double[] values = new double[rows.length];
      Arrays.setAll(values, i -> variable.getValue().getOrDefault(rows[i], Double.NaN));
      columns.add(Column.of(columns.size() + 1, variable.getKey(), values));
    }
    return keyed.withColumns(columns);
  }

  private String name(List<Column> naming, int row) {
    if (Double.isNaN(naming.get(0).values()[row])) {
      Reading cell = table.at(row, naming.get(0));
      throw cell.error("the variable's name is missing. Fill it in, or remove the line.");
    }
    return naming.stream()
        .map(column -> (column.isNumeric() ? column.name() + "_" : "") + column.cell(row).text())
        .collect(Collectors.joining("_"));
  }

  private InvalidInputException unsuited() {
    return reading.error(
        "--layout long needs a column of names that repeat and a column of values, but the columns are %s.",
        Column.listed(table.columns()));
  }
}
