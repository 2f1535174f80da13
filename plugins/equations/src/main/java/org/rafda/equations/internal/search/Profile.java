package org.rafda.equations.internal.search;

import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.equations.internal.search.LocalSearch.Ending;
import org.rafda.equations.internal.search.LocalSearch.Outcome;
import org.rafda.equations.internal.search.Objective.Point;

/**
 * One end of a profile-likelihood interval: the value of a parameter at which the cost, with all
 * the others fitted again, has risen by some amount.
 *
 * @param value the end; a bound or an infinity, if the cost never rises so far
 * @param open whether it never does
 * @param settled whether the searches that fixed the end converged
 * @param lowest the best point that was met, which may be better than the supposed optimum
 */
public record Profile(double value, boolean open, boolean settled, Point lowest) {
  private static final int MOST_POINTS = 30;
  private static final int ITERATIONS = 100;

  /** The relative error in the root of the rise, from which the end is found by proportion. */
  private static final double CLOSE = 0.01;

  /**
   * With no bound, a profile that has not risen by this factor from the optimum is taken to be
   * flat.
   */
  private static final double FARTHEST = 1e6;

  /**
   * Follows a profile. The root of its rise is nearly linear in the distance, so the end is sought
   * by the secant method on that.
   *
   * @param first the change in the coordinate at which the curvature puts the end
   */
  public static Profile of(Objective objective, Point best, int index, double first, double rise) {
    Parameter parameter = objective.parameters().get(index);
    LocalSearch search = new LocalSearch(objective, index);
    double centre = best.coordinates()[index];
    double scale = parameter.scale(centre);
    double farthest = parameter.logarithmic() ? Math.log(FARTHEST) : FARTHEST * scale;
    boolean unbounded = Double.isInfinite(parameter.clipped(first * Double.POSITIVE_INFINITY));
    double change = Math.copySign(Math.min(Math.abs(first), scale / 2), first);
    Point inner = best;
    Point lowest = best;
    double innerRoot = 0;
    double outer = Double.NaN;
    double outerRoot = Double.NaN;
    boolean settled = false;
    for (int k = 0; k < MOST_POINTS; k++) {
      double at = parameter.clipped(centre + change);
      boolean last = at != centre + change || (unbounded && Math.abs(change) > farthest);
      Optional<Outcome> outcome = refitted(search, inner, index, at);
      double cost = outcome.map(Outcome::cost).orElse(Double.POSITIVE_INFINITY);
      double root = Math.sqrt(Math.max(0, cost - best.cost()) / rise);
      boolean converged = outcome.filter(end -> end.ending() == Ending.UNFINISHED).isEmpty();
      lowest = cost < lowest.cost() ? outcome.orElseThrow().point() : lowest;
      if (Math.abs(root - 1) < CLOSE) {
        return new Profile(
            parameter.value(centre + (at - centre) / root), false, converged, lowest);
      } else if (root > 1) {
        outer = at - centre;
        outerRoot = root;
        settled = converged;
      } else if (last) {
        return new Profile(first < 0 ? parameter.min() : parameter.max(), true, true, lowest);
      } else {
        inner = outcome.orElseThrow().point();
        innerRoot = root;
      }
      double reached = inner.coordinates()[index] - centre;
      double share = (1 - innerRoot) / (outerRoot - innerRoot);
      change =
          Double.isNaN(outer)
              ? reached * Math.min(3, 1 / innerRoot)
              : reached + (outer - reached) * Math.max(0.25, share);
    }
    // The cost jumps here, as where the equations cease to have a solution.
    return new Profile(parameter.value(centre + change), false, settled, lowest);
  }

  /** Fits the others again, from where they are or where the curvature says that they should go. */
  private static Optional<Outcome> refitted(LocalSearch search, Point from, int index, double to) {
    double[] alone = new double[from.coordinates().length];
    alone[index] = to - from.coordinates()[index];
    return Stream.of(search.step(from, 1, alone[index]), alone)
        .flatMap(step -> search.moved(from, step).stream())
        .min(Point.BY_COST)
        .map(start -> search.from(start, ITERATIONS));
  }
}
