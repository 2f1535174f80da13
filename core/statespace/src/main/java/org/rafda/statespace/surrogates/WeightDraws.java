package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.RandomSource;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.wiring.SiteReadOut;

/**
 * Equally likely weight matrices: a learner's uncertainty about W.
 *
 * @param values by row, feature and draw; only the filter that owns them may change them
 * @param count the number of draws, from the first, that are used
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WeightDraws(double[][][] values, int count) {
  private static final int DRAWS = 48;

  /**
   * Returns draws that lie in pairs on either side of some parameters.
   *
   * @param departure draws a departure from them
   * @param layout turns parameters into {@code W[row][feature]}
   */
  public static WeightDraws around(
      double[] centre,
      Function<RandomGenerator, double[]> departure,
      Function<double[], double[][]> layout,
      RandomSource source) {
    RandomGenerator random = source.stream("weight draws");
    double[][][] draws = new double[DRAWS][][];
    for (int draw = 0; draw < DRAWS; draw += 2) {
      double[] away = departure.apply(random);
      draws[draw] = layout.apply(MathArrays.ebeAdd(centre, away));
      draws[draw + 1] = layout.apply(MathArrays.ebeSubtract(centre, away));
    }
    double[][][] values = new double[draws[0].length][][];
    Arrays.setAll(
        values,
        row -> Dense.transpose(Arrays.stream(draws).map(w -> w[row]).toArray(double[][]::new)));
    return new WeightDraws(values, DRAWS);
  }

  /** Tells whether {@link #write} wrote anything. */
  static boolean isIn(ArrayReader in) {
    return in.has("W_draws");
  }

  /** Reads the draws of a matrix with the given shape. */
  public static WeightDraws read(ArrayReader in, int rows, int features) {
    double[][] flat = in.matrix("W_draws");
    int count = in.count("draws");
    if (flat.length != (long) rows * features || flat[0].length < count) {
      throw in.corrupt("W_draws does not match W");
    }
    double[][][] values = new double[rows][][];
    Arrays.setAll(values, row -> Arrays.copyOfRange(flat, row * features, (row + 1) * features));
    return new WeightDraws(values, count);
  }

  /** Writes one row of {@code W_draws} for each weight. */
  public void write(ArrayWriter out) {
    out.number("draws", count);
    out.matrix("W_draws", Arrays.stream(values).flatMap(Arrays::stream).toArray(double[][]::new));
  }

  /** Returns the same draws in new arrays. */
  public WeightDraws copy() {
    return new WeightDraws(
        Arrays.stream(values).map(Dense::copy).toArray(double[][][]::new), count);
  }

  /** Returns the mean of the draws. */
  public double[][] mean() {
    return Arrays.stream(values)
        .map(row -> Arrays.stream(row).mapToDouble(x -> Vectors.mean(x, count)).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the standard deviation of a weighted sum of one row's weights. */
  double deviation(int row, double[] factors) {
    double[] sums = new double[count];
    for (int j = 0; j < factors.length; j++) {
      Vectors.addScaled(factors[j], values[row][j], sums, 0, count);
    }
    return Math.sqrt(Vectors.variance(sums, count));
  }

  /** Deals the draws out to points in turn, starting from a random one. */
  SiteReadOut.Weights dealtTo(int points, RandomGenerator random) {
    int first = random.nextInt(count);
    return (features, out) -> {
      for (int row = 0; row < values.length; row++) {
        for (int j = 0; j < features.length; j++) {
          addProducts(values[row][j], first, features[j], points, out[row]);
        }
      }
    };
  }

  private void addProducts(
      double[] weight, int first, double[] feature, int points, double[] sums) {
    for (int from = -first; from < points; from += count) {
      for (int p = Math.max(0, from); p < Math.min(points, from + count); p++) {
        sums[p] += weight[p - from] * feature[p];
      }
    }
  }
}
