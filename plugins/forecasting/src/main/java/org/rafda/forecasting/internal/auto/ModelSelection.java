package org.rafda.forecasting.internal.auto;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Validation;

/**
 * Weights the entries' forecasts: the weights are the most probable ones given the held-out errors,
 * under a prior that gives the best linear baseline all the weight.
 *
 * <p>Each forecast is taken to have errors of its own unknown size, since some starts are far
 * harder than others. With n independent errors, the weights then minimise n · mean log (squared
 * error of a forecast) + κ (1 − the baseline's weight). The horizon that is wanted counts for half,
 * and all those up to it for the rest, so that late steps, which no model foresees, do not drown
 * the early ones. The weights are found by forward selection with replacement (Caruana et al.
 * 2004), among the means that are no worse than what is in hand.
 */
final class ModelSelection {
  /** κ: what it costs to take all the weight from the baseline, as one parameter does in AIC. */
  private static final double SHRINKAGE = 2;

  /**
   * The part of the mean over all the origins that each is given, so none dominates by being exact.
   */
  private static final double POOLED = 0.25;

  private final List<Entry> entries;
  private final Entry baseline;
  private final double independent;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Mean(double[] weights, Errors errors, double cost) {}

  /** Prepares to weight entries whose errors amount to n independent ones. */
  ModelSelection(List<Entry> entries, double independent) {
    this.entries = entries;
    this.independent = independent;
    baseline = Entry.bestLinear(entries);
  }

  /** Prepares to weight entries that were scored on some folds. */
  ModelSelection(List<Entry> entries, Validation folds) {
    this(entries, folds.independentErrors(Entry.bestLinear(entries).candidate()));
  }

  /** Tells whether an error's lead over the baseline's is worth all of that one's weight. */
  boolean leadsClearly(double score) {
    return independent * StrictMath.log(baseline.score() / score) > SHRINKAGE;
  }

  /**
   * Returns the weights. The nth draw may give one entry an nth of them.
   *
   * @param later the first origin that the search did not see
   */
  double[] weights(int draws, int later) {
    double[] none = new double[entries.size()];
    Mean best = moved(none, entries.indexOf(inHand(none)), 1);
    for (int draw = 1; draw <= draws; draw++) {
      double[] weights = best.weights();
      for (int k = 0; k < weights.length; k++) {
        Mean rival = moved(weights, k, 1.0 / draw);
        if (Double.compare(rival.cost(), best.cost()) < 0 && isNoWorse(rival, later)) {
          best = rival;
        }
      }
    }
    return best.weights();
  }

  private Mean moved(double[] from, int to, double share) {
    double[] weights = from.clone();
    Vectors.scale(1 - share, weights);
    weights[to] += share;
    Errors errors =
        Errors.mean(entries.stream().map(entry -> entry.candidate().errors()).toList(), weights);
    double prior = SHRINKAGE * (1 - weights[entries.indexOf(baseline)]);
    return new Mean(weights, errors, independent * meanLogarithm(errors) + prior);
  }

  private static double meanLogarithm(Errors errors) {
    double[][] leads = errors.upToEachLead();
    return (meanLogarithm(leads) + meanLogarithm(leads[leads.length - 1])) / 2;
  }

  private static double meanLogarithm(double[]... leads) {
    DoubleSummaryStatistics logs = new DoubleSummaryStatistics();
    for (double[] lead : leads) {
      double[] squares = Arrays.stream(lead).filter(Double::isFinite).toArray();
      double pooled = POOLED * StatUtils.mean(squares) + Double.MIN_NORMAL;
      Arrays.stream(squares).forEach(square -> logs.accept(FastMath.log(square + pooled)));
    }
    return logs.getAverage();
  }

  /**
   * The logarithm forgives a few forecasts that blow up, and a mean may gain only by cancelling the
   * errors of early folds. So its mean square is checked: at all the origins, and at the later.
   */
  private boolean isNoWorse(Mean mean, int later) {
    Errors rival = inHand(mean.weights()).candidate().errors();
    return !(mean.errors().score() > rival.score()
        || mean.errors().from(later).score() > rival.from(later).score());
  }

  /** Returns the best baseline or member. A member whose lead may be chance does not count. */
  private Entry inHand(double[] weights) {
    return IntStream.range(0, weights.length)
        .filter(k -> weights[k] > 0 || entries.get(k).isBaseline())
        .mapToObj(entries::get)
        .filter(entry -> entry.isBaseline() || leadsClearly(entry.score()))
        .min(Entry.BEST_FIRST)
        .orElseThrow();
  }
}
