package org.rafda.paper.internal.metrics;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/** How ensembles compare with the truth at one lead time, pooled over forecasts and variables. */
final class EnsembleSkill {
  private final Mean squaredError = new Mean();
  private final Mean variance = new Mean();
  private final Mean crps = new Mean();
  private final double[] sorted;
  private final double[] ranks;

  EnsembleSkill(int members) {
    sorted = new double[members];
    ranks = new double[members + 1];
  }

  /** Counts one variable of one forecast, unless its truth is missing. */
  void add(double[] members, double truth) {
    if (Double.isNaN(truth)) {
      return;
    }
    System.arraycopy(members, 0, sorted, 0, sorted.length);
    Arrays.sort(sorted);
    double mean = StatUtils.mean(sorted);
    squaredError.increment((mean - truth) * (mean - truth));
    variance.increment(StatUtils.variance(sorted, mean));
    crps.increment(rankedProbabilityScore(truth));
    countRank(truth);
  }

  /** Returns ∫ (F − Θ(u − truth))² du = E|X − truth| − ½ E|X − X′|, for the members' own F. */
  private double rankedProbabilityScore(double truth) {
    int size = sorted.length;
    double sum = 0;
    for (int m = 0; m < size; m++) {
      double miss = sorted[m] - truth;
      sum += Math.abs(miss) - miss * (2 * m + 1 - size) / size;
    }
    return sum / size;
  }

  /** Shares one count among all the ranks that the truth could take: several if it is tied. */
  private void countRank(double truth) {
    int below = 0;
    int tied = 0;
    for (double member : sorted) {
      below += member < truth ? 1 : 0;
      tied += member == truth ? 1 : 0;
    }
    for (int rank = below; rank <= below + tied; rank++) {
      ranks[rank] += 1.0 / (tied + 1);
    }
  }

  /** Returns the root-mean-square error of the ensemble mean. */
  double rmse() {
    return Math.sqrt(squaredError.getResult());
  }

  /** Returns the error that the spread predicts: its variance is scaled by (M + 1) / M. */
  double spread() {
    return Math.sqrt(variance.getResult() * (sorted.length + 1) / sorted.length);
  }

  double crps() {
    return crps.getResult();
  }

  /**
   * Returns the share of the truth's ranks in each of some equal bins, or NaN if a member blew up.
   * A rank that straddles bins is split, so that a reliable ensemble of any size gives equal
   * shares.
   */
  double[] rankShares(int bins) {
    double total = Double.isFinite(rmse()) ? Arrays.stream(ranks).sum() : Double.NaN;
    double width = (double) ranks.length / bins;
    double[] shares = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      for (int rank = 0; rank < ranks.length; rank++) {
        double overlap = Math.min(rank + 1, (bin + 1) * width) - Math.max(rank, bin * width);
        shares[bin] += Math.max(0, overlap) * ranks[rank] / total;
      }
    }
    return shares;
  }
}
