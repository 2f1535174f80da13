package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.learning.internal.discovery.Law.Term;
import org.rafda.numerics.Vectors;

/** A beam search for the few terms whose columns explain a target best, for each number of them. */
final class Subsets {
  /** The share of a column's square that must be new, or it follows from those chosen. */
  private static final double INDEPENDENT = 1e-13;

  /** Some terms, with the products of every column with an orthonormal basis of theirs. */
  record Subset(List<Term> terms, List<double[]> basis, double price) {}

  private record Extension(Subset subset, int candidate, double score) {}

  private final List<Term> candidates;
  private final double[] prices;
  private final List<double[]> columns;
  private final DoubleUnaryOperator misfit;
  private final Map<Integer, double[]> gram = new HashMap<>();
  private final double[] lengths;
  private final List<double[]> givenBasis = new ArrayList<>();

  /**
   * Takes the candidates, of which a subset has at most one with each formula.
   *
   * @param fixed the terms that are fitted beside every subset
   * @param misfit the score of a sum of squares, to which the terms' prices are added
   */
  Subsets(
      List<Term> candidates,
      Projection projection,
      Law fixed,
      ToDoubleFunction<Term> price,
      DoubleUnaryOperator misfit) {
    this.candidates = candidates;
    this.misfit = misfit;
    prices = candidates.stream().mapToDouble(price).toArray();
    columns = new ArrayList<>(candidates.stream().map(projection::column).toList());
    columns.addAll(projection.jacobian(fixed));
    columns.add(projection.residuals(fixed));
    lengths = columns.stream().mapToDouble(column -> Vectors.dot(column, column)).toArray();
    for (int given = candidates.size(); given < columns.size() - 1; given++) {
      givenBasis.add(direction(givenBasis, given));
    }
  }

  /**
   * Returns the products of every column with what is left of one, once a basis is projected out.
   */
  private double[] remainder(List<double[]> basis, int column) {
    double[] products =
        gram.computeIfAbsent(
                column,
                j -> columns.stream().mapToDouble(it -> Vectors.dot(it, columns.get(j))).toArray())
            .clone();
    basis.forEach(earlier -> Vectors.addScaled(-earlier[column], earlier, products));
    return products;
  }

  private double[] direction(List<double[]> basis, int column) {
    double[] products = remainder(basis, column);
    boolean isNew = products[column] > INDEPENDENT * lengths[column];
    return MathArrays.scale(isNew ? 1 / Math.sqrt(products[column]) : 0, products);
  }

  /** Returns the empty subset, and the first so many candidates less any one or two, or none. */
  List<Subset> seeds(int first) {
    Subset empty = new Subset(List.of(), givenBasis, 0);
    List<Subset> seeds = new ArrayList<>(List.of(empty));
    for (int a = 0; a <= first; a++) {
      for (int b = 0; b <= a; b++) {
        Subset seed = empty;
        for (int j = 0; j < first; j++) {
          seed = j == a || j == b ? seed : with(seed, j);
        }
        seeds.add(seed);
      }
    }
    return seeds;
  }

  private Subset with(Subset subset, int candidate) {
    return new Subset(
        plus(subset.terms, candidates.get(candidate)),
        plus(subset.basis, direction(subset.basis, candidate)),
        subset.price + prices[candidate]);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /** Returns the best so many subsets that add one formula to one of those given. */
  List<Subset> extend(List<Subset> beam, int width) {
    int target = columns.size() - 1;
    Queue<Extension> queue = new PriorityQueue<>(Comparator.comparingDouble(Extension::score));
    for (Subset subset : beam) {
      double[] residual = remainder(subset.basis, target);
      for (int j = 0; j < candidates.size(); j++) {
        double left = lengths[j];
        for (double[] direction : subset.basis) {
          left -= direction[j] * direction[j];
        }
        if (left > INDEPENDENT * lengths[j]) {
          double squares = residual[target] - residual[j] * residual[j] / left;
          double price = subset.price + prices[j];
          queue.add(new Extension(subset, j, misfit.applyAsDouble(squares) + price));
        }
      }
    }
    Map<Set<Law.Slot>, Subset> best = new LinkedHashMap<>();
    while (best.size() < width && !queue.isEmpty()) {
      Extension next = queue.remove();
      Law law = new Law(plus(next.subset.terms, candidates.get(next.candidate)));
      if (law.structure().size() == law.terms().size()) {
        best.computeIfAbsent(law.structure(), unseen -> with(next.subset, next.candidate));
      }
    }
    return List.copyOf(best.values());
  }
}
