package org.rafda.learning.internal.discovery;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/** A vector field, as the terms of all its equations. */
record Law(List<Part> parts) {
  /** A term in the equation of one variable, with its coefficient. */
  record Part(int equation, Term term, double weight) {
    Part with(double coefficient) {
      return new Part(equation, term, coefficient);
    }

    Slot slot() {
      return new Slot(equation, term.formula);
    }
  }

  /** A part, whatever its numbers. */
  record Slot(int equation, Formula formula) {}

  /** Returns which terms it has where. */
  Set<Slot> structure() {
    return parts.stream().map(Part::slot).collect(Collectors.toSet());
  }

  List<Part> equation(int variable) {
    return parts.stream().filter(part -> part.equation == variable).toList();
  }

  /** Returns the field on a batch, with no change in the inputs. */
  double[][] rates(double[][] points) {
    double[][] rates = new double[points.length][points[0].length];
    parts.forEach(
        part -> Vectors.addScaled(part.weight, part.term.at(points), rates[part.equation]));
    return rates;
  }

  /**
   * Returns where each point of a batch is after its own time, by the classical Runge-Kutta rule.
   */
  double[][] flow(double[][] points, double[] times, int substeps) {
    double[][] at = points;
    for (int substep = 0; substep < substeps; substep++) {
      double[][] first = rates(at);
      double[][] second = rates(moved(at, first, times, 0.5 / substeps));
      double[][] third = rates(moved(at, second, times, 0.5 / substeps));
      double[][] sum = rates(moved(at, third, times, 1.0 / substeps));
      for (int v = 0; v < sum.length; v++) {
        Vectors.addScaled(1, first[v], sum[v]);
        Vectors.addScaled(2, second[v], sum[v]);
        Vectors.addScaled(2, third[v], sum[v]);
      }
      at = moved(at, sum, times, 1.0 / 6 / substeps);
    }
    return at;
  }

  private static double[][] moved(
      double[][] points, double[][] rates, double[] times, double share) {
    double[][] to = Dense.copy(points);
    for (int v = 0; v < to.length; v++) {
      double[] row = to[v], rate = rates[v];
      for (int p = 0; p < times.length; p++) {
        row[p] += share * times[p] * rate[p];
      }
    }
    return to;
  }
}
