package org.rafda.engine.internal.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/**
 * Turns a surrogate's values into the learned columns, in the data's units. A value that is not
 * finite becomes NaN.
 *
 * @param floored tells which columns cannot be negative
 */
record Decoder(Encoding encoding, IntPredicate floored) {
  /**
   * Returns the decoder for each number of rows seen. A negative value among those shows that its
   * column can have one, unless the user has said otherwise.
   */
  static IntFunction<Decoder> along(Series rows, Encoding encoding) {
    double[] floors = encoding.floors();
    int[] upTo = new int[floors.length];
    for (int v = 0; v < upTo.length; v++) {
      while (upTo[v] < rows.rows() && !(floors[v] == Encoding.SEEN && rows.value(upTo[v], v) < 0)) {
        upTo[v]++;
      }
    }
    return seen -> new Decoder(encoding, v -> floors[v] != 0 && seen <= upTo[v]);
  }

  /** Returns the columns of a forecast, given {@code [step][variable]}. */
  double[][] columns(double[][] rows) {
    double[][] own = Dense.transpose(rows);
    return Dense.ofRows(encoding.columns().size(), v -> column(j -> own[j], v));
  }

  private double[] column(IntFunction<double[]> own, int v) {
    double[] x = own.apply(v);
    if (!encoding.angles().wraps(v)) {
      return Arrays.stream(x).map(value -> plain(v, value)).toArray();
    }
    double[] y = own.apply(encoding.angles().sine(v));
    return Vectors.of(x.length, n -> angle(v, StrictMath.atan2(y[n], x[n])));
  }

  private double plain(int v, double value) {
    double restored = encoding.columns().get(v).restored(value);
    return floored.test(v) ? Math.max(0, restored) : restored;
  }

  /** Returns an angle within one period: from 0, or about 0 if its column had negative values. */
  private double angle(int v, double radians) {
    double turns = radians / (2 * Math.PI);
    double shift = encoding.columns().get(v).lowest() < 0 ? 0.5 : 0;
    return encoding.angles().periods()[v] * (turns - Math.floor(turns + shift));
  }

  /**
   * Returns two quantiles of a column, given {@code sample[variable][member]}. Those of an angle
   * bound the arc from the first up to the second, which may pass the end of the period.
   */
  double[] limits(double[][] sample, int v, UnaryOperator<double[]> quantiles) {
    if (!encoding.angles().wraps(v)) {
      return Arrays.stream(quantiles.apply(sample[v])).map(x -> plain(v, x)).toArray();
    }
    double[] x = sample[v];
    double[] y = sample[encoding.angles().sine(v)];
    double middleX = StatUtils.percentile(x, 50);
    double middleY = StatUtils.percentile(y, 50);
    double heading = StrictMath.atan2(middleY, middleX);
    double cos = StrictMath.cos(heading);
    double sin = StrictMath.sin(heading);
    double[] turns = new double[x.length];
    for (int m = 0; m < x.length; m++) {
      // The two errors are drawn apart, but the truth is on the circle, so all of them lies across.
      double across =
          Math.copySign(StrictMath.hypot(x[m] - middleX, y[m] - middleY), y[m] * cos - x[m] * sin);
      turns[m] = StrictMath.atan2(across, x[m] * cos + y[m] * sin);
    }
    return Arrays.stream(quantiles.apply(turns)).map(turn -> angle(v, heading + turn)).toArray();
  }

  /** Returns estimates in the data's units. Hidden variables, which come last, have no others. */
  StateEstimates estimates(StateEstimates own) {
    Series means = own.means();
    IntPredicate belowFloor = v -> floored.test(v) && StatUtils.min(means.column(v)) < 0;
    if (encoding.isIdentity() && IntStream.range(0, encoding.width()).noneMatch(belowFloor)) {
      return own; // A field may be too large to hold twice.
    }
    return new StateEstimates(
        decoded(means, v -> column(means::column, v)),
        decoded(own.deviations(), v -> deviations(own.deviations(), v)));
  }

  private Series decoded(Series own, IntFunction<double[]> columns) {
    int size = encoding.columns().size();
    int[] kept =
        IntStream.range(0, own.variables())
            .filter(v -> v < size || v >= encoding.width())
            .toArray();
    double[][] values =
        Dense.ofRows(kept.length, j -> j < size ? columns.apply(j) : own.column(kept[j]));
    Stream<String> hidden = own.columns().stream().skip(encoding.width());
    return own.select(kept)
        .withColumns(Stream.concat(encoding.names().stream(), hidden).toList())
        .withValues(values);
  }

  private double[] deviations(Series own, int v) {
    Angles angles = encoding.angles();
    double[] x = own.column(v);
    double[] y = angles.wraps(v) ? own.column(angles.sine(v)) : new double[x.length];
    double unit = angles.wraps(v) ? 1 / angles.radians(v) : encoding.columns().get(v).scale();
    Arrays.setAll(x, n -> unit * Math.hypot(x[n], y[n]));
    return x;
  }
}
