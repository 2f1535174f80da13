package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rafda.learning.internal.discovery.Law.Part;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Vectors;

/**
 * Least squares for laws near a linearisation, by variable projection (Golub and Pereyra 1973): the
 * coefficients are solved for at each value of the constants inside the terms.
 */
final class Projection {
  /** Added to the normal equations, relative to their diagonal, so that they stay definite. */
  private static final double JITTER = 1e-13;

  private static final int HALVINGS = 4;

  /** The fall in the sum of squares, as a share of one equation's, that ends the iteration. */
  private static final double SETTLED = 1e-4;

  private final Linearisation about;
  private final Map<Part, double[]> columns = new HashMap<>();

  /** A law, and the innovations that it would leave. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Solution(Law law, double[] residuals) {
    double squares() {
      return Vectors.dot(residuals, residuals);
    }
  }

  Projection(Linearisation about) {
    this.about = about;
  }

  double[] column(Part part) {
    return columns.computeIfAbsent(part.with(0), key -> about.column(part.equation(), part.term()));
  }

  /** Returns the innovations that a law's own numbers leave. */
  double[] residuals(Law law) {
    double[] residuals = about.innovations.clone();
    Map<Part, Double> changes = new java.util.LinkedHashMap<>();
    about.estimate.law().parts().forEach(part -> changes.put(part.with(0), part.weight()));
    law.parts().forEach(part -> changes.merge(part.with(0), -part.weight(), Double::sum));
    changes.forEach((part, change) -> Vectors.addScaled(change, column(part), residuals));
    return residuals;
  }

  /** Returns the best law with the same terms, after at most so many steps in their constants. */
  Solution fit(Law first, int steps) {
    Solution best = solve(first);
    for (int i = 0;
        i < steps && best.law.parts().stream().anyMatch(part -> part.term().constants() > 0);
        i++) {
      double[] step = regress(jacobian(best.law), best.residuals);
      double longest =
          Arrays.stream(step).skip(first.parts().size()).map(Math::abs).max().orElse(0);
      Solution trial = best;
      for (int k = 0;
          k < HALVINGS && Double.isFinite(longest) && !(trial.squares() < best.squares());
          k++) {
        trial = solve(moved(best.law, step, Math.pow(0.4, k) / Math.max(1, longest)));
      }
      double gain = best.squares() - trial.squares();
      best = gain > 0 ? trial : best;
      if (!(gain > SETTLED * best.squares() / about.data.variables)) {
        break;
      }
    }
    return best;
  }

  private Solution solve(Law law) {
    List<Part> parts = law.parts();
    double[] changes = regress(parts.stream().map(this::column).toList(), residuals(law));
    Law solved =
        new Law(
            IntStream.range(0, changes.length)
                .mapToObj(j -> parts.get(j).with(parts.get(j).weight() + changes[j]))
                .toList());
    return new Solution(solved, residuals(solved));
  }

  private static Law moved(Law law, double[] step, double share) {
    List<Part> parts = new ArrayList<>();
    int next = law.parts().size();
    for (Part part : law.parts()) {
      Term term = part.term();
      for (int c = 0; c < term.constants(); c++) {
        term = term.movedWithin(c, share * step[next++]);
      }
      parts.add(new Part(part.equation(), term, part.weight()));
    }
    return new Law(parts);
  }

  /** Returns the columns of a law's coefficients, and then those of its constants. */
  List<double[]> jacobian(Law law) {
    List<double[]> all = new ArrayList<>(law.parts().stream().map(this::column).toList());
    for (Part part : law.parts()) {
      for (int c = 0; c < part.term().constants(); c++) {
        double[] slope = about.column(part.equation(), part.term().moved(c, Linearisation.NUDGE));
        Vectors.addScaled(-1, column(part), slope);
        Vectors.scale(part.weight() / Linearisation.NUDGE, slope);
        all.add(slope);
      }
    }
    return all;
  }

  private static double[] regress(List<double[]> columns, double[] target) {
    double[] solution =
        columns.stream().mapToDouble(column -> Vectors.dot(column, target)).toArray();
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
