package org.rafda.statespace.series;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Equal bins that lie side by side.
 *
 * @param low where the first begins
 * @param high where the last ends
 * @param count their number
 */
public record Bins(double low, double high, int count) {
  /** Returns bins over the range of some values, widened on each side by a fraction of it. */
  public static Bins around(DoubleSummaryStatistics values, double margin, int count) {
    double range = values.getMax() - values.getMin();
    return new Bins(values.getMin() - margin * range, values.getMax() + margin * range, count);
  }

  /** Returns the width of each. */
  public double width() {
    return (high - low) / count;
  }

  /** Tells whether a value lies in some bin. NaN does not. */
  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** Returns the bin of a value that lies in one. */
  public int indexOf(double value) {
    return Math.min(count - 1, (int) ((value - low) / width()));
  }

  /** Returns the middle of each bin. */
  public double[] centres() {
    return IntStream.range(0, count).mapToDouble(bin -> low + (bin + 0.5) * width()).toArray();
  }

  /** Returns the probability density in each bin. Values outside them take their share away. */
  public double[] density(double[] values) {
    double[] density = new double[count];
    for (double value : values) {
      if (contains(value)) {
        density[indexOf(value)] += 1 / (values.length * width());
      }
    }
    return density;
  }
}
