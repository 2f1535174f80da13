package org.rafda.cli.internal.report.drawing;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.figure.Scale;

/** Cuts a curve at its gaps, and drops points that lie too close to be told apart. */
final class Polylines {
  private static final int MOST_BUCKETS = 1500;

  /** A place on a curve, and the edges of its band. */
  record Point(double x, double y, double low, double high) {}

  private Polylines() {}

  static List<List<Point>> of(Curve curve, Scale across, Scale up) {
    double[] x = curve.x();
    double[] y = curve.y();
    double[] low = curve.low();
    double[] high = curve.high();
    List<List<Point>> stretches = new ArrayList<>();
    List<Point> stretch = new ArrayList<>();
    for (int i = 0; i <= x.length; i++) {
      if (i < x.length && across.admits(x[i]) && up.admits(y[i])) {
        boolean banded = !Double.isNaN(low[i]) && !Double.isNaN(high[i]);
        double below = up.place(banded ? low[i] : y[i]);
        double above = up.place(banded ? high[i] : y[i]);
        stretch.add(new Point(across.place(x[i]), up.place(y[i]), below, above));
      } else if (!stretch.isEmpty()) {
        List<List<Point>> buckets = Lists.partition(stretch, Math.max(1, x.length / MOST_BUCKETS));
        stretches.add(buckets.stream().flatMap(Polylines::extremes).toList());
        stretch = new ArrayList<>();
      }
    }
    return stretches;
  }

  /** Keeps the lowest and the highest of a bucket of points, so that no peak is lost. */
  private static Stream<Point> extremes(List<Point> bucket) {
    Comparator<Point> height = Comparator.comparingDouble(Point::y).thenComparingDouble(Point::x);
    List<Point> ends = List.of(Collections.min(bucket, height), Collections.max(bucket, height));
    return bucket.stream().filter(ends::contains);
  }
}
