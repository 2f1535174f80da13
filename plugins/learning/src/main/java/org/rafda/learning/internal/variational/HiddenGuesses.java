package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.Covariance;
import org.rafda.numerics.Dense;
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
      List<Segment> record, int hidden, boolean rate, Covariance noise, RandomGenerator random) {
    Columns columns =
        Columns.of(record.stream().map(it -> it.estimates().withoutInputs()).toList());
    double[] means = columns.means();
    double[] scales = columns.scales();
    int seen = noise.size();
    int reach = reach(record, noise);
    List<Function<Segment, double[]>> entries = new ArrayList<>();
    IntStream.range(0, seen).forEach(v -> entries.add(it -> smoothed(column(it, v), reach, 0)));
    int first = random.nextInt(seen);
    for (int h = 0; h < hidden; h++) {
      boolean isRate = h == 0 && rate;
      int v = isRate ? first : random.nextInt(means.length);
      double memory = StrictMath.pow(LONGEST, random.nextDouble(0.25, h == 0 ? 0.6 : 1));
      boolean linear = h == 0 || (h > 1 && random.nextBoolean());
      double shift = random.nextGaussian() / 2;
      DoubleUnaryOperator standard = x -> (x - means[v]) / scales[v];
      DoubleUnaryOperator function = standard.andThen(z -> linear ? z : (z + shift) * z);
      Function<Segment, double[]> source = it -> smoothed(column(it, v), reach, isRate ? 1 : 0);
      entries.add(isRate ? source : source.andThen(x -> integral(x, memory, function)));
    }
    double spread = StatUtils.mean(scales, 0, seen);
    double[] variances =
        Vectors.of(entries.size(), v -> Math.pow(v < seen ? scales[v] : spread, 2));
    List<Segment> guessed = new ArrayList<>();
    for (Segment segment : record) {
      double[][] values = entries.stream().map(it -> it.apply(segment)).toArray(double[][]::new);
      guessed.add(new Segment(segment.observed(), Dense.transpose(values), variances));
    }
    return Whitening.of(guessed, seen).apply(guessed);
  }

  private static double[] column(Segment segment, int v) {
    return Rows.straightLines(segment.estimates().withoutInputs().column(v));
  }

  /** Returns the widest smoothing that takes no more from the columns than their noise. */
  private static int reach(List<Segment> record, Covariance noise) {
    IntPredicate harmless =
        reach ->
            IntStream.range(0, noise.size())
                .allMatch(v -> loss(record, v, reach) <= noise.variance(v));
    return IntStream.rangeClosed(3, (int) LONGEST / 4).takeWhile(harmless).max().orElse(2);
  }

  private static double loss(List<Segment> record, int v, int reach) {
    return record.stream()
        .map(segment -> column(segment, v))
        .flatMapToDouble(x -> Arrays.stream(MathArrays.ebeSubtract(x, smoothed(x, reach, 0))))
        .map(lost -> lost * lost)
        .average()
        .orElseThrow();
  }

  /**
   * Returns the value (order 0) or the slope (order 1) of a cubic through the rows within reach:
   * the Savitzky-Golay filter.
   */
  private static double[] smoothed(double[] x, int reach, int order) {
    double[] m = new double[3];
    for (int i = 0; i < m.length; i++) {
      for (int k = -reach; k <= reach; k++) {
        m[i] += StrictMath.pow(k, 2 * (order + i));
      }
    }
    double[] result = new double[x.length];
    for (int k = -reach; k <= reach; k++) {
      double weight = (order == 0 ? 1 : k) * (m[2] - m[1] * k * k) / (m[0] * m[2] - m[1] * m[1]);
      for (int n = 0; n < x.length; n++) {
        result[n] += weight * x[Math.max(0, Math.min(x.length - 1, n + k))];
      }
    }
    return result;
  }

  private static double[] integral(double[] x, double memory, DoubleUnaryOperator function) {
    double keep = StrictMath.exp(-1 / memory);
    double[] integral = Arrays.stream(x).map(function).toArray();
    for (int n = 0; n < x.length; n++) {
      double before = n == 0 ? StatUtils.mean(integral) : integral[n - 1];
      integral[n] = keep * before + (1 - keep) * integral[n];
    }
    return integral;
  }
}
