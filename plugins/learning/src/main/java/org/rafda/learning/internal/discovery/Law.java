package org.rafda.learning.internal.discovery;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.numerics.VectorField;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.expression.Expression;

/** A vector field, as the terms of all its equations. */
record Law(List<Term> terms) {
  /** A formula in the equation of one variable, with its constants' coordinates and its weight. */
  @SuppressWarnings("ArrayRecordComponent") // Terms are equal if they share their coordinates.
  record Term(int equation, Formula formula, double[] coordinates, double weight) {
    Term with(double coefficient) {
      return new Term(equation, formula, coordinates, coefficient);
    }

    /** Returns it with one constant's coordinate replaced. */
    Term with(int constant, double coordinate) {
      double[] moved = coordinates.clone();
      moved[constant] = coordinate;
      return new Term(equation, formula, moved, weight);
    }

    Slot slot() {
      return new Slot(equation, formula);
    }

    private double constant(int c) {
      return formula.constants.get(c).value().applyAsDouble(coordinates[c]);
    }

    /** Returns the values of the formula on a batch. */
    double[] at(double[][] points) {
      return formula.at(points, this::constant);
    }

    /** Returns the formula with its constants as numbers, and something else for each input. */
    Expression in(Map<String, Expression> inputs) {
      Map<String, Expression> values = new HashMap<>(inputs);
      for (int c = 0; c < coordinates.length; c++) {
        values.put(formula.constants.get(c).name(), Expression.of(constant(c)));
      }
      return formula.expression.substitute(values);
    }
  }

  /** A term, whatever its numbers. */
  record Slot(int equation, Formula formula) {}

  /** Returns which formulas it has where. */
  Set<Slot> structure() {
    return terms.stream().map(Term::slot).collect(Collectors.toSet());
  }

  /** Returns the field on a batch, with no change in the inputs. */
  double[][] rates(double[][] points) {
    double[][] rates = new double[points.length][points[0].length];
    terms.forEach(term -> Vectors.addScaled(term.weight, term.at(points), rates[term.equation]));
    return rates;
  }

  /** Returns where each point of a batch is after its own time. */
  double[][] flow(double[][] points, double[] times, int substeps) {
    double[][] at = Dense.copy(points);
    VectorField field =
        (states, changes) -> {
          VectorField.unflatten(states, at);
          double[][] rates = rates(at);
          Arrays.setAll(rates, v -> MathArrays.ebeMultiply(times, rates[v]));
          VectorField.flatten(rates, changes);
        };
    TimeSteps steps = new TimeSteps(substeps, 1.0 / substeps);
    Integrator.RK4.propagator(field, at.length * times.length, steps).advance(at);
    return at;
  }
}
