package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rafda.learning.internal.discovery.Law.Term;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Vectors;

/**
 * Least squares for laws near a linearisation, by variable projection (Golub and Pereyra 1973): the
 * weights are solved for at each value of the constants inside the terms.
 */
final class Projection {
  /** Added to the normal equations, relative to their diagonal, so that they stay definite. */
  private static final double JITTER = 1e-13;

  private static final int HALVINGS = 4;

  /** The fall in the sum of squares, as a share of one equation's, that ends the iteration. */
  private static final double SETTLED = 1e-4;

  private final Linearisation about;
  private final Map<Term, double[]> columns = new HashMap<>();

  /** A law, and the sum of the squares of the innovations that it would leave. */
  record Solution(Law law, double squares) {}

  Projection(Linearisation about) {
    this.about = about;
  }

  double[] column(Term term) {
    return columns.computeIfAbsent(term.with(0), about::column);
  }

  boolean isFinite(Term term) {
    return Double.isFinite(Vectors.dot(column(term), column(term)));
  }

  /** Returns the innovations that a law's own numbers leave. */
  double[] residuals(Law law) {
    double[] residuals = about.innovations.clone();
    Map<Term, Double> changes = new LinkedHashMap<>();
    about.estimate.law().terms().forEach(term -> changes.put(term.with(0), term.weight()));
    law.terms().forEach(term -> changes.merge(term.with(0), -term.weight(), Double::sum));
    changes.forEach((term, change) -> Vectors.addScaled(change, column(term), residuals));
    return residuals;
  }

  /**
   * Returns the best law with the same formulas, after at most so many steps in their constants.
   */
  Solution fit(Law first, int steps) {
    Solution best = solve(first.terms());
    boolean linear = first.terms().stream().allMatch(term -> term.coordinates().length == 0);
    for (int i = 0; i < steps && !linear; i++) {
      double[] step = regress(jacobian(best.law), residuals(best.law));
      double longest =
          Arrays.stream(step).skip(first.terms().size()).map(Math::abs).reduce(1, Math::max);
      double before = best.squares;
      for (int k = 0; k < HALVINGS && Double.isFinite(longest) && best.squares == before; k++) {
        Solution trial = solve(moved(best.law, step, Math.pow(0.4, k) / longest));
        best = trial.squares < before ? trial : best;
      }
      if (!(before - best.squares > SETTLED * best.squares / about.data.variables)) {
        break;
      }
    }
    return best;
  }

  private Solution solve(List<Term> terms) {
    double[] changes =
        regress(terms.stream().map(this::column).toList(), residuals(new Law(terms)));
    List<Term> solved = new ArrayList<>();
    terms.forEach(term -> solved.add(term.with(term.weight() + changes[solved.size()])));
    double[] left = residuals(new Law(solved));
    return new Solution(new Law(solved), Vectors.dot(left, left));
  }

  /** Moves each constant by a share of a step, as far as its range allows. */
  private static List<Term> moved(Law law, double[] step, double share) {
    List<Term> terms = new ArrayList<>();
    int next = law.terms().size();
    for (Term term : law.terms()) {
      for (int c = 0; c < term.coordinates().length; c++) {
        double to = Math.min(Formula.FARTHEST, term.coordinates()[c] + share * step[next++]);
        term = term.with(c, Math.max(term.formula().constants.get(c).least(), to));
      }
      terms.add(term);
    }
    return terms;
  }

  /** Returns the columns of a law's weights, and then those of its constants. */
  List<double[]> jacobian(Law law) {
    List<double[]> all = new ArrayList<>(law.terms().stream().map(this::column).toList());
    for (Term term : law.terms()) {
      for (int c = 0; c < term.coordinates().length; c++) {
        double[] slope = about.column(term.with(c, term.coordinates()[c] + Linearisation.NUDGE));
        Vectors.addScaled(-1, column(term), slope);
        Vectors.scale(term.weight() / Linearisation.NUDGE, slope);
        all.add(slope);
      }
    }
    return all;
  }

  private static double[] regress(List<double[]> columns, double[] target) {
    double[] solution = columns.stream().mapToDouble(it -> Vectors.dot(it, target)).toArray();
    Cholesky.solve(factor(columns), solution.length, solution);
    return solution;
  }

  /** Returns the Cholesky factor of the normal equations; NaN if a column is not finite. */
  static double[][] factor(List<double[]> columns) {
    double[][] gram = new double[columns.size()][columns.size()];
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = Vectors.dot(columns.get(i), columns.get(j));
      }
      gram[i][i] = gram[i][i] == 0 ? 1 : (1 + JITTER) * gram[i][i];
    }
    if (!Cholesky.factor(gram, gram.length)) {
      Arrays.stream(gram).forEach(row -> Arrays.fill(row, Double.NaN));
    }
    return gram;
  }
}
