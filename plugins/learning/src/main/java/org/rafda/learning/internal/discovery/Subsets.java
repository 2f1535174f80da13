package org.rafda.learning.internal.discovery;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.learning.internal.discovery.Law.Term;
import org.rafda.numerics.Vectors;

/** A beam search for the few terms whose columns explain a target best, for each number of them. */
final class Subsets {
  /** The share of a column's square that must be new, or it follows from those chosen. */
  private static final double INDEPENDENT = 1e-13;

  /** A term that may be chosen. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Candidate(Term term, double[] column, double price) {}

  /**
   * Some terms, and what is left of all columns and the target when theirs are projected out.
   *
   * @param basis the products of every column with an orthonormal basis of those chosen
   * @param norms the squared length that is left of each column
   * @param products its product with the residual
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Subset(
      List<Term> terms,
      List<double[]> basis,
      double[] norms,
      double[] products,
      double squares,
      double price) {}

  private record Extension(Subset subset, int candidate, double score) {}

  private final List<Candidate> candidates;
  private final List<double[]> columns;
  private final DoubleUnaryOperator misfit;
  private final Map<Integer, double[]> gram = new HashMap<>();
  private final double[] lengths;
  private Subset none;

  /**
   * Takes the candidates, of which a subset has at most one with each formula.
   *
   * @param given columns that are fitted beside every subset
   * @param misfit the score of a sum of squares, to which the terms' prices are added
   */
  Subsets(
      List<Candidate> candidates,
      List<double[]> given,
      double[] target,
      DoubleUnaryOperator misfit) {
    this.candidates = candidates;
    this.misfit = misfit;
    columns = Stream.concat(candidates.stream().map(Candidate::column), given.stream()).toList();
    lengths = columns.stream().mapToDouble(column -> Vectors.dot(column, column)).toArray();
    none =
        new Subset(List.of(), List.of(), lengths, products(target), Vectors.dot(target, target), 0);
    for (int j = candidates.size(); j < columns.size(); j++) {
      none = with(none, j, List.of(), 0);
    }
  }

  private double[] products(double[] other) {
    return columns.stream().mapToDouble(column -> Vectors.dot(column, other)).toArray();
  }

  /** Returns the subset of the candidates at some places. */
  Subset of(IntStream chosen) {
    Subset subset = none;
    for (int candidate : chosen.toArray()) {
      subset = with(subset, candidate);
    }
    return subset;
  }

  private boolean isNew(Subset subset, int column) {
    return subset.norms[column] > INDEPENDENT * lengths[column];
  }

  private Subset with(Subset subset, int candidate) {
    Candidate added = candidates.get(candidate);
    return with(subset, candidate, plus(subset.terms, added.term), subset.price + added.price);
  }

  private Subset with(Subset subset, int column, List<Term> terms, double price) {
    double[] row = gram.computeIfAbsent(column, j -> products(columns.get(j))).clone();
    subset.basis.forEach(earlier -> Vectors.addScaled(-earlier[column], earlier, row));
    double scale = isNew(subset, column) ? 1 / Math.sqrt(subset.norms[column]) : 0;
    Vectors.scale(scale, row);
    double share = scale * subset.products[column];
    double[] norms = MathArrays.ebeSubtract(subset.norms, MathArrays.ebeMultiply(row, row));
    double[] products = subset.products.clone();
    Vectors.addScaled(-share, row, products);
    return new Subset(
        terms, plus(subset.basis, row), norms, products, subset.squares - share * share, price);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /** Returns the best so many subsets that add one formula to one of those given. */
  List<Subset> extend(List<Subset> beam, int width) {
    Queue<Extension> queue = new PriorityQueue<>(Comparator.comparingDouble(Extension::score));
    for (Subset subset : beam) {
      for (int j = 0; j < candidates.size(); j++) {
        if (isNew(subset, j)) {
          double squares = subset.squares - Math.pow(subset.products[j], 2) / subset.norms[j];
          double price = subset.price + candidates.get(j).price;
          queue.add(new Extension(subset, j, misfit.applyAsDouble(squares) + price));
        }
      }
    }
    Map<Set<Law.Slot>, Subset> best = new LinkedHashMap<>();
    while (best.size() < width && !queue.isEmpty()) {
      Extension next = queue.remove();
      Law law = new Law(plus(next.subset.terms, candidates.get(next.candidate).term));
      if (law.structure().size() == law.terms().size()) {
        best.computeIfAbsent(law.structure(), unseen -> with(next.subset, next.candidate));
      }
    }
    return List.copyOf(best.values());
  }
}
