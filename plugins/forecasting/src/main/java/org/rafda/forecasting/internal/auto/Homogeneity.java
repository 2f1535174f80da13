package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.statespace.series.Columns;

/**
 * Notices columns that behave like the points of a line or a ring: the correlation of two depends
 * on how far apart they are, and hardly on where they are.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Homogeneity(List<Series> record, int size, double[] means) {
  /** Fewer columns give too few pairs to tell, and gain little from sharing their weights. */
  private static final int FEWEST_COLUMNS = 8;

  /** The differences in place that are looked at. */
  private static final int[] OFFSETS = {1, 2, -1, -2};

  /** How far near pairs must stand from distant ones, in standard deviations among the near. */
  private static final double CLEAR = 2;

  /** The correlations of the pairs at one offset, against those of distant pairs. */
  private record Contrast(int offset, int lag, SummaryStatistics near, double far) {
    double clarity() {
      return Math.abs(near.getMean() - far) / (near.getStandardDeviation() + 1e-9);
    }
  }

  /** Returns the line or the ring on which the columns seem to lie, in their order. */
  static Optional<Grid> notice(List<Series> record) {
    int size = record.get(0).variables();
    return size < FEWEST_COLUMNS
        ? Optional.empty()
        : new Homogeneity(record, size, Columns.of(record).means()).grid();
  }

  private Optional<Grid> grid() {
    List<Contrast> contrasts = new ArrayList<>();
    for (int lag = 0; lag <= 1; lag++) {
      double far = correlations(size / 2, lag).getMean();
      for (int offset : OFFSETS) {
        contrasts.add(new Contrast(offset, lag, correlations(offset, lag), far));
      }
    }
    return contrasts.stream()
        .filter(contrast -> contrast.clarity() > CLEAR)
        .max(Comparator.comparingDouble(Contrast::clarity))
        .map(clearest -> Grid.of(size).withWrapping(closes(clearest)));
  }

  /** Tells whether the pairs across the two ends are more like near ones than distant ones. */
  private boolean closes(Contrast contrast) {
    double across =
        IntStream.range(0, size)
            .filter(v -> v + contrast.offset < 0 || v + contrast.offset >= size)
            .mapToDouble(
                v -> correlation(v, Math.floorMod(v + contrast.offset, size), contrast.lag))
            .average()
            .orElseThrow();
    double misfit = Math.abs(across - contrast.near.getMean());
    return misfit < Math.abs(across - contrast.far)
        && misfit <= 2 * CLEAR * contrast.near.getStandardDeviation() + 1e-9;
  }

  private SummaryStatistics correlations(int offset, int lag) {
    SummaryStatistics all = new SummaryStatistics();
    for (int v = Math.max(0, -offset); v < Math.min(size, size - offset); v++) {
      all.addValue(correlation(v, v + offset, lag));
    }
    return all;
  }

  /** Returns that of one column with another so many rows later, over the rows that have both. */
  private double correlation(int earlier, int later, int lag) {
    double sum = 0;
    double first = 0;
    double second = 0;
    for (Series series : record) {
      for (int n = lag; n < series.rows(); n++) {
        double a = series.value(n - lag, earlier) - means[earlier];
        double b = series.value(n, later) - means[later];
        if (!Double.isNaN(a + b)) {
          sum += a * b;
          first += a * a;
          second += b * b;
        }
      }
    }
    return first > 0 && second > 0 ? sum / Math.sqrt(first) / Math.sqrt(second) : 0;
  }
}
