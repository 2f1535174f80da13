package org.rafda.forecasting.internal.pod;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Columns;

/**
 * A finely sampled ring, on no more points than its waves need. The POD modes of a field that is
 * alike everywhere are its Fourier modes, and the values at 2 K + 1 points hold the first K. Unlike
 * the modes' own coefficients, those values have neighbours, and so a local law.
 */
public final class CoarseRing {
  /** The power that a wave must have above the noise, in standard errors. */
  private static final double SIGNIFICANT = 4;

  /** The share of the variance in shorter waves beyond which they are not mere noise. */
  private static final double MOST_LOST = 0.005;

  private CoarseRing() {}

  /**
   * Returns modes whose coefficients are in proportion to the values on a coarser ring, if one of
   * at most so many points, and about half as many as now, keeps all that is above the noise.
   */
  public static Optional<Modes> of(List<Series> record, int mostPoints) {
    int size = record.get(0).variables();
    int highest = Math.min((mostPoints + 1) / 2, size / 4);
    Columns field = Columns.of(record).pooled(Grid.of(size));
    double[][] waves = Dense.ofRows(2 * highest + 1, m -> wave(m, size));
    Modes fourier = modes(field, waves);
    double[] power = new double[highest + 1];
    long[] counts = new long[highest + 1];
    for (Series series : record) {
      double[][] coefficients = fourier.coefficients(series);
      for (int m = 0; m < waves.length; m++) {
        double[] known = Arrays.stream(coefficients[m]).filter(Double::isFinite).toArray();
        power[(m + 1) / 2] += Vectors.dot(known, known);
        counts[(m + 1) / 2] += known.length;
      }
    }
    Arrays.setAll(power, k -> power[k] / counts[k]);
    double floor =
        power[highest] * (1 + SIGNIFICANT * Math.sqrt(4.0 / counts[highest]))
            + Pod.NEGLIGIBLE * Arrays.stream(power).sum();
    int last = IntStream.range(0, highest).filter(k -> power[k] > floor).max().orElse(0);
    if (last == 0 || last == highest - 1) {
      return Optional.empty();
    }
    Modes coarse = modes(field, points(Arrays.copyOf(waves, 2 * last + 1))).measuredOn(record, 0);
    return coarse.unresolvedShare() < MOST_LOST ? Optional.of(coarse) : Optional.empty();
  }

  /** Returns the constant, and then the sine and the cosine of each wavenumber. */
  private static double[] wave(int index, int size) {
    int wavenumber = (index + 1) / 2;
    return IntStream.range(0, size)
        .mapToDouble(v -> 2 * Math.PI * wavenumber * v / size)
        .map(x -> index == 0 ? 1 : Math.sqrt(2) * (index % 2 == 0 ? Math.cos(x) : Math.sin(x)))
        .toArray();
  }

  /** Returns the trigonometric polynomials that are not zero at one of so many points each. */
  private static double[][] points(double[][] waves) {
    double[][] coarse = Dense.ofRows(waves.length, m -> wave(m, waves.length));
    Arrays.stream(coarse).forEach(wave -> Vectors.scale(1 / Math.sqrt(waves.length), wave));
    return Dense.product(Dense.transpose(coarse), waves);
  }

  /** Until they are measured, the modes share the variance evenly, and leave little of it. */
  private static Modes modes(Columns field, double[][] patterns) {
    double variance = Math.pow(field.scales()[0], 2);
    double[] energies = Vectors.filled(patterns.length, variance / patterns.length);
    double[] residual = Vectors.filled(patterns[0].length, MOST_LOST * variance);
    return new Modes(
        field.means(), Vectors.filled(residual.length, 1), patterns, energies, residual, residual);
  }
}
