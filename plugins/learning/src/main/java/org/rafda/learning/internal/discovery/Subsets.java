package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.rafda.numerics.Vectors;

/** A beam search for the few columns that explain a target best, for each number of them. */
final class Subsets {
  /** The share of a column's square that must be new, or it follows from those chosen. */
  private static final double INDEPENDENT = 1e-13;

  private final List<double[]> columns;
  private final int[] kinds;
  private final double[] prices;
  private final DoubleUnaryOperator misfit;
  private final Map<Integer, double[]> gram = new HashMap<>();
  private final Subset none;

  /**
   * Some columns, and what is left of all the others and the target when they are projected out.
   *
   * @param basis the products of every column with an orthonormal basis of those chosen
   * @param norms the squared length that is left of each column
   * @param products its product with the residual
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Subset(
      List<Integer> chosen,
      List<double[]> basis,
      double[] norms,
      double[] products,
      double squares,
      double price) {}

  private record Extension(Subset subset, int column, double score) {}

  /**
   * Takes the columns, of which a subset has at most one of each kind.
   *
   * @param misfit the score of a sum of squares, to which the columns' prices are added
   */
  Subsets(
      List<double[]> columns,
      int[] kinds,
      double[] prices,
      double[] target,
      DoubleUnaryOperator misfit) {
    this.columns = columns;
    this.kinds = kinds;
    this.prices = prices;
    this.misfit = misfit;
    double[] norms = columns.stream().mapToDouble(column -> Vectors.dot(column, column)).toArray();
    none =
        new Subset(List.of(), List.of(), norms, products(target), Vectors.dot(target, target), 0);
  }

  private double[] products(double[] other) {
    return columns.stream().mapToDouble(column -> Vectors.dot(column, other)).toArray();
  }

  /** Returns the subset of some columns. */
  Subset of(List<Integer> chosen) {
    Subset subset = none;
    for (int column : chosen) {
      subset = with(subset, column);
    }
    return subset;
  }

  private boolean isNew(Subset subset, int column) {
    return subset.norms[column] > INDEPENDENT * none.norms[column];
  }

  private Subset with(Subset subset, int column) {
    double[] row = gram.computeIfAbsent(column, j -> products(columns.get(j))).clone();
    subset.basis.forEach(earlier -> Vectors.addScaled(-earlier[column], earlier, row));
    double scale = isNew(subset, column) ? 1 / Math.sqrt(subset.norms[column]) : 0;
    Vectors.scale(scale, row);
    double share = scale * subset.products[column];
    double[] norms = subset.norms.clone();
    double[] products = subset.products.clone();
    for (int j = 0; j < row.length; j++) {
      norms[j] -= row[j] * row[j];
      products[j] -= share * row[j];
    }
    return new Subset(
        Stream.concat(subset.chosen.stream(), Stream.of(column)).toList(),
        Stream.concat(subset.basis.stream(), Stream.of(row)).toList(),
        norms,
        products,
        subset.squares - share * share,
        subset.price + prices[column]);
  }

  /** Returns the best so many subsets that add one of some columns to one of the given subsets. */
  List<Subset> extend(List<Subset> beam, int[] among, int width) {
    List<Extension> all = new ArrayList<>();
    for (Subset subset : beam) {
      Map<Integer, Extension> best = new HashMap<>();
      for (int j : among) {
        if (isNew(subset, j)) {
          double squares =
              subset.squares - subset.products[j] * subset.products[j] / subset.norms[j];
          best.merge(
              kinds[j],
              new Extension(subset, j, misfit.applyAsDouble(squares) + subset.price + prices[j]),
              (a, b) -> a.score <= b.score ? a : b);
        }
      }
      subset.chosen.forEach(j -> best.remove(kinds[j]));
      all.addAll(best.values());
    }
    PriorityQueue<Extension> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Extension::score));
    queue.addAll(all);
    Set<List<Integer>> seen = new HashSet<>();
    List<Subset> next = new ArrayList<>();
    while (next.size() < width && !queue.isEmpty()) {
      Extension it = queue.remove();
      if (seen.add(
          Stream.concat(it.subset.chosen.stream(), Stream.of(it.column))
              .map(j -> kinds[j])
              .sorted()
              .toList())) {
        next.add(with(it.subset, it.column));
      }
    }
    return next;
  }
}
