package org.rafda.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One immutable trajectory in named columns, with rows at a fixed interval or at their own times.
 * NaN marks a missing value. Beside its variables it may have {@linkplain #withInputs inputs},
 * which are given and never forecast.
 */
public final class Series {
  /** The longest step, in intervals, that is interpolated. */
  private static final int LONGEST_LINE = 4;

  /** The variables, and then the inputs. Slices share them. */
  private final double[][] data;

  private final int first;
  private final int rows;
  private final List<String> columns;
  private final List<String> inputs;
  private final Timing timing;

  /** Where the first variables lie. It outlasts a spell of the inputs among the columns. */
  private final @Nullable Grid grid;

  private Series(
      double[][] data,
      int first,
      int rows,
      List<String> columns,
      List<String> inputs,
      Timing timing,
      @Nullable Grid grid) {
    this.grid = grid;
    this.data = data;
    this.first = first;
    this.rows = rows;
    this.columns = List.copyOf(columns);
    this.inputs = List.copyOf(inputs);
    this.timing = timing;
  }

  /**
   * Copies {@code rows[time][variable]}. Columns are named c1, c2, ... and the interval is 1.
   *
   * @throws InvalidInputException if there is no value, rows differ in length or a value is
   *     infinite
   */
  public static Series of(double[][] rows) {
    double[][] data = new double[rows.length == 0 ? 0 : rows[0].length][rows.length];
    for (int n = 0; n < rows.length; n++) {
      if (rows[n].length != data.length) {
        throw new InvalidInputException(
            "row " + (n + 1) + " has " + rows[n].length + " values, but row 1 has " + data.length);
      }
      for (int v = 0; v < data.length; v++) {
        data[v][n] = rows[n][v];
      }
    }
    return own(data);
  }

  /** Copies one array for each variable; otherwise as {@link #of}. */
  public static Series ofColumns(double[]... columns) {
    double[][] data = new double[columns.length][];
    Arrays.setAll(data, v -> columns[v].clone());
    return own(data);
  }

  /**
   * As {@link #ofColumns}, but shares the arrays, for data too large to hold twice. The caller must
   * never change them afterwards.
   */
  public static Series sharing(double[]... columns) {
    return own(columns.clone());
  }

  private static Series own(double[][] data) {
    if (data.length == 0 || data[0].length == 0) {
      throw new InvalidInputException("a series needs at least one row and one column");
    }
    List<String> names = new ArrayList<>();
    for (double[] column : data) {
      int number = names.size() + 1;
      if (column.length != data[0].length) {
        throw new InvalidInputException(
            "column %s has %s rows, but column 1 has %s"
                .formatted(number, column.length, data[0].length));
      }
      for (int n = 0; n < column.length; n++) {
        if (Double.isInfinite(column[n])) {
          throw new InvalidInputException("row " + (n + 1) + ", column " + number + " is infinite");
        }
      }
      names.add("c" + number);
    }
    return new Series(data, 0, data[0].length, names, List.of(), Timing.even(1, 0), null);
  }

  /** Returns the same values under other column names, one for each variable. */
  public Series withColumns(List<String> names) {
    if (names.size() != variables()) {
      throw new InvalidInputException(names.size() + " names for " + variables() + " columns");
    }
    return new Series(data, first, rows, names, inputs, timing, grid);
  }

  /**
   * Returns the same values with their variables on a grid. A point that has no values is masked
   * when a model is fitted.
   *
   * @throws InvalidInputException unless the grid has one column for each variable
   */
  public Series withGrid(Grid places) {
    places.requireColumns(variables());
    return new Series(data, first, rows, columns, inputs, timing, places);
  }

  /**
   * Returns the same values with another, positive, {@link #interval}. Even rows move to it, and
   * uneven ones keep their times.
   */
  public Series withInterval(double time) {
    if (time == interval()) {
      return this;
    }
    return new Series(data, first, rows, columns, inputs, timing.withInterval(time), grid);
  }

  /** Returns the same rows at the same times, with another positive {@link #interval}. */
  public Series withUsualStep(double step) {
    return at(Timing.against(step, IntStream.range(0, rows).mapToDouble(this::time).toArray()));
  }

  /**
   * Returns the same values at the given times, with their median step as the interval. Times whose
   * steps are all equal, to rounding, give an even series.
   *
   * @throws InvalidInputException unless there is a finite time for each row, later than the last
   */
  public Series withTimes(double... times) {
    return timed(times, false);
  }

  /**
   * As {@link #withTimes}, but replicates may share a time. Only a model form that {@linkplain
   * org.rafda.api.model.ModelForm#takesRowsAsMeasured says so} is fitted to such rows.
   */
  public Series withRepeatedTimes(double... times) {
    return timed(times, true);
  }

  private Series timed(double[] times, boolean repeats) {
    if (times.length != rows) {
      throw new InvalidInputException(times.length + " times for " + rows + " rows");
    }
    return at(Timing.of(times.clone(), interval(), repeats));
  }

  /** Returns the same values one interval apart, from the given time on. */
  public Series startingAt(double time) {
    return at(Timing.even(interval(), time));
  }

  /**
   * Returns the same rows with a {@link #date} each, which they keep whatever their times become.
   *
   * @throws InvalidInputException unless there is one for each row
   */
  public Series withDates(double... days) {
    if (days.length != rows) {
      throw new InvalidInputException(days.length + " dates for " + rows + " rows");
    }
    return countedAfresh(timing.between(first, first + rows).dated(days.clone()));
  }

  private Series at(Timing times) {
    return countedAfresh(times.dated(timing.between(first, first + rows).dates()));
  }

  private Series countedAfresh(Timing times) {
    double[][] own =
        first == 0
            ? data
            : Arrays.stream(data)
                .map(column -> Arrays.copyOfRange(column, first, first + rows))
                .toArray(double[][]::new);
    return new Series(own, 0, rows, columns, inputs, times, grid);
  }

  /**
   * Returns other values, one array for each variable, under the same names and with the same times
   * and inputs.
   *
   * @throws InvalidInputException if they have another shape, or one is infinite
   */
  public Series withValues(double[]... values) {
    Series other = ofColumns(values).withColumns(columns);
    if (other.rows != rows) {
      throw new InvalidInputException(other.rows + " values in a column of " + rows + " rows");
    }
    double[][] all = Arrays.copyOf(other.data, data.length);
    for (int i = values.length; i < all.length; i++) {
      all[i] = Arrays.copyOfRange(data[i], first, first + rows);
    }
    return new Series(all, 0, rows, columns, inputs, timing.between(first, first + rows), grid);
  }

  /**
   * Returns this series with the named columns, and no others, as its inputs. The input on a row
   * may act on that row's state.
   *
   * @throws InvalidInputException if one is not a column, or no variable is left
   */
  public Series withInputs(List<String> names) {
    List<String> all = withoutInputs().columns;
    if (!all.containsAll(names)
        || names.containsAll(all)
        || Set.copyOf(names).size() < names.size()) {
      throw new InvalidInputException(
          "the inputs " + names + " must be some, but not all, of the columns " + all);
    }
    int[] kept = IntStream.range(0, all.size()).filter(v -> !names.contains(all.get(v))).toArray();
    double[][] ordered =
        IntStream.concat(Arrays.stream(kept), names.stream().mapToInt(all::indexOf))
            .mapToObj(v -> data[v])
            .toArray(double[][]::new);
    List<String> variables = Arrays.stream(kept).mapToObj(all::get).toList();
    return new Series(ordered, first, rows, variables, names, timing, gridOf(kept));
  }

  /** Returns this series with its inputs as ordinary columns, after the others. */
  public Series withoutInputs() {
    List<String> all = Stream.concat(columns.stream(), inputs.stream()).toList();
    return new Series(data, first, rows, all, List.of(), timing, grid);
  }

  /** Returns the rows from {@code from} up to but not including {@code to}, without copying. */
  public Series slice(int from, int to) {
    Objects.checkFromToIndex(from, to, rows);
    return new Series(data, first + from, to - from, columns, inputs, timing, grid);
  }

  /**
   * Returns rows one interval apart, of which one is at the time of row {@code anchor}. Values lie
   * on straight lines between the rows on either side, and are missing where those are more than
   * four intervals apart.
   */
  public Series resampled(int anchor) {
    if (isEven()) {
      return this;
    }
    double interval = interval();
    int before = (int) ((time(anchor) - time(0)) / interval + 1e-9);
    int count = before + 1 + (int) ((time(rows - 1) - time(anchor)) / interval + 1e-9);
    double[][] values = new double[data.length][count];
    double[] dates = new double[count];
    for (int k = 0, n = 0; k < count; k++) {
      double at = time(anchor) + (k - before) * interval;
      while (n < rows - 1 && time(n) < at) {
        n++;
      }
      double back = n == 0 ? 0 : Math.max(0, time(n) - at) / step(n);
      dates[k] = date(n) + back * (date(Math.max(0, n - 1)) - date(n));
      for (int v = 0; v < data.length; v++) {
        double later = data[v][first + n];
        boolean far = v < variables() && step(n) > LONGEST_LINE * interval;
        values[v][k] =
            back == 0 ? later : far ? Double.NaN : later + back * (data[v][first + n - 1] - later);
      }
    }
    Timing even = Timing.even(interval, time(anchor) - before * interval).dated(dates);
    return new Series(values, 0, count, columns, inputs, even, grid);
  }

  /**
   * Returns the given variables in the given order, with the same inputs, without copying. They
   * keep the grid only if they are all of its columns, in order.
   */
  public Series select(int... variables) {
    List<String> names = Arrays.stream(variables).mapToObj(columns::get).toList();
    double[][] chosen =
        IntStream.concat(Arrays.stream(variables), IntStream.range(variables(), data.length))
            .mapToObj(v -> data[v])
            .toArray(double[][]::new);
    return new Series(chosen, first, rows, names, inputs, timing, gridOf(variables));
  }

  private @Nullable Grid gridOf(int[] chosen) {
    boolean inOrder = IntStream.range(0, chosen.length).allMatch(v -> chosen[v] == v);
    return grid != null && chosen.length == grid.columns() && inOrder ? grid : null;
  }

  /** Returns the number of rows: one more than the number of steps. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns, inputs aside. */
  public int variables() {
    return columns.size();
  }

  /** Returns the column names, inputs aside. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the grid on which the variables lie, if they were {@linkplain #withGrid given one}. */
  public Optional<Grid> grid() {
    return Optional.ofNullable(grid).filter(places -> places.columns() == variables());
  }

  /** Returns the names of the inputs. */
  public List<String> inputs() {
    return inputs;
  }

  /** Returns the time between rows; the usual one, if they are uneven. */
  public double interval() {
    return timing.interval();
  }

  /** Tells whether every step is the {@link #interval}. */
  public boolean isEven() {
    return timing.even();
  }

  /** Tells whether the rows were given {@linkplain #withTimes times of their own}. */
  public boolean hasTimes() {
    return timing.times() != null;
  }

  /** Returns a row's time. Unless given one, a series starts at 0; a slice keeps its times. */
  public double time(int row) {
    return timing.time(first + Objects.checkIndex(row, rows));
  }

  /**
   * Returns a row's date in days since 1970, or NaN if it has none. Dates from a file keep pace
   * with its times: every month is then as long, and five working days make a week.
   */
  public double date(int row) {
    double[] dates = timing.dates();
    return dates == null ? Double.NaN : dates[first + Objects.checkIndex(row, rows)];
  }

  /** Returns the time from the row before to this one; the interval for the first. */
  public double step(int row) {
    return isEven() || row == 0 ? interval() : time(row) - time(row - 1);
  }

  /** Returns one value, or NaN if it is missing. */
  public double value(int row, int variable) {
    return data[variable][first + Objects.checkIndex(row, rows)];
  }

  /**
   * Returns an input on a row, which may lie before a slice. A missing one is held at its last
   * value, or else taken from the next.
   */
  public double input(int row, int input) {
    double[] values = data[variables() + input];
    int wanted = Math.max(0, first + Math.min(row, rows - 1));
    int n = wanted;
    while (n > 0 && Double.isNaN(values[n])) {
      n--;
    }
    while (n < first + rows - 1 && Double.isNaN(values[n])) {
      n++;
    }
    return values[n];
  }

  /** Returns a copy of one row. */
  public double[] row(int row) {
    double[] values = new double[variables()];
    copyRow(row, values);
    return values;
  }

  /** Writes one row to the start of an array. */
  public void copyRow(int row, double[] values) {
    for (int v = 0; v < variables(); v++) {
      values[v] = value(row, v);
    }
  }

  /** Returns a copy of one variable's values. */
  public double[] column(int variable) {
    return Arrays.copyOfRange(data[variable], first, first + rows);
  }

  /** Tells whether a row has all its values. */
  public boolean isComplete(int row) {
    for (int v = 0; v < variables(); v++) {
      if (Double.isNaN(value(row, v))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the {@code window} rows that end with row {@code last}, end to end, oldest first. */
  public double[] state(int last, int window) {
    double[] state = new double[window * variables()];
    Arrays.setAll(state, i -> value(last - window + 1 + i / variables(), i % variables()));
    return state;
  }
}
