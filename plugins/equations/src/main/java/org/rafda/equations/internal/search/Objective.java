package org.rafda.equations.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A negative log-likelihood of some parameters, which threads may share. */
public interface Objective {
  /**
   * The cost at some coordinates, with its derivatives in them.
   *
   * @param curvature the Gauss-Newton part of the Hessian, which has no negative eigenvalue
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Point(double[] coordinates, double cost, double[] gradient, double[][] curvature) {
    static final Comparator<Point> BY_COST = Comparator.comparingDouble(Point::cost);
  }

  /** Returns what is fitted. */
  List<Parameter> parameters();

  /** Returns the point at some coordinates, unless the cost there is not finite. */
  Optional<Point> at(double[] coordinates);

  /** Returns a point with the Fisher information as its curvature, if that differs. */
  default Point information(Point point) {
    return point;
  }
}
