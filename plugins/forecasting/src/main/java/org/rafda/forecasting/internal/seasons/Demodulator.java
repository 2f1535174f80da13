package org.rafda.forecasting.internal.seasons;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;
import org.rafda.api.Series;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.series.Columns;

/**
 * Reads the phase of a cycle from rows, by complex demodulation.
 *
 * <p>Each monomial of the columns has the cycle's line, on a background of the system's own motion.
 * Their amplitudes are combined with the weights that leave the least background (Capon 1969). A
 * forced system's equations say that some such sum is the forcing alone, so chaos cancels.
 *
 * @param period in rows
 * @param columns those that are read
 * @param weights the real part of each monomial's, and then the imaginary parts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Demodulator(double period, int[] columns, Features monomials, double[] weights) {
  /** The blocks that a long record is cut into, and the fewest for each weight. */
  private static final int BLOCKS = 80;

  private static final int BLOCKS_FOR_A_WEIGHT = 3;

  /** So many can be weighted on a long record. */
  static final int MOST_MONOMIALS = BLOCKS / BLOCKS_FOR_A_WEIGHT;

  /** Fits the weights to a series whose first row has the given phase. */
  static Demodulator fit(Series rows, int[] columns, double period, double phase) {
    Columns read = Columns.of(List.of(rows.select(columns)));
    List<Series> blocks = blocks(rows, period);
    // Powers of a column that drifts would leave the range for which they were weighted.
    int degree = Columns.drifting(List.of(rows.select(columns))).isEmpty() ? 3 : 1;
    while (degree > 1
        && BLOCKS_FOR_A_WEIGHT * PolynomialFeatures.count(columns.length, degree) > blocks.size()) {
      degree--;
    }
    Features monomials = PolynomialFeatures.upTo(degree, read.means(), read.scales());
    double[] weights = new double[2 * monomials.size()];
    Demodulator fitted = new Demodulator(period, columns, monomials, weights);

    // Each block's weighted amplitude should be that of the phase: (cos φ, sin φ).
    double[][] normal = new double[weights.length][weights.length];
    for (Series block : blocks) {
      double[][] parts = fitted.amplitudes(block, rows.time(0));
      Dense.addGram(Dense.transpose(parts), normal);
      Vectors.addScaled(FastMath.cos(phase), parts[0], weights);
      Vectors.addScaled(FastMath.sin(phase), parts[1], weights);
    }
    IntStream.range(0, weights.length).forEach(i -> normal[i][i] += 1e-7 * blocks.size());
    Cholesky.factor(normal, weights.length);
    Cholesky.solve(normal, weights.length, weights);
    return fitted;
  }

  /** Returns blocks of an even number of periods, each of which overlaps half of the last. */
  private static List<Series> blocks(Series rows, double period) {
    double periods = Math.max(Math.ceil(8 / period), Math.rint(rows.rows() / period / BLOCKS));
    int length = (int) Math.min(rows.rows(), Math.round(2 * periods * period) + 1);
    int count = 2 * rows.rows() / length - 1;
    return IntStream.range(0, count)
        .map(k -> (int) ((long) k * (rows.rows() - length) / Math.max(1, count - 1)))
        .mapToObj(first -> rows.slice(first, first + length))
        .toList();
  }

  /** Returns the phase at a time, as some rows give it. */
  double phase(Series rows, double time) {
    double[][] parts = amplitudes(rows, time);
    return FastMath.atan2(Vectors.dot(parts[1], weights), Vectors.dot(parts[0], weights));
  }

  /** Returns the phase at a series' first row, as each of its blocks gives it. */
  double[] blockPhases(Series rows) {
    return blocks(rows, period).stream().mapToDouble(block -> phase(block, rows.time(0))).toArray();
  }

  /** Returns the period at which the blocks' phases would show no trend. */
  double steadyPeriod(Series rows) {
    SimpleRegression trend = new SimpleRegression();
    for (Series block : blocks(rows, period)) {
      trend.addData(block.time(0) / rows.interval(), phase(block, rows.time(0)));
    }
    return 1 / (1 / period + trend.getSlope() / (2 * Math.PI));
  }

  /**
   * Returns the factors of the weights in the real and the imaginary part of the amplitude at a
   * time. The taper's ramps are whole periods, so it passes no level and no harmonic.
   */
  private double[][] amplitudes(Series rows, double time) {
    double[][] read = IntStream.of(columns).mapToObj(rows::column).toArray(double[][]::new);
    double[][] values = FeatureBatch.valuesAt(monomials, read);
    double last = rows.time(rows.rows() - 1);
    double half = (last - rows.time(0)) / rows.interval() / period / 2;
    double ramp = Math.max(1, Math.rint(half)) * period;
    double[][] waves = new double[3][rows.rows()];
    for (int n = 0; n < rows.rows(); n++) {
      double inside = Math.min(rows.time(n) - rows.time(0), last - rows.time(n)) / rows.interval();
      double angle = 2 * Math.PI * (rows.time(n) - time) / rows.interval() / period;
      waves[0][n] = Math.min(1, inside / ramp);
      waves[1][n] = waves[0][n] * FastMath.cos(angle);
      waves[2][n] = -waves[0][n] * FastMath.sin(angle);
    }
    double total = Math.max(1, StatUtils.sum(waves[0]));
    double[][] parts = new double[2][2 * values.length];
    for (int j = 0; j < values.length; j++) {
      double[] own = values[j];
      double mean = Arrays.stream(own).filter(Double::isFinite).average().orElse(0);
      Arrays.setAll(own, n -> Double.isFinite(own[n]) ? (own[n] - mean) / total : 0);
      parts[0][j] = Vectors.dot(own, waves[1]);
      parts[1][j] = Vectors.dot(own, waves[2]);
      parts[0][values.length + j] = -parts[1][j];
      parts[1][values.length + j] = parts[0][j];
    }
    return parts;
  }

  void write(ArrayWriter out, String prefix) {
    out.number(prefix + "period", period);
    out.vector(prefix + "columns", IntStream.of(columns).asDoubleStream().toArray());
    out.part(prefix + "monomials", monomials);
    out.vector(prefix + "weights", weights);
  }

  static Demodulator read(ArrayReader in, String prefix, int variables) {
    Features monomials = in.part(prefix + "monomials", Features.class);
    int[] columns =
        Arrays.stream(in.vector(prefix + "columns", monomials.inputs()))
            .mapToInt(v -> (int) v)
            .toArray();
    double period = in.number(prefix + "period");
    if (!(period > 0) || IntStream.of(columns).anyMatch(v -> v < 0 || v >= variables)) {
      throw in.corrupt("a cycle needs a period, and columns that the model has");
    }
    return new Demodulator(
        period, columns, monomials, in.vector(prefix + "weights", 2 * monomials.size()));
  }
}
