package org.rafda.engine.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * The columns that wrap. A surrogate sees each as a point on a circle: its cosine in the column's
 * place, and its sine after all the columns.
 *
 * @param periods for each column its period, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Angles(double[] periods) {
  private static final String NAME = "rafda.periods";
  private static final double[] USUAL_PERIODS = {360, 2 * Math.PI, 24};

  /** Reads the items NAME=PERIOD of an option. */
  static Angles of(ReadOptions options, List<String> names) {
    double[] periods = new double[names.size()];
    for (String item : options.list(ReadOption.PERIODIC)) {
      int sign = item.lastIndexOf('=');
      double period = sign < 0 ? 0 : DecimalMark.POINT.parse(item.substring(sign + 1).strip());
      if (!(period > 0 && Double.isFinite(period))) {
        throw ReadOption.PERIODIC.invalid(item, "a column and its period, as in angle=360");
      }
      periods[Encoding.find(item.substring(0, sign).strip(), names, ReadOption.PERIODIC)] = period;
    }
    return new Angles(periods);
  }

  /** Tells whether a column is no angle, and warns if it seems to be one but was not declared. */
  boolean isStraight(Measurements data, int v, Findings findings) {
    if (wraps(v) || data.grid().isPresent()) {
      return !wraps(v);
    }
    double[] values = data.values(v).toArray();
    for (double period : USUAL_PERIODS) {
      if (seemsToWrap(values, period)) {
        String name = data.names().get(v);
        findings.warn(
            data.message(
                "column %s jumps from one end of its range to the other, as an angle does. If it wraps, give --periodic %s=%s; as it is, its forecasts may be far off.",
                Words.quote(name), name, Words.number(period)));
        return false;
      }
    }
    return true;
  }

  /** Tells whether some values fill one period, and jump from end to end of it. */
  private static boolean seemsToWrap(double[] x, double period) {
    double lowest = StatUtils.min(x) / period;
    double highest = StatUtils.max(x) / period;
    double start = lowest < 0 ? -0.5 : 0;
    int across = 0;
    int halfway = 0;
    for (int n = 1; n < x.length; n++) {
      double step = Math.abs(x[n] - x[n - 1]) / period;
      across += step > 0.8 ? 1 : 0;
      halfway += Math.abs(step - 0.5) < 0.1 ? 1 : 0;
    }
    boolean fills = lowest >= start - 1e-3 && highest <= start + 1.001 && highest - lowest > 0.95;
    return fills && across > Math.max(2, halfway); // A lone spike goes there and back at once.
  }

  boolean wraps(int column) {
    return periods[column] > 0;
  }

  private IntStream wrapping() {
    return IntStream.range(0, periods.length).filter(this::wraps);
  }

  int count() {
    return (int) wrapping().count();
  }

  /** Returns the radians in a column's unit. */
  double radians(int column) {
    return 2 * Math.PI / periods[column];
  }

  /** Returns the place of an angle's sine among the surrogate's variables. */
  int sine(int column) {
    return periods.length + (int) wrapping().filter(v -> v < column).count();
  }

  /** Returns the column that each of the surrogate's variables comes from. */
  private int[] sources() {
    return IntStream.concat(IntStream.range(0, periods.length), wrapping()).toArray();
  }

  /** Returns the surrogate's variables, given the columns. A cosine or a sine is not scaled. */
  Stream<Variable> embed(List<Variable> columns) {
    BiFunction<String, Integer, Variable> circular =
        (function, v) -> new Variable(function + "(" + columns.get(v).name() + ")", -1, 1, 0, 1);
    return Stream.concat(
        IntStream.range(0, periods.length)
            .mapToObj(v -> wraps(v) ? circular.apply("cos", v) : columns.get(v)),
        wrapping().mapToObj(v -> circular.apply("sin", v)));
  }

  /** Returns rows with each angle on its circle, under the names of their sources. */
  Series embed(Series rows) {
    if (count() == 0) {
      return rows;
    }
    Series wider = rows.select(sources());
    double[][] values = new double[wider.variables()][];
    Arrays.setAll(values, wider::column);
    for (int v : wrapping().toArray()) {
      double[] turned = Arrays.stream(values[v]).map(x -> 2 * Math.PI * x / periods[v]).toArray();
      values[v] = Arrays.stream(turned).map(StrictMath::cos).toArray();
      values[sine(v)] = Arrays.stream(turned).map(StrictMath::sin).toArray();
    }
    return wider.withValues(values);
  }

  /** Returns the problem of such rows. A cosine and a sine each get half of their angle's noise. */
  Problem embed(Problem problem, List<String> names) {
    if (count() == 0) {
      return problem;
    } else if (problem.noise().isEmpty()) {
      return problem.withColumns(names);
    }
    Covariance noise = problem.noise().get();
    IntToDoubleFunction variance =
        v -> noise.variance(v) * (wraps(v) ? Math.pow(radians(v), 2) / 2 : 1);
    double[] variances = Arrays.stream(sources()).mapToDouble(variance).toArray();
    return problem.withColumns(names).withNoise(Covariance.diagonal(variances));
  }

  void write(ArrayWriter out) {
    if (count() > 0) {
      out.vector(NAME, periods);
    }
  }

  static Angles read(ArrayReader in, int columns) {
    return new Angles(in.has(NAME) ? in.vector(NAME, columns) : new double[columns]);
  }
}
