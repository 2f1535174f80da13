package org.rafda.engine.internal.model;

import com.google.common.collect.Multimaps;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.engine.internal.words.Words;
import org.rafda.numerics.Dense;

/**
 * Tells faults of measurement from a series' own behaviour. An outlier is a run of up to three
 * values that jumps far away between ordinary steps, and comes back. It is then taken as missing.
 *
 * <p>Far means five times the size that nine in ten of the column's steps keep within. That limit
 * is doubled until such jumps stand apart from the smaller ones, so a heavy tail is left alone.
 *
 * @param usual each column's usual step
 * @param limits each column's limit for a jump; 0 where nothing is an outlier
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Outliers(double[] usual, double[] limits) {
  private static final String NAME = "rafda.outliers";
  private static final int LONGEST = 3;

  /** In usual steps: the least jump of an outlier, and the most of an ordinary step. */
  private static final double FAR = 5;

  private static final double ORDINARY = 2;

  /** A jump that is not yet seen to come back must pass the series' own largest by this factor. */
  private static final double MARGIN = 1.5;

  private static final int FEWEST_STEPS = 30;
  private static final int MOST_NAMED = 5;

  /** A value, by its trajectory, row and column, all counted from 0. */
  record Place(int trajectory, int row, int column) {}

  private record Spike(int trajectory, int[] rows, double size) {}

  /** Learns the limits of the chosen columns, and adds the outliers in the same rows to a list. */
  static Outliers learn(List<Series> trajectories, IntPredicate chosen, List<Place> found) {
    int size = trajectories.get(0).variables();
    Outliers outliers = new Outliers(new double[size], new double[size]);
    IntStream.range(0, size).filter(chosen).forEach(v -> outliers.learn(trajectories, v, found));
    return outliers;
  }

  private void learn(List<Series> trajectories, int v, List<Place> found) {
    List<double[]> columns = trajectories.stream().map(series -> series.column(v)).toList();
    double[] steps = steps(columns, 0);
    usual[v] = steps.length < FEWEST_STEPS ? 0 : StatUtils.percentile(steps, 90);
    if (usual[v] == 0) {
      return;
    }
    double limit = FAR * usual[v];
    limits[v] = Math.max(limit, MARGIN * StatUtils.max(steps));
    if (StatUtils.max(steps) <= limit) {
      return;
    }
    List<Spike> spikes = new ArrayList<>();
    IntStream.range(0, columns.size()).forEach(k -> addSpikes(columns.get(k), k, usual[v], spikes));
    List<Spike> far = above(spikes, limit);
    while (!far.isEmpty() && above(spikes, limit / 2).size() >= 2 * far.size()) {
      limit *= 2;
      far = above(spikes, limit);
    }
    for (Spike spike : far) {
      for (int row : spike.rows) {
        found.add(new Place(spike.trajectory, row, v));
        columns.get(spike.trajectory)[row] = Double.NaN;
      }
    }
    limits[v] = Math.max(limit, MARGIN * Arrays.stream(steps(columns, LONGEST)).max().orElse(0));
    // Nothing shows that a value at either end comes back.
    for (int k = 0; k < columns.size(); k++) {
      double[] column = columns.get(k);
      int end = column.length - 1;
      IntStream last = jumps(column, v).filter(row -> row > end - LONGEST);
      Doubles.reverse(column);
      IntStream first = jumps(column, v).map(row -> end - row).filter(row -> row < LONGEST);
      for (int row : IntStream.concat(last, first).distinct().toArray()) {
        found.add(new Place(k, row, v));
      }
    }
  }

  /** Returns the sizes of the steps between the values that are present, but a few at each end. */
  private static double[] steps(List<double[]> columns, int margin) {
    DoubleStream.Builder steps = DoubleStream.builder();
    for (double[] column : columns) {
      double[] x = Arrays.stream(column).filter(Double::isFinite).toArray();
      for (int i = 1 + margin; i < x.length - margin; i++) {
        steps.add(step(x, i));
      }
    }
    return steps.build().toArray();
  }

  /** Returns the size of the step that leads to a value, or 0 if there is none. */
  private static double step(double[] x, int i) {
    return i < 1 || i >= x.length ? 0 : Math.abs(x[i] - x[i - 1]);
  }

  private static List<Spike> above(List<Spike> spikes, double size) {
    return spikes.stream().filter(spike -> spike.size > size).toList();
  }

  /** Adds the runs that jump at least half as far as an outlier must. */
  private static void addSpikes(double[] column, int trajectory, double usual, List<Spike> spikes) {
    int[] rows = IntStream.range(0, column.length).filter(n -> !Double.isNaN(column[n])).toArray();
    double[] x = Arrays.stream(rows).mapToDouble(n -> column[n]).toArray();
    for (int first = 1; first < x.length; first++) {
      for (int end = first + 1; end <= first + LONGEST && end < x.length; end++) {
        double low = Math.min(x[first - 1], x[end]);
        double high = Math.max(x[first - 1], x[end]);
        double size =
            Arrays.stream(x, first, end).map(y -> Math.max(low - y, y - high)).min().orElseThrow();
        if (size > FAR * usual / 2
            && high - low <= (end - first + ORDINARY) * usual
            && Math.max(step(x, first - 1), step(x, end + 1)) <= ORDINARY * usual) {
          spikes.add(new Spike(trajectory, Arrays.copyOfRange(rows, first, end), size));
          first = end;
          break;
        }
      }
    }
  }

  /** Returns the rows that are outliers by the rows before them alone. */
  private IntStream jumps(double[] column, int v) {
    IntStream.Builder rows = IntStream.builder();
    double step = 0;
    for (int row = 0, kept = -1; row < column.length && limits[v] > 0; row++) {
      double jump = kept < 0 ? 0 : Math.abs(column[row] - column[kept]);
      if (row - kept <= LONGEST
          && step <= ORDINARY * usual[v]
          && jump > limits[v] + (row - kept - 1) * usual[v]) {
        rows.add(row);
      } else if (!Double.isNaN(column[row])) {
        // Nothing vouches for the first value, so a jump from it may be its own fault.
        step = kept < 0 ? Double.POSITIVE_INFINITY : jump / (row - kept);
        kept = row;
      }
    }
    return rows.build();
  }

  /** Returns the outliers in later rows. None is told by a row after it, so a forecast may know. */
  List<Place> in(Measurements data) {
    List<Place> found = new ArrayList<>();
    for (int k = 0; k < data.trajectories().size(); k++) {
      for (int v = 0; v < limits.length; v++) {
        for (int row : jumps(data.trajectories().get(k).column(v), v).toArray()) {
          found.add(new Place(k, row, v));
        }
      }
    }
    return found;
  }

  /** Returns measurements in which some outliers are missing, and warns of those. */
  static Measurements without(List<Place> places, Measurements data, Findings findings) {
    warnOf(places, data, findings);
    List<Series> kept = new ArrayList<>(data.trajectories());
    for (List<Place> own : Multimaps.asMap(Multimaps.index(places, Place::trajectory)).values()) {
      Series rows = kept.get(own.get(0).trajectory);
      double[][] values = Dense.ofRows(rows.variables(), rows::column);
      own.forEach(place -> values[place.column][place.row] = Double.NaN);
      kept.set(own.get(0).trajectory, rows.withValues(values));
    }
    return data.with(kept);
  }

  /** Names the first few of some outliers, if there are any. */
  static void warnOf(List<Place> places, Measurements data, Findings findings) {
    Function<Place, String> describe =
        place ->
            "%s in column %s at %s"
                .formatted(
                    Words.number(
                        data.trajectories().get(place.trajectory).value(place.row, place.column)),
                    Words.quote(data.names().get(place.column)),
                    data.labels().describe(place.trajectory, place.row));
    Comparator<Place> order = Comparator.comparingInt(Place::trajectory).thenComparing(Place::row);
    List<String> named = places.stream().sorted(order).limit(MOST_NAMED).map(describe).toList();
    if (!places.isEmpty()) {
      findings.warn(
          data.message(
              "%s taken as missing: %s. If such values are real, fit with --set outliers=keep.",
              places.size() == 1 ? "an outlier is" : places.size() + " outliers are",
              String.join(", ", named) + (places.size() > MOST_NAMED ? ", ..." : "")));
    }
  }

  void write(ArrayWriter out) {
    out.matrix(NAME, new double[][] {usual, limits});
  }

  static Outliers read(ArrayReader in, int columns) {
    double[][] rows = in.has(NAME) ? in.matrix(NAME, 2, columns) : new double[2][columns];
    return new Outliers(rows[0], rows[1]);
  }
}
