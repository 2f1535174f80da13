package org.rafda.engine.internal.model;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.engine.internal.words.Words;

/**
 * The rows that a model file keeps for a learner that goes on by learning again.
 *
 * @param tables for each trajectory its times, its dates, its columns and its inputs
 */
record KeptRows(List<double[][]> tables) {
  static final KeptRows NONE = new KeptRows(List.of());

  /** A larger record would outweigh any model of it. */
  private static final int MOST_VALUES = 1_000_000;

  private static final String NAME = "rafda.record";

  /** The rows of a table before those of the columns. */
  private static final int CLOCKS = 2;

  /** Keeps some trajectories, unless they are too large. */
  static KeptRows of(Measurements data) {
    return data.rows() * data.trajectories().get(0).withoutInputs().variables() > MOST_VALUES
        ? NONE
        : new KeptRows(data.trajectories().stream().map(KeptRows::table).toList());
  }

  private static double[][] table(Series rows) {
    Series whole = rows.withoutInputs();
    double[][] table = new double[CLOCKS + whole.variables()][rows.rows()];
    Arrays.setAll(table[0], rows::time);
    Arrays.setAll(table[1], rows::date);
    IntStream.range(0, whole.variables()).forEach(v -> table[CLOCKS + v] = whole.column(v));
    return table;
  }

  /** Tells whether it has rows, and those have dates. */
  boolean isDated() {
    return tables.stream().anyMatch(table -> !Double.isNaN(table[1][0]));
  }

  /** Returns these trajectories and some later ones, of which the first may continue the last. */
  Measurements followedBy(Measurements data) {
    if (tables.isEmpty()) {
      throw Words.refusal(
          "this model cannot go on learning, since its file keeps no rows: it is from an earlier release, or had over %d values. Fit it again on all the rows.",
          MOST_VALUES);
    }
    List<Series> later = data.trajectories();
    Series next = later.get(0);
    if (tables.get(0).length != CLOCKS + next.withoutInputs().variables()) {
      throw Words.refusal("the rows that the model file keeps do not fit its columns");
    }
    List<Series> all = new ArrayList<>();
    tables.forEach(table -> all.add(series(table, next)));
    Series last = all.get(all.size() - 1);
    boolean joined = continues(last, next);
    if (joined) {
      all.set(all.size() - 1, joined(last, next));
    }
    all.addAll(later.subList(joined ? 1 : 0, later.size()));
    return data.with(all);
  }

  /** Returns a trajectory that goes on with some further rows, an interval apart. */
  static Series joined(Series first, Series next) {
    double[][] both = table(first);
    double[][] more = table(next);
    Arrays.setAll(more[0], n -> first.time(first.rows() - 1) + (n + 1) * first.interval());
    Arrays.setAll(both, j -> Doubles.concat(both[j], more[j]));
    Series rows = series(both, first);
    return first.isEven() ? rows.startingAt(first.time(0)) : rows;
  }

  /**
   * Dates tell whether the next row is the one that was due. With none, it must be no further from
   * the last than some earlier row was from the one before it.
   */
  private static boolean continues(Series last, Series next) {
    int end = last.rows() - 1;
    if (end == 0 || !last.isEven() || !next.isEven()) {
      return false;
    }
    double steps = (next.date(0) - last.date(end)) / (last.date(end) - last.date(end - 1));
    return Double.isNaN(steps)
        ? IntStream.range(0, last.variables())
            .noneMatch(
                v -> Math.abs(next.value(0, v) - last.value(end, v)) > largestStep(last.column(v)))
        : Math.round(steps) == 1;
  }

  private static double largestStep(double[] values) {
    return IntStream.range(1, values.length)
        .mapToDouble(n -> Math.abs(values[n] - values[n - 1]))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private static Series series(double[][] table, Series like) {
    Series rows =
        Series.sharing(Arrays.copyOfRange(table, CLOCKS, table.length))
            .withColumns(like.withoutInputs().columns())
            .withInputs(like.inputs())
            .withRepeatedTimes(table[0])
            .withUsualStep(like.interval())
            .withDates(table[1]);
    return like.grid().map(rows::withGrid).orElse(rows);
  }

  void write(ArrayWriter out) {
    for (int k = 0; k < tables.size(); k++) {
      out.matrix(NAME + "." + (k + 1), tables.get(k));
    }
  }

  static KeptRows read(ArrayReader in) {
    List<double[][]> tables = Provenance.numbered(in, NAME).map(in::matrix).toList();
    if (tables.stream().anyMatch(table -> table.length <= CLOCKS || table[0].length == 0)) {
      throw in.corrupt("the rows that it keeps are empty");
    }
    return new KeptRows(tables);
  }
}
