package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Segment;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Rows;

/**
 * First guesses at hidden variables. What drives a column shows in its rate of change, and what it
 * drives is some fading memory of it, so the guesses are its rates and then leaky integrals of
 * random functions of it.
 */
final class HiddenGuesses {
  /** The longest memory of an integral, in rows. */
  private static final double LONGEST = 80;

  private HiddenGuesses() {}

  /**
   * Returns a record with smoothed columns and some hidden variables, which are uncorrelated with
   * them and with each other, and have the columns' mean spread.
   *
   * @param rate whether the first is a rate of change, or else a plain integral
   */
  static List<Segment> of(
      List<Segment> record, int hidden, boolean rate, double[] noise, RandomGenerator random) {
    Columns columns =
        Columns.of(record.stream().map(segment -> segment.estimates().withoutInputs()).toList());
    double[] means = columns.means();
    double[] scales = columns.scales();
    int observed = noise.length;
    int width = observed + hidden;
    // Each row of this holds one entry through the whole record.
    double[][] entries = new double[width][];
    IntFunction<Function<Segment, double[]>> standard =
        v ->
            segment ->
                Arrays.stream(Rows.straightLines(segment.estimates().withoutInputs().column(v)))
                    .map(x -> (x - means[v]) / scales[v])
                    .toArray();
    int reach = reach(record, standard, noise, scales);
    for (int v = 0; v < observed; v++) {
      entries[v] = joined(record, standard.apply(v).andThen(x -> smoothed(x, reach, 0)));
    }
    int first = random.nextInt(observed);
    for (int h = 0; h < hidden; h++) {
      Function<Segment, double[]> source =
          standard.apply(h == 0 && rate ? first : random.nextInt(means.length));
      double keep =
          StrictMath.exp(-1 / StrictMath.pow(LONGEST, random.nextDouble(0.25, h == 0 ? 0.6 : 1)));
      boolean linear = h == 0 || (h > 1 && random.nextBoolean());
      double shift = random.nextGaussian() / 2;
      entries[observed + h] =
          joined(
              record,
              h == 0 && rate
                  ? source.andThen(x -> smoothed(x, reach, 1))
                  : source.andThen(
                      x ->
                          integral(
                              smoothed(x, reach, 0),
                              keep,
                              value -> linear ? value : (value + shift) * value)));
    }

    double spread = Arrays.stream(scales, 0, observed).average().orElseThrow();
    double[] variances =
        IntStream.range(0, width)
            .mapToDouble(v -> v < observed ? scales[v] * scales[v] : spread * spread)
            .toArray();
    List<Segment> guessed = new ArrayList<>();
    int before = 0;
    for (Segment segment : record) {
      double[][] rows = new double[segment.rows().length][width];
      for (double[] row : rows) {
        int n = before++;
        Arrays.setAll(
            row, v -> v < observed ? means[v] + scales[v] * entries[v][n] : spread * entries[v][n]);
      }
      guessed.add(new Segment(segment.observed(), rows, variances));
    }
    return ChangeOfVariables.whitening(guessed, observed).apply(guessed);
  }

  /** Returns the widest smoothing that takes no more from the columns than their noise. */
  private static int reach(
      List<Segment> record,
      IntFunction<Function<Segment, double[]>> standard,
      double[] noise,
      double[] scales) {
    int reach = 2;
    while (reach < LONGEST / 4) {
      int wider = reach + 1;
      if (IntStream.range(0, noise.length)
          .anyMatch(
              v -> {
                double[] lost = joined(record, standard.apply(v));
                Vectors.addScaled(
                    -1,
                    joined(record, standard.apply(v).andThen(x -> smoothed(x, wider, 0))),
                    lost);
                return Vectors.dot(lost, lost) / lost.length > noise[v] / (scales[v] * scales[v]);
              })) {
        break;
      }
      reach = wider;
    }
    return reach;
  }

  private static double[] joined(List<Segment> record, Function<Segment, double[]> values) {
    return record.stream().map(values).flatMapToDouble(Arrays::stream).toArray();
  }

  /**
   * Returns the value (order 0) or the slope (order 1) of a cubic through the rows within reach:
   * the Savitzky-Golay filter.
   */
  private static double[] smoothed(double[] x, int reach, int order) {
    double[] moments = new double[4];
    for (int k = -reach; k <= reach; k++) {
      for (int power = 0; power < moments.length; power++) {
        moments[power] += StrictMath.pow(k, 2 * power);
      }
    }
    double determinant =
        moments[order] * moments[order + 2] - moments[order + 1] * moments[order + 1];
    double[] result = new double[x.length];
    for (int k = -reach; k <= reach; k++) {
      double weight =
          (order == 0 ? 1 : k) * (moments[order + 2] - moments[order + 1] * k * k) / determinant;
      for (int n = 0; n < x.length; n++) {
        result[n] += weight * x[Math.max(0, Math.min(x.length - 1, n + k))];
      }
    }
    return result;
  }

  private static double[] integral(double[] x, double keep, DoubleUnaryOperator function) {
    double[] integral = Arrays.stream(x).map(function).toArray();
    double memory = Vectors.mean(integral, integral.length);
    for (int n = 0; n < x.length; n++) {
      memory = keep * memory + (1 - keep) * integral[n];
      integral[n] = memory;
    }
    return integral;
  }
}
