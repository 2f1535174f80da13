package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.statespace.features.ReducedFeatureBasis;

/**
 * The priors on the weights: for each group of them a variance, fixed or learned by automatic
 * relevance determination.
 */
final class Priors {
  private static final int MOST_UPDATES = 30;

  /** The relative change in every precision below which they have settled. */
  private static final double SETTLED = 0.05;

  /** The number of determined weights below which a group is dropped. */
  private static final double IRRELEVANT = 1e-2;

  /** The significance of a term that only has to help an approximation. */
  private static final double SIGNIFICANT = 4;

  /** Learning starts from a prior this much weaker than the data, on a group's mean. */
  private static final double VAGUE = 1e-6;

  /**
   * The curvature, over its prior's, below which a weight has no say in learning its group's prior.
   * Most components of smooth features are that faint, and an update costs the cube of the rest.
   */
  private static final double FAINT = 0.1;

  /** How many times its sampling variance the square of a weight with its own prior must be. */
  private final double significance;

  private final int[] groups;
  private final int[] sizes;

  /** Each group's precision, or NaN if it is learned. */
  private final double[] given;

  /** The groups that a second attempt does without. */
  private final int[] dispensable;

  private Priors(int[] groups, int[] dispensable, double[] given, double significance) {
    this.significance = significance;
    this.dispensable = dispensable;
    this.groups = groups;
    this.given = given;
    sizes = new int[given.length];
    Arrays.stream(groups).forEach(group -> sizes[group]++);
  }

  /** Returns the same fixed variance for every weight. */
  static Priors fixed(int weights, double variance) {
    return new Priors(new int[weights], new int[0], new double[] {1 / variance}, SIGNIFICANT);
  }

  /** Returns a fixed variance for each weight. */
  static Priors fixed(double[] variances) {
    return new Priors(
        IntStream.range(0, variances.length).toArray(),
        new int[0],
        Arrays.stream(variances).map(variance -> 1 / variance).toArray(),
        SIGNIFICANT);
  }

  /** Returns these priors, followed by those of further weights. */
  Priors then(Priors later) {
    IntUnaryOperator shifted = group -> given.length + group;
    return new Priors(
        IntStream.concat(Arrays.stream(groups), Arrays.stream(later.groups).map(shifted)).toArray(),
        IntStream.concat(Arrays.stream(dispensable), Arrays.stream(later.dispensable).map(shifted))
            .toArray(),
        DoubleStream.concat(Arrays.stream(given), Arrays.stream(later.given)).toArray(),
        later.significance);
  }

  /**
   * Returns priors to be learned for each output: one for the components, and one for the monomials
   * or, if {@code sparse}, for each of them.
   */
  static Priors learned(int outputs, ReducedFeatureBasis basis, boolean sparse) {
    int size = basis.size();
    int[] groups = new int[outputs * size];
    Arrays.setAll(
        groups,
        i -> {
          int block = basis.blockOf(i % size);
          return i - i % size + (sparse || block >= basis.monomials() ? block : 0);
        });
    int[] components =
        Arrays.stream(groups)
            .filter(g -> sparse && g % size >= basis.monomials())
            .distinct()
            .toArray();
    double[] given = new double[groups.length];
    Arrays.fill(given, Double.NaN);
    return new Priors(groups, components, given, SIGNIFICANT);
  }

  /**
   * Returns a prior to be learned for each term of a law. Among so many candidates some would pass
   * a mild test by chance, so one stays only if it pays its price in the extended Bayesian
   * information criterion.
   */
  static Priors ofLaw(int outputs, ReducedFeatureBasis terms, long values) {
    Priors each = learned(outputs, terms, true);
    return new Priors(
        each.groups,
        each.dispensable,
        each.given,
        StrictMath.log((double) values) + 2 * StrictMath.log(each.groups.length));
  }

  /** Returns the posterior under the priors of greatest evidence. */
  Optional<Posterior> solve(Quadratic cost) {

    Optional<Posterior> full = learn(cost, vague(cost));
    if (dispensable.length == 0) {
      return full;
    }
    // Components and monomials can stand in for each other, which gives the evidence two peaks.
    double[] precisions = vague(cost);
    Arrays.stream(dispensable).forEach(group -> precisions[group] = Double.POSITIVE_INFINITY);
    return Stream.concat(full.stream(), learn(cost, precisions).stream())
        .min(Comparator.comparingDouble(found -> cost.at(found.mean()) + found.complexity()));
  }

  private double[] vague(Quadratic cost) {
    double[] precisions = new double[sizes.length];
    for (int i = 0; i < groups.length; i++) {
      precisions[groups[i]] += VAGUE * cost.curvature(i, i) / sizes[groups[i]];
    }
    Arrays.setAll(
        precisions,
        g ->
            !Double.isNaN(given[g])
                ? given[g]
                : precisions[g] > 0 ? precisions[g] : Double.POSITIVE_INFINITY);
    return precisions;
  }

  /** MacKay's fixed-point iteration, from the given precision for each group. */
  private Optional<Posterior> learn(Quadratic cost, double[] precisions) {
    Optional<Posterior> posterior = solve(cost, precisions, FAINT);
    for (int update = 0; update < MOST_UPDATES; update++) {
      if (posterior.isEmpty() || !update(precisions, posterior.get())) {
        break;
      }
      posterior = solve(cost, precisions, FAINT);
    }

    posterior.ifPresent(found -> dropFading(precisions, found));
    return posterior.flatMap(found -> solve(cost, precisions, 0));
  }

  /**
   * Drops the single weights that are not significant. The iteration would do so too, but slowly
   * near the threshold.
   */
  private void dropFading(double[] precisions, Posterior posterior) {
    double[] determination = posterior.determination();

    for (int i = 0; i < groups.length; i++) {
      int g = groups[i];
      double square = posterior.mean()[i] * posterior.mean()[i];
      // Without its prior, the weight's square over its variance is α w² / (γ (1 − γ)).
      if (sizes[g] == 1
          && Double.isNaN(given[g])
          && precisions[g] * square < significance * determination[i] * (1 - determination[i])) {
        precisions[g] = Double.POSITIVE_INFINITY;
      }
    }
  }

  private Optional<Posterior> solve(Quadratic cost, double[] precisions, double faint) {
    double[] each = Arrays.stream(groups).mapToDouble(g -> precisions[g]).toArray();
    for (int i = 0; i < each.length; i++) {
      if (faint > 0 && sizes[groups[i]] > 1 && cost.curvature(i, i) < faint * each[i]) {
        each[i] = Double.POSITIVE_INFINITY;
      }
    }
    return Posterior.of(cost, each);
  }

  /** Sets each precision to (weights determined) / Σ w², and tells whether any moved much. */
  private boolean update(double[] precisions, Posterior posterior) {
    double[] determination = posterior.determination();
    double[] determined = new double[sizes.length];
    double[] squares = new double[sizes.length];
    for (int i = 0; i < groups.length; i++) {
      determined[groups[i]] += determination[i];
      squares[groups[i]] += posterior.mean()[i] * posterior.mean()[i];
    }
    boolean moved = false;
    for (int g = 0; g < sizes.length; g++) {
      if (!Double.isNaN(given[g])) {
        continue;
      }
      double old = precisions[g];
      double strictness = sizes[g] == 1 ? significance : 1;
      precisions[g] =
          determined[g] < IRRELEVANT
              ? Double.POSITIVE_INFINITY
              : strictness * determined[g] / squares[g];
      moved |= Math.abs(precisions[g] - old) > SETTLED * old;
    }
    return moved;
  }
}
