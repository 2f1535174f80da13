package org.rafda.statespace.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.rafda.numerics.Vectors;

/**
 * Welch's estimate of the one-sided power spectral density: the mean periodogram of
 * half-overlapping segments under a Hann window.
 *
 * @param length the rows in a segment, a power of 2
 * @param interval the time between rows
 */
public record Spectrum(int length, double interval) {
  private static final int SHORTEST = 16;
  private static final int LONGEST = 512;

  /** Returns one for records of so many rows, unless they are too short. */
  public static Optional<Spectrum> suiting(int rows, double interval) {
    return Optional.of(new Spectrum(Math.min(LONGEST, Integer.highestOneBit(rows / 2)), interval))
        .filter(spectrum -> spectrum.length >= SHORTEST);
  }

  /** Returns the frequencies above 0, up to Nyquist's. */
  public double[] frequencies() {
    return IntStream.rangeClosed(1, length / 2).mapToDouble(k -> k / (length * interval)).toArray();
  }

  /** Returns the density at each frequency. A record shorter than a segment is passed over. */
  public double[] of(List<double[]> records) {
    double[] power = new double[length / 2];
    int segments = 0;
    for (double[] values : records) {
      for (int first = 0; first + length <= values.length; first += length / 2, segments++) {
        double[] one = periodogram(Arrays.copyOfRange(values, first, first + length), length);
        Vectors.addScaled(1, Arrays.copyOfRange(one, 1, 1 + power.length), power);
      }
    }
    // The window's mean square is 3/8.
    Vectors.scale(2 * interval / (segments * length * 3.0 / 8), power);
    return power;
  }

  /**
   * Returns the squared transform of values less their mean, under a Hann window and padded to a
   * size.
   */
  public static double[] periodogram(double[] values, int size) {
    double mean = Vectors.mean(values, values.length);
    double[][] parts = new double[2][size];
    for (int n = 0; n < values.length; n++) {
      parts[0][n] = (values[n] - mean) * (1 - StrictMath.cos(2 * Math.PI * n / values.length)) / 2;
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    return Vectors.of(size, k -> parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k]);
  }
}
