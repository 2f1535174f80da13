package org.rafda.engine.internal.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * place, and its sine after all the columns. It is immutable.
 */
final class Angles {
  private static final String NAME = "rafda.periods";
  private static final double[] USUAL_PERIODS = {360, 2 * Math.PI, 24};

  /** For each column its period, or 0. */
  private final double[] periods;

  /** The columns that have one. */
  private final int[] wrapping;

  private Angles(double[] periods) {
    this.periods = periods;
    wrapping = IntStream.range(0, periods.length).filter(v -> periods[v] > 0).toArray();
  }

  /** Reads the items NAME=PERIOD of an option. */
  static Angles of(ReadOptions options, List<String> names) {
    double[] periods = new double[names.size()];
    for (String item : options.list(ReadOption.PERIODIC)) {
      int sign = item.lastIndexOf('=');
      double period =
          sign < 0 ? Double.NaN : DecimalMark.POINT.parse(item.substring(sign + 1).strip());
      if (!(period > 0 && Double.isFinite(period))) {
        throw ReadOption.PERIODIC.invalid(item, "a column and its period, as in angle=360");
      }
      periods[Encoding.find(item.substring(0, sign).strip(), names, ReadOption.PERIODIC)] = period;
    }
    return new Angles(periods);
  }

  /** Tells whether a column is no angle, and warns if it seems to be one but was not declared. */
  boolean isStraight(Measurements data, int v, Findings findings) {
    OptionalDouble period =
        wraps(v) || data.grid().isPresent() ? OptionalDouble.empty() : suspect(data, v);
    period.ifPresent(
        turn ->
            findings.warn(
                "%s: column %s jumps from one end of its range to the other, as an angle does. If it wraps, give --periodic %s=%s; as it is, its forecasts may be far off."
                    .formatted(
                        data.source(),
                        Words.quote(data.names().get(v)),
                        data.names().get(v),
                        String.valueOf(turn).replaceAll("\\.0$", ""))));
    return !wraps(v) && period.isEmpty();
  }

  /**
   * Returns the period with which a column seems to wrap: it fills one, and jumps from end to end.
   */
  private static OptionalDouble suspect(Measurements data, int v) {
    DoubleSummaryStatistics range = data.values(v).summaryStatistics();
    for (double period : USUAL_PERIODS) {
      double low = range.getMin() < 0 ? -period / 2 : 0;
      if (range.getMin() >= low - 1e-3 * period
          && range.getMax() <= low + 1.001 * period
          && range.getMax() - range.getMin() > 0.95 * period) {
        double[] x = data.values(v).toArray();
        double[] steps =
            IntStream.range(1, x.length)
                .mapToDouble(n -> Math.abs(x[n] - x[n - 1]) / period)
                .toArray();
        long across = Arrays.stream(steps).filter(step -> step > 0.8).count();
        long halfway = Arrays.stream(steps).filter(step -> Math.abs(step - 0.5) < 0.1).count();
        // A lone spike goes there and back at once.
        if (across > halfway && across > 2) {
          return OptionalDouble.of(period);
        }
      }
    }
    return OptionalDouble.empty();
  }

  boolean wraps(int variable) {
    return periods[variable] > 0;
  }

  int count() {
    return wrapping.length;
  }

  boolean isSame(Angles other) {
    return Arrays.equals(periods, other.periods);
  }

  private List<String> names(List<String> columns) {
    return Stream.concat(
            IntStream.range(0, periods.length)
                .mapToObj(v -> wraps(v) ? "cos(" + columns.get(v) + ")" : columns.get(v)),
            Arrays.stream(wrapping).mapToObj(v -> "sin(" + columns.get(v) + ")"))
        .toList();
  }

  /** Returns scaled rows with each angle, taken from the same rows unscaled, on its circle. */
  Series embed(Series scaled, Series given) {
    if (count() == 0) {
      return scaled;
    }
    double[][] columns = new double[periods.length + count()][];
    Arrays.setAll(columns, v -> v < periods.length ? scaled.column(v) : new double[0]);
    for (int k = 0; k < count(); k++) {
      int v = wrapping[k];
      double[] radians =
          Arrays.stream(given.column(v)).map(x -> 2 * Math.PI * x / periods[v]).toArray();
      columns[v] = Arrays.stream(radians).map(StrictMath::cos).toArray();
      columns[periods.length + k] = Arrays.stream(radians).map(StrictMath::sin).toArray();
    }
    return scaled
        .select(new int[columns.length])
        .withColumns(names(scaled.columns()))
        .withValues(columns);
  }

  /** Returns the problem of such rows, given that of the scaled ones. */
  Problem embed(Problem scaled) {
    if (count() == 0) {
      return scaled;
    }
    // The column of the scaled problem that each of the new one's comes from.
    int[] sources =
        IntStream.concat(IntStream.range(0, periods.length), Arrays.stream(wrapping)).toArray();
    Problem problem =
        scaled
            .withColumns(names(scaled.columns()))
            .standardised(
                Arrays.stream(sources).mapToDouble(v -> wraps(v) ? 0 : scaled.offset(v)).toArray(),
                Arrays.stream(sources).mapToDouble(v -> wraps(v) ? 1 : scaled.scale(v)).toArray());
    // The cosine and the sine each get half of an angle's noise, on average.
    return scaled
        .noise()
        .map(
            noise ->
                Covariance.diagonal(
                    Arrays.stream(sources)
                        .mapToDouble(
                            v ->
                                noise.variance(v)
                                    * (wraps(v)
                                        ? Math.pow(2 * Math.PI * scaled.scale(v) / periods[v], 2)
                                            / 2
                                        : 1))
                        .toArray()))
        .map(problem::withNoise)
        .orElse(problem);
  }

  /** Returns the place of an angle's sine among the surrogate's variables. */
  int sine(int variable) {
    return periods.length + Arrays.binarySearch(wrapping, variable);
  }

  /** Turns radians into a column's unit. */
  double inUnits(int variable, double radians) {
    return radians * periods[variable] / (2 * Math.PI);
  }

  /** Returns an angle within one period: from 0, or about 0 if the column had negative values. */
  double wrapped(int variable, double angle, boolean signed) {
    double period = periods[variable];
    return angle - period * Math.floor(angle / period + (signed ? 0.5 : 0));
  }

  void write(ArrayWriter out) {
    if (count() > 0) {
      out.vector(NAME, periods);
    }
  }

  static Angles read(ArrayReader in, int variables) {
    return new Angles(in.has(NAME) ? in.vector(NAME, variables) : new double[variables]);
  }
}
