package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.Weights;
import org.rafda.numerics.Vectors;

/**
 * The rank histogram filter (Anderson 2010). For one observation after another, the prior has the
 * mass 1/(M + 1) between each two neighbouring members' predictions, and as much in each Gaussian
 * tail. The predictions move, in their order, to the quantiles of that prior times the likelihood,
 * and the variables follow by regression.
 *
 * <p>The paper multiplies the tails by a Gaussian likelihood in closed form. Here they are cut into
 * pieces like the rest, so that any likelihood will do.
 */
public record RankHistogramFilter(@Setting.Inline RotationSettings rotation)
    implements DeterministicFilter {
  private static final int TAIL_PIECES = 32;

  /** The prior's standard deviations that a tail covers; more if the observation is there. */
  private static final double TAIL_LENGTH = 4;

  @Override
  public Analysis unrotated(Ensemble ensemble) {
    int members = ensemble.members();
    double[][] a = new double[ensemble.capacity()][members];
    double[][] c = new double[ensemble.capacity()][members];
    Histogram histogram = new Histogram(members);
    return () -> {
      for (int k = 0; k < ensemble.observations(); k++) {
        double d = ensemble.innovation(k, a[k]);
        double variance = Vectors.dot(a[k], a[k]) / (members - 1);
        if (variance > 0) {
          double[] prior = a[k].clone();
          Arrays.sort(prior);
          histogram.setPrior(prior, Math.sqrt(variance), d);
          double[] posterior = histogram.quantiles(ensemble.logLikelihood(k));
          for (int m = 0; m < members; m++) {
            c[k][m] = (posterior[Arrays.binarySearch(prior, a[k][m])] - a[k][m]) / variance;
          }
          ensemble.update(k, k + 1, a, c);
        }
      }
    };
  }

  /** A density that is linear on each piece between two knots. */
  private static final class Histogram {
    private final int members;

    /** Where a standard normal tail must begin to hold 1/(M + 1). */
    private final double tailStart;

    private final double[] knots;

    /** For each piece, the logarithm of the prior's density at each end, times its length. */
    private final double[] logPrior;

    Histogram(int members) {
      this.members = members;
      tailStart = Math.sqrt(2) * Erf.erfcInv(2.0 / (members + 1));
      knots = new double[members + 2 * TAIL_PIECES];
      logPrior = new double[2 * (knots.length - 1)];
    }

    /** Gives each gap and each tail a mass of 1. */
    void setPrior(double[] sorted, double deviation, double observed) {
      System.arraycopy(sorted, 0, knots, TAIL_PIECES, members);
      setTail(TAIL_PIECES, -1, deviation, observed);
      setTail(TAIL_PIECES + members - 1, 1, deviation, observed);
    }

    private void setTail(int edge, int direction, double deviation, double observed) {
      double beyond = Math.max(0, direction * (observed - knots[edge]) / deviation);
      double step = (TAIL_LENGTH + beyond) / TAIL_PIECES;
      double mass = 0;
      for (int i = 0; i < TAIL_PIECES; i++) {
        mass += (Math.exp(logTail(i * step)) + Math.exp(logTail((i + 1) * step))) / 2;
      }
      double logMass = Math.log(mass);
      int end = direction > 0 ? 2 * edge : 2 * edge - 1;
      for (int i = 0; i < TAIL_PIECES; i++, end += 2 * direction) {
        knots[edge + direction * (i + 1)] = knots[edge] + direction * (i + 1) * step * deviation;
        logPrior[end] = logTail(i * step) - logMass;
        logPrior[end + direction] = logTail((i + 1) * step) - logMass;
      }
    }

    private double logTail(double distance) {
      return -distance * (tailStart + distance / 2);
    }

    /** Returns the M values that cut the posterior into M + 1 equal masses. */
    double[] quantiles(DoubleUnaryOperator logLikelihood) {
      double[] atKnots = Arrays.stream(knots).map(logLikelihood).toArray();
      double[] logPosterior = new double[logPrior.length];
      Arrays.setAll(logPosterior, end -> logPrior[end] + atKnots[(end + 1) / 2]);
      // A piece's mass is the sum of the weights at its two ends.
      double[] ends = Weights.fromLogarithms(logPosterior);
      double[] quantiles = new double[members];
      double below = 0;
      for (int m = 0, piece = 0; m < members; m++) {
        double wanted = (m + 1.0) / (members + 1);
        while (below + ends[2 * piece] + ends[2 * piece + 1] < wanted) {
          below += ends[2 * piece] + ends[2 * piece + 1];
          piece++;
        }
        // The mass up to a share s of the piece is 2 left s + (right − left) s².
        double left = ends[2 * piece];
        double right = ends[2 * piece + 1];
        double mass = wanted - below;
        double share = mass / (left + Math.sqrt(Math.max(0, left * left + (right - left) * mass)));
        quantiles[m] = knots[piece] + share * (knots[piece + 1] - knots[piece]);
      }
      return quantiles;
    }
  }
}
