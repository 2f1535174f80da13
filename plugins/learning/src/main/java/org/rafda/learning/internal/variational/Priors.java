package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.ReducedFeatureBasis;

/**
 * The priors on the weights: for each group of them a variance, fixed or learned by automatic
 * relevance determination.
 *
 * @param groups each weight's group, which is named by its first weight
 * @param given each weight's precision, or NaN if it is learned
 * @param significance how many times its sampling variance the square of a weight with a prior of
 *     its own must be
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Priors(int[] groups, double[] given, double significance) {
  /** The significance of a term that only has to help an approximation. */
  static final double HELPFUL = 4;

  private static final int MOST_UPDATES = 30;

  /** The relative change in every precision below which they have settled. */
  private static final double SETTLED = 0.05;

  /** The number of determined weights below which a group is dropped. */
  private static final double IRRELEVANT = 1e-2;

  /** Learning starts from a prior this much weaker than the data, on a group's mean. */
  private static final double VAGUE = 1e-6;

  /**
   * The curvature, over its prior's, below which a weight has no say in learning its group's prior.
   * Most components of smooth features are that faint, and an update costs the cube of the rest.
   */
  private static final double FAINT = 0.1;

  /** Returns a fixed variance for each of so many weights. */
  static Priors fixed(int weights, IntToDoubleFunction variance) {
    double[] given = Vectors.of(weights, i -> 1 / variance.applyAsDouble(i));
    return new Priors(IntStream.range(0, weights).toArray(), given, HELPFUL);
  }

  /**
   * Returns priors to be learned for each output: one for each block of functions, and one for the
   * monomials or, if {@code sparse}, for each of them.
   */
  static Priors learned(
      int outputs, ReducedFeatureBasis basis, boolean sparse, double significance) {
    int size = basis.size();
    int[] groups = new int[outputs * size];
    for (int i = 0; i < groups.length; i++) {
      groups[i] =
          i - i % size + (sparse || i % size >= basis.monomials() ? basis.blockOf(i % size) : 0);
    }
    return new Priors(groups, Vectors.filled(groups.length, Double.NaN), significance);
  }

  /** Returns these priors, followed by those of further weights. */
  Priors then(Priors later) {
    IntStream shifted = Arrays.stream(later.groups).map(group -> groups.length + group);
    return new Priors(
        IntStream.concat(Arrays.stream(groups), shifted).toArray(),
        MathArrays.concatenate(given, later.given),
        later.significance);
  }

  /** Returns the posterior under the priors of greatest evidence. */
  Optional<Posterior> solve(Quadratic cost) {
    double[] sizes = totals(i -> 1);
    double[] curvatures = totals(i -> cost.h()[i][i]);
    double[] vague =
        each(i -> curvatures[i] > 0 ? VAGUE * curvatures[i] / sizes[i] : Double.POSITIVE_INFINITY);
    // Blocks and single terms can stand in for each other, which gives the evidence two peaks.
    double[] termsAlone = each(i -> sizes[i] == 1 ? vague[i] : Double.POSITIVE_INFINITY);
    boolean both =
        Arrays.stream(sizes).anyMatch(size -> size > 1)
            && IntStream.range(0, sizes.length)
                .anyMatch(i -> sizes[i] == 1 && Double.isNaN(given[i]));
    return (both ? Stream.of(vague, termsAlone) : Stream.of(vague))
        .flatMap(precisions -> learn(cost, precisions, sizes).stream())
        .min(Comparator.comparingDouble(found -> cost.at(found.mean()) + found.complexity()));
  }

  /** MacKay's fixed point: a group's precision is the weights that it determines over Σ w². */
  private Optional<Posterior> learn(Quadratic cost, double[] first, double[] sizes) {
    double[] precisions = first;
    for (int update = 0; ; update++) {
      double[] old = precisions;
      IntPredicate faint = i -> sizes[i] > 1 && cost.h()[i][i] < FAINT * old[i];
      Posterior found =
          Posterior.of(cost, each(i -> faint.test(i) ? Double.POSITIVE_INFINITY : old[i]))
              .orElse(null);
      if (found == null) {
        return Optional.empty();
      }
      double[] shares = found.determination();
      double[] determined = totals(i -> shares[i]);
      double[] squares = totals(i -> found.mean()[i] * found.mean()[i]);
      IntToDoubleFunction best =
          i -> (sizes[i] == 1 ? significance : 1) * determined[i] / squares[i];
      double[] next =
          each(i -> determined[i] < IRRELEVANT ? Double.POSITIVE_INFINITY : best.applyAsDouble(i));
      if (update == MOST_UPDATES
          || IntStream.range(0, old.length)
              .noneMatch(i -> Math.abs(next[i] - old[i]) > SETTLED * old[i])) {
        // The iteration drops a term that is not significant, but slowly near the threshold.
        // Without its prior, the term's square over its variance is α w² / (γ (1 − γ)).
        IntPredicate fading =
            i -> sizes[i] == 1 && next[i] * squares[i] < significance * shares[i] * (1 - shares[i]);
        return Posterior.of(cost, each(i -> fading.test(i) ? Double.POSITIVE_INFINITY : next[i]));
      }
      precisions = next;
    }
  }

  /** Returns each weight's precision: the given one, or else what a function says. */
  private double[] each(IntToDoubleFunction learned) {
    return Vectors.of(
        given.length, i -> Double.isNaN(given[i]) ? learned.applyAsDouble(i) : given[i]);
  }

  /** Returns, for each weight, the sum of some value over its group. */
  private double[] totals(IntToDoubleFunction value) {
    double[] sums = new double[groups.length];
    IntStream.range(0, groups.length).forEach(i -> sums[groups[i]] += value.applyAsDouble(i));
    return Arrays.stream(groups).mapToDouble(group -> sums[group]).toArray();
  }
}
