package org.rafda.forecasting.internal.seasons;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.series.Spectrum;
import org.rafda.statespace.validation.Validation;

/**
 * Finds the cycles that a record may follow: its calendar's, and the sharp lines of its spectrum.
 */
public final class CycleSearch {
  /**
   * The numbers of harmonics that a cycle may have. A line at a higher one is a cycle of its own.
   */
  static final List<Integer> HARMONICS = List.of(0, 1, 2, 3, 6, 12);

  static final double YEAR = 365.2425;

  private static final Map<String, Double> CALENDAR =
      new TreeMap<>(Map.of("day", 1.0, "week", 7.0, "year", YEAR));

  /** The most lines that are kept, of the strongest few. */
  private static final int MOST_LINES = 2;

  /**
   * The frequencies on each side that a line must stand out from. So it comes round at least this
   * often, which gives blocks enough to show whether its phase wanders.
   */
  private static final int NEIGHBOURS = 24;

  private final Series rows;
  private final int[] columns;

  private record Line(double period, double power) {}

  /** Prepares to search the longest trajectory, as far back as models are tested. */
  public CycleSearch(Validation validation) {
    rows = Collections.max(validation.rows(), Comparator.comparingInt(Series::rows)).resampled(0);
    int stride = 1 + (rows.variables() - 1) / Demodulator.MOST_MONOMIALS;
    columns =
        IntStream.iterate(0, v -> v < rows.variables(), v -> v + stride)
            .filter(v -> Rows.vary(List.of(rows.select(v))))
            .toArray();
  }

  /** Returns the cycles, if there are any. */
  public List<Cycle> find() {
    if (columns.length == 0) {
      return List.of();
    }
    List<Cycle> calendar = calendar();
    List<Cycle> forcing = new ArrayList<>();
    List<Double> tried = new ArrayList<>();
    // The lines of a driven record may be its inputs', which need not go on as they began.
    for (Line line : rows.inputs().isEmpty() ? lines() : List.<Line>of()) {
      if (tried.stream().noneMatch(period -> isSame(period, line.period()))
          && Stream.concat(calendar.stream(), forcing.stream())
              .noneMatch(known -> isHarmonic(line.period(), known.period()))) {
        tried.add(line.period());
        Demodulator reader = tuned(line.period());
        if (isSharp(reader.blockPhases(rows))) {
          forcing.removeIf(known -> isHarmonic(known.period(), reader.period()));
          forcing.add(named(reader));
        }
      }
    }
    return Stream.concat(calendar.stream(), forcing.stream().limit(MOST_LINES)).toList();
  }

  /**
   * Returns the cycle of a period that is known, in rows.
   *
   * @throws InvalidInputException if no column varies
   */
  Cycle given(double period) {
    if (columns.length == 0) {
      throw new InvalidInputException("no column varies in the longest trajectory");
    }
    return calendar().stream()
        .filter(cycle -> Math.rint(cycle.period()) == Math.rint(period))
        .findFirst()
        .orElseGet(() -> named(Demodulator.fit(rows, columns, period, 0)));
  }

  private static Cycle named(Demodulator reader) {
    return new Cycle(String.format(Locale.ROOT, "cycle of %.5g rows", reader.period()), 0, reader);
  }

  /** Returns the periods that the rows resolve, and span more than once and a half. */
  private List<Cycle> calendar() {
    double span = rows.date(rows.rows() - 1) - rows.date(0);
    List<Cycle> cycles = new ArrayList<>();
    CALENDAR.forEach(
        (name, days) -> {
          double period = days / span * (rows.rows() - 1);
          if (period > 1.99 && span > 1.5 * days) {
            double phase = Cycle.phaseOn(rows.date(0), days);
            cycles.add(new Cycle(name, days, Demodulator.fit(rows, columns, period, phase)));
          }
        });
    return cycles;
  }

  /** Tells whether two periods part by less than one turn over the rows. */
  private boolean isSame(double period, double other) {
    return Math.abs(1 / period - 1 / other) < 1.0 / rows.rows();
  }

  private boolean isHarmonic(double period, double of) {
    return isSame(period, of / Math.min(Collections.max(HARMONICS), Math.rint(of / period)));
  }

  /**
   * Returns the peaks that chance would raise in fewer than one record in a hundred, strongest
   * first.
   */
  private List<Line> lines() {
    int size = 8 * Integer.highestOneBit(rows.rows());
    int bin = size / rows.rows();
    int reach = NEIGHBOURS * bin;
    // The periodogram of noise is exponential, with a median of log 2 times its mean.
    double threshold = StrictMath.log(100.0 * rows.rows() * columns.length) / StrictMath.log(2);
    List<Line> lines = new ArrayList<>();
    for (int v : columns) {
      double[] power = Spectrum.periodogram(Rows.straightLines(rows.column(v)), size);
      // A line is a bin and a half wide on each side of zero, so this gives its share of the
      // variance.
      Vectors.scale(3 * bin / StatUtils.sum(power), power);
      for (int k = reach; k < size / 2 - bin; k++) {
        if (power[k] > Search.TINY
            && power[k] > power[k - 1]
            && power[k] == StatUtils.max(power, k - reach, 2 * reach)
            && power[k] > threshold * StatUtils.percentile(power, k - reach, 2 * reach, 50)) {
          lines.add(new Line((double) size / k, power[k]));
        }
      }
    }
    lines.sort(Comparator.comparingDouble(line -> -line.power()));
    return lines;
  }

  /** Fits the weights and the period in turn. */
  private Demodulator tuned(double period) {
    Demodulator reader = Demodulator.fit(rows, columns, period, 0);
    for (int round = 0; round < 3; round++) {
      double steady = reader.steadyPeriod(rows);
      reader = isHarmonic(steady, period) ? Demodulator.fit(rows, columns, steady, 0) : reader;
    }
    return reader;
  }

  /**
   * The phase of a forcing keeps to a clock, so its errors in blocks that do not overlap are
   * independent. That of a free oscillation wanders, and so varies more than its steps account for.
   * Few or noisy blocks can hide that, so they must also agree to half a radian.
   */
  private static boolean isSharp(double[] phases) {
    IntToDoubleFunction step =
        k -> Math.pow(Math.IEEEremainder(phases[k] - phases[k - 2], 2 * Math.PI), 2);
    double steps = IntStream.range(2, phases.length).mapToDouble(step).average().orElse(0);
    return StatUtils.variance(phases) < Math.min(steps, 0.25);
  }
}
