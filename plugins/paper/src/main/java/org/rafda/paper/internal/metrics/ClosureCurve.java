package org.rafda.paper.internal.metrics;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.rafda.api.system.Tendency;
import org.rafda.statespace.series.Bins;

/** The mean unresolved tendency ψ = dX/dt − G(X) at each value of X, read off a batch of paths. */
final class ClosureCurve {
  private final Tendency resolved;
  private final Bins bins;
  private final double interval;
  private final List<Mean> means;
  private final double[][] previous;
  private final double[][] midpoint;
  private final double[][] rates;

  /** Begins at the paths' first rows, {@code first[variable][path]}, which it takes over. */
  ClosureCurve(Tendency resolved, Bins bins, double interval, double[][] first) {
    this.resolved = resolved;
    this.bins = bins;
    this.interval = interval;
    means = Stream.generate(Mean::new).limit(bins.count()).toList();
    previous = first;
    midpoint = new double[first.length][first[0].length];
    rates = new double[first.length][first[0].length];
  }

  /** Takes the next rows. The midpoint rule makes the reading second order in the interval. */
  void add(double[][] next) {
    for (int k = 0; k < next.length; k++) {
      for (int p = 0; p < next[k].length; p++) {
        midpoint[k][p] = (previous[k][p] + next[k][p]) / 2;
      }
    }
    resolved.evaluate(midpoint, rates);
    for (int k = 0; k < next.length; k++) {
      for (int p = 0; p < next[k].length; p++) {
        if (bins.contains(midpoint[k][p])) {
          means
              .get(bins.indexOf(midpoint[k][p]))
              .increment((next[k][p] - previous[k][p]) / interval - rates[k][p]);
        }
        previous[k][p] = next[k][p];
      }
    }
  }

  /** Returns ψ in each bin; NaN in one that no path visited. */
  double[] values() {
    return means.stream().mapToDouble(Mean::getResult).toArray();
  }

  /**
   * Returns the root-mean-square gap to another curve, weighted by this one's visits to each bin.
   */
  double distanceTo(ClosureCurve other) {
    double squares = 0;
    double visits = 0;
    for (int bin = 0; bin < bins.count(); bin++) {
      Mean own = means.get(bin);
      if (own.getN() > 0 && other.means.get(bin).getN() > 0) {
        double gap = own.getResult() - other.means.get(bin).getResult();
        squares += (double) own.getN() * gap * gap;
        visits += (double) own.getN();
      }
    }
    return Math.sqrt(squares / visits);
  }
}
