package org.rafda.standard.internal.metrics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Equal bins that lie side by side.
 *
 * @param low where the first begins
 * @param width the width of each
 * @param count their number
 */
record Bins(double low, double width, int count) {
  /** Returns bins over the range of some values, widened on each side by a fraction of it. */
  static Bins around(DoubleSummaryStatistics values, double margin, int count) {
    double range = values.getMax() - values.getMin();
    return new Bins(values.getMin() - margin * range, (1 + 2 * margin) * range / count, count);
  }

  /** Tells whether a value lies in some bin. NaN does not. */
  boolean contains(double value) {
    return value >= low && value <= low + count * width;
  }

  /** Returns the bin of a value that lies in one. */
  int indexOf(double value) {
    return Math.min(count - 1, (int) ((value - low) / width));
  }

  double[] centres() {
    double[] centres = new double[count];
    Arrays.setAll(centres, bin -> low + (bin + 0.5) * width);
    return centres;
  }

  /** Returns the probability density in each bin. Values outside them take their share away. */
  double[] density(double[] values) {
    double[] density = new double[count];
    for (double value : values) {
      if (contains(value)) {
        density[indexOf(value)] += 1 / (values.length * width);
      }
    }
    return density;
  }
}
