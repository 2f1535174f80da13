package org.rafda.equations.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.equations.internal.search.Objective.Point;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * Levenberg-Marquardt within bounds, with Nielsen's rule for the damping. A step that fails is
 * never taken for convergence: the slope must promise no gain, or no neighbour may be better.
 */
public final class LocalSearch {
  /** How a search ended. */
  public enum Ending {
    CONVERGED,
    /** It came up against values at which the cost is not finite. */
    BLOCKED,
    UNFINISHED
  }

  /** Where a search ended, and how. */
  public record Outcome(Point point, Ending ending) {
    /** Returns the negative log-likelihood. */
    public double cost() {
      return point.cost();
    }
  }

  /** A gain in log-likelihood of no account. It is that of moving 0.005 standard errors. */
  private static final double NEGLIGIBLE = 1e-5;

  /** At a corner or along a flat valley, progress is judged over so many iterations instead. */
  private static final int PATIENCE = 10;

  private static final double SLOW = 1e-3;

  /** The least damping, and the least as a share of the curvature, which rounding demands. */
  private static final double LEAST_DAMPING = 1e-8;

  private static final double ROUNDING = 1e-13;

  /** The longest step, in each parameter's scale. Longer ones land on plateaus. */
  private static final double LONGEST = 2;

  private static final int POLISHING = 1000;

  private final Objective objective;
  private final List<Parameter> parameters;
  private final int held;

  /** Searches in every parameter but the one that is held, if that is not −1. */
  public LocalSearch(Objective objective, int held) {
    this.objective = objective;
    this.parameters = objective.parameters();
    this.held = held;
  }

  /** Searches from some coordinates, unless the cost there is not finite. */
  public Optional<Outcome> from(double[] start, int iterations) {
    return objective.at(start).map(point -> from(point, iterations));
  }

  /** Searches on from a point that a coarser objective gave. */
  public static Optional<Outcome> polished(Objective objective, Point rough) {
    return new LocalSearch(objective, -1).from(rough.coordinates(), POLISHING);
  }

  Outcome from(Point start, int iterations) {
    Point point = start;
    double earlier = start.cost();
    double damping = 1;
    double growth = 2;
    for (int i = 1; i <= iterations; i++) {
      if (gain(point, step(point, LEAST_DAMPING, 0)) < NEGLIGIBLE) {
        return new Outcome(point, Ending.CONVERGED);
      }
      double[] step = step(point, damping, 0);
      while (damping < Double.MAX_VALUE && !isShort(point, step)) {
        damping *= 2;
        step = step(point, damping, 0);
      }
      Point trial = moved(point, step).orElse(point);
      if (trial.cost() < point.cost()) {
        double[] taken = MathArrays.ebeSubtract(trial.coordinates(), point.coordinates());
        double agreement = Math.max(0, (point.cost() - trial.cost()) / gain(point, taken));
        damping *= Math.max(0.1, 1 - Math.pow(2 * agreement - 1, 3));
        damping = Math.max(LEAST_DAMPING, damping);
        growth = 2;
        point = trial;
      } else {
        damping *= growth;
        growth *= 2;
      }
      if (i % PATIENCE == 0) {
        if (earlier - point.cost() < SLOW) {
          List<Optional<Point>> around = neighbours(point);
          Point best = around.stream().flatMap(Optional::stream).min(Point.BY_COST).orElse(point);
          if (best.cost() > point.cost() - SLOW) {
            boolean blocked = around.stream().anyMatch(Optional::isEmpty);
            return new Outcome(point, blocked ? Ending.BLOCKED : Ending.CONVERGED);
          }
          point = best;
          damping = 1;
          growth = 2;
        }
        earlier = point.cost();
      }
    }
    return new Outcome(point, Ending.UNFINISHED);
  }

  /** Returns the points a tenth of a standard error away along each coordinate. */
  private List<Optional<Point>> neighbours(Point point) {
    List<Optional<Point>> around = new ArrayList<>();
    for (int j = 0; j < parameters.size(); j++) {
      if (j != held) {
        double[] step = new double[parameters.size()];
        step[j] = Math.min(scale(point, j), 1 / Math.sqrt(point.curvature()[j][j])) / 10;
        around.add(moved(point, step));
        around.add(moved(point, MathArrays.scale(-1, step)));
      }
    }
    return around;
  }

  Optional<Point> moved(Point point, double[] step) {
    double[] to =
        Vectors.of(step.length, j -> parameters.get(j).clipped(point.coordinates()[j] + step[j]));
    return objective.at(to);
  }

  private boolean isShort(Point point, double[] step) {
    return IntStream.range(0, step.length)
        .allMatch(j -> Math.abs(step[j]) <= LONGEST * scale(point, j));
  }

  private double scale(Point point, int j) {
    return parameters.get(j).scale(point.coordinates()[j]);
  }

  /** Returns the fall in the cost that the slope and the curvature predict. */
  private static double gain(Point point, double[] step) {
    double[] meanSlope = point.gradient().clone();
    Matrices.addTimes(0.5, point.curvature(), step, meanSlope);
    return -Vectors.dot(meanSlope, step);
  }

  /**
   * Returns the step s with (H + λ/scale²) s = −g in the parameters that are free to move.
   *
   * @param forced the step of the parameter that is held
   */
  double[] step(Point point, double damping, double forced) {
    double[] step = Vectors.of(parameters.size(), j -> j == held ? forced : 0);
    int[] free = IntStream.range(0, step.length).filter(j -> isFree(point, j)).toArray();
    double[][] matrix = new double[free.length][];
    double[] right = new double[free.length];
    for (int i = 0; i < free.length; i++) {
      double[] row = point.curvature()[free[i]];
      matrix[i] = Arrays.stream(free).mapToDouble(j -> row[j]).toArray();
      matrix[i][i] += damping / Math.pow(scale(point, free[i]), 2);
      right[i] = -point.gradient()[free[i]] - Vectors.dot(row, step);
    }
    Cholesky.solve(factor(matrix), free.length, right);
    IntStream.range(0, free.length).forEach(i -> step[free[i]] = right[i]);
    return step;
  }

  /** A parameter stays on a bound while the slope presses it there. */
  private boolean isFree(Point point, int j) {
    double at = point.coordinates()[j];
    double downhill = at - Math.signum(point.gradient()[j]) * scale(point, j);
    return j != held && (downhill == at || parameters.get(j).clipped(downhill) != at);
  }

  /**
   * Returns the Cholesky factor of a curvature, with as much more on its diagonal as rounding
   * demands.
   */
  static double[][] factor(double[][] curvature) {
    for (double rounding = ROUNDING; ; rounding *= 100) {
      double[][] factor = Dense.copy(curvature);
      for (int j = 0; j < factor.length; j++) {
        factor[j][j] *= 1 + rounding;
      }
      if (Cholesky.factor(factor, factor.length) || rounding > 1) {
        return factor;
      }
    }
  }
}
