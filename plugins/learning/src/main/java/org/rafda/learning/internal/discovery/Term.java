package org.rafda.learning.internal.discovery;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Operation;
import org.rafda.statespace.expression.Operator;
import org.rafda.statespace.features.TermFeatures;

/** A formula of the library, with a value for each constant inside it. */
final class Term {
  final Formula formula;
  final Expression expression;
  private final double[] coordinates;

  Term(Formula formula, double[] coordinates) {
    this.formula = formula;
    this.coordinates = coordinates;
    Map<String, Expression> values = new HashMap<>();
    for (int c = 0; c < coordinates.length; c++) {
      values.put(
          formula.constants().get(c).name(),
          Expression.of(formula.constants().get(c).at(coordinates[c])));
    }
    expression = formula.expression().substitute(values);
  }

  int constants() {
    return coordinates.length;
  }

  /** Returns it with one constant's coordinate changed. */
  Term moved(int constant, double change) {
    double[] to = coordinates.clone();
    to[constant] += change;
    return new Term(formula, to);
  }

  /** Returns it with a constant moved as far as it may go of the way. */
  Term movedWithin(int constant, double change) {
    Formula.Constant range = formula.constants().get(constant);
    return moved(
        constant,
        Math.max(
            range.least() - coordinates[constant],
            Math.min(change, Formula.FARTHEST - coordinates[constant])));
  }

  /** Returns its values on a batch, in an array that must not be changed. */
  double[] at(double[][] points) {
    return evaluate(expression, points);
  }

  /** A search meets thousands of trees a few times each, so to compile them would not pay. */
  static double[] evaluate(Expression tree, double[][] points) {
    if (tree instanceof Expression.Name name) {
      return points[TermFeatures.inputOf(name.name())];
    }
    double[] values = new double[points[0].length];
    if (!(tree instanceof Operation operation)) {
      Arrays.fill(values, ((Expression.Constant) tree).value());
      return values;
    }
    List<Expression> operands = tree.arguments();
    Operator operator = operation.operator();
    double[] a = evaluate(operands.get(0), points);
    double[] b = operands.size() > 1 ? evaluate(operands.get(1), points) : a;
    if (operator == Operator.POWER && operands.get(1).is(Math.rint(b[0])) && b[0] > 0 && b[0] < 8) {
      Arrays.fill(values, 1);
      for (int factor = 0; factor < b[0]; factor++) {
        for (int p = 0; p < values.length; p++) {
          values[p] *= a[p];
        }
      }
    } else if (operator == Operator.MULTIPLY) {
      for (int p = 0; p < values.length; p++) {
        values[p] = a[p] * b[p];
      }
    } else {
      for (int p = 0; p < values.length; p++) {
        values[p] = operator.apply(a[p], b[p]);
      }
    }
    return values;
  }
}
