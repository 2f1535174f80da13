package org.rafda.paper.internal.metrics;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.rafda.api.system.Tendency;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.series.Bins;

/** The mean unresolved tendency ψ = dX/dt − G(X) at each value of X, read off a batch of paths. */
final class ClosureCurve {
  private final Tendency resolved;
  private final Bins bins;
  private final double interval;
  private final List<Mean> means;

  ClosureCurve(Tendency resolved, Bins bins, double interval) {
    this.resolved = resolved;
    this.bins = bins;
    this.interval = interval;
    means = Stream.generate(Mean::new).limit(bins.count()).toList();
  }

  /** Takes a step of {@code [variable][path]}. The midpoint rule makes the reading second order. */
  void add(double[][] previous, double[][] next) {
    double[][] midpoint = new double[next.length][next[0].length];
    double[][] rates = new double[next.length][next[0].length];
    Matrices.addScaled(0.5, previous, midpoint);
    Matrices.addScaled(0.5, next, midpoint);
    resolved.evaluate(midpoint, rates);
    for (int k = 0; k < next.length; k++) {
      for (int p = 0; p < next[k].length; p++) {
        if (bins.contains(midpoint[k][p])) {
          double unresolved = (next[k][p] - previous[k][p]) / interval - rates[k][p];
          means.get(bins.indexOf(midpoint[k][p])).increment(unresolved);
        }
      }
    }
  }

  /** Returns ψ in each bin; NaN in one that no path visited. */
  double[] values() {
    return means.stream().mapToDouble(Mean::getResult).toArray();
  }

  /** Returns the root-mean-square gap to another curve, each bin weighted by this one's visits. */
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
