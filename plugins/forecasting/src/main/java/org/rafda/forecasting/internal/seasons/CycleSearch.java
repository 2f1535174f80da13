package org.rafda.forecasting.internal.seasons;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.validation.Validation;

/**
 * Finds the cycles that a record may follow: its calendar's, and the sharp lines of its spectrum.
 */
public final class CycleSearch {
  /** The most harmonics of a cycle. A line at a higher one is a cycle of its own. */
  static final int HARMONICS = 12;

  static final double YEAR = 365.2425;

  private static final Map<String, Double> CALENDAR =
      new TreeMap<>(Map.of("day", 1.0, "week", 7.0, "year", YEAR));

  /** The most columns that are read, evenly spread. */
  private static final int MOST_COLUMNS = 16;

  /** The most lines that are kept, of the strongest few. */
  private static final int MOST_LINES = 2;

  /**
   * A line must come round this often, or there are too few blocks to show that its phase wanders.
   */
  private static final int FEWEST_TURNS = 24;

  /** The frequencies on each side of a line whose median power is its background. */
  private static final int NEIGHBOURS = 32;

  private final Series rows;
  private final int[] columns;

  private record Line(double period, double power) {}

  /** Prepares to search the longest trajectory, as far back as models are tested. */
  public CycleSearch(Validation validation) {
    rows = Collections.max(validation.rows(), Comparator.comparingInt(Series::rows)).resampled(0);
    int stride = 1 + (rows.variables() - 1) / MOST_COLUMNS;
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
    // The lines of a driven record may be its inputs', which need not go on as they began.
    for (Line line : rows.inputs().isEmpty() ? lines() : List.<Line>of()) {
      if (Stream.concat(calendar.stream(), forcing.stream())
          .noneMatch(known -> isHarmonic(line.period(), known.period()))) {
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
        .filter(cycle -> Math.abs(cycle.period() / period - 1) < 0.005)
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

  private boolean isHarmonic(double period, double of) {
    double multiple = Math.min(HARMONICS, Math.rint(of / period));
    return Math.abs(1 / period - multiple / of) < 1.0 / rows.rows();
  }

  /** Returns the strongest peaks that chance would raise in fewer than one record in a hundred. */
  private List<Line> lines() {
    int size = 8 * Integer.highestOneBit(rows.rows());
    int bin = size / rows.rows() + 1;
    // The periodogram of noise is exponential, with a median of log 2 times its mean.
    double threshold = StrictMath.log(100.0 * rows.rows() * columns.length) / StrictMath.log(2);
    List<Line> lines = new ArrayList<>();
    for (int v : columns) {
      double[] power = periodogram(v, size);
      for (int k = FEWEST_TURNS * size / rows.rows(); k < size / 2 - bin; k++) {
        // A sinusoid that is all of a column has a power of half the rows. A side lobe is no peak.
        int lobes = Math.min(NEIGHBOURS * bin, k / 4);
        if (power[k] > Search.TINY * rows.rows() / 2
            && power[k] > power[k - 1]
            && power[k] == StatUtils.max(power, k - lobes, 2 * lobes + 1)) {
          int peak = k;
          int reach = Math.min(NEIGHBOURS, k / bin - 1);
          double[] around =
              IntStream.rangeClosed(-reach, reach)
                  .mapToDouble(j -> power[peak + j * bin])
                  .sorted()
                  .toArray();
          if (power[k] > threshold * around[reach]) {
            lines.add(new Line((double) size / k, power[k]));
          }
        }
      }
    }
    lines.sort(Comparator.comparingDouble(line -> -line.power()));
    return lines.subList(0, Math.min(lines.size(), 2 * MOST_LINES * columns.length));
  }

  /** Returns that of a standardised column under a Hann window, padded to a size. */
  private double[] periodogram(int v, int size) {
    double[] values = Rows.straightLines(rows.column(v));
    Vectors.centre(values);
    double scale = Math.sqrt(Vectors.dot(values, values));
    double[][] parts = new double[2][size];
    for (int n = 0; n < values.length; n++) {
      parts[0][n] = values[n] / scale * (1 - StrictMath.cos(2 * Math.PI * n / values.length));
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    return IntStream.range(0, size)
        .mapToDouble(k -> parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k])
        .toArray();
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
    double steps =
        IntStream.range(2, phases.length)
            .mapToDouble(
                k -> Math.pow(Math.IEEEremainder(phases[k] - phases[k - 2], 2 * Math.PI), 2))
            .average()
            .orElse(0);
    return StatUtils.variance(phases) < Math.min(steps, 0.25);
  }
}
