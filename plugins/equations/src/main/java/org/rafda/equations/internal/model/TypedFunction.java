package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rafda.statespace.expression.BatchFunction;
import org.rafda.statespace.expression.Expression;

/**
 * Some expressions of a model, compiled with their derivatives. It is immutable.
 *
 * <p>Within a step, a clock that is stepped with the variables runs from minus its length up to 0,
 * and the time and the inputs lie on straight lines in it. For the derivatives, a learned term with
 * the value L and the gradient G at the arguments A is written L + G · (arguments − A), and the
 * chain rule then comes with the rest.
 */
final class TypedFunction {
  static final String CLOCK = "#clock";

  /** The number of variables, with the clock if there is one. */
  final int variables;

  final int unknowns;
  final int outputs;

  /** The number of inputs; none if they and the time are not used. */
  final int inputs;

  final boolean driven;
  final boolean discrete;

  /** Whether the inputs keep the values of the row before. */
  final boolean held;

  /** The number of arguments of each learned term. */
  final int[] arities;

  /**
   * What the functions read: variables, unknowns, the time, inputs, their slopes, each L, each G
   * and each A.
   */
  final List<String> names = new ArrayList<>();

  final BatchFunction arguments;
  final BatchFunction values;

  /** The derivatives that are not always zero, in the variables, the unknowns and each L. */
  final BatchFunction slopes;

  /** For each of those, its output and the name in which it is taken. */
  final int[] slopeOutputs;

  final int[] slopeNames;

  /** The place of each derivative among them, by output and name; −1 for one that is zero. */
  final int[][] slopePlaces;

  TypedFunction(
      TypedEquations equations,
      List<Expression> trees,
      Map<String, List<Expression>> learned,
      boolean held) {
    this.held = held;
    driven = equations.isDriven();
    discrete = equations.discrete();
    names.addAll(equations.laws().keySet());
    if (driven) {
      names.add(CLOCK);
    }
    variables = names.size();
    unknowns = equations.unknowns().size();
    outputs = trees.size();
    inputs = driven ? equations.inputs().size() : 0;
    names.addAll(equations.unknowns());
    List<String> fitted = new ArrayList<>(names);
    Map<String, Expression> given = new HashMap<>();
    given.put(
        TypedEquations.TIME,
        declare("#time").plus(Expression.of(equations.interval()).times(Expression.of(CLOCK))));
    List<Expression> levels = declare("#input", inputs);
    List<Expression> rises = declare("#rise", inputs);
    for (int i = 0; i < inputs; i++) {
      given.put(
          equations.inputs().get(i), levels.get(i).plus(rises.get(i).times(Expression.of(CLOCK))));
    }
    names.addAll(learned.keySet());
    fitted.addAll(learned.keySet());
    arities = learned.values().stream().mapToInt(List::size).toArray();
    List<Expression> all =
        learned.values().stream()
            .flatMap(List::stream)
            .map(tree -> tree.substitute(given))
            .toList();
    List<Expression> gradients = declare("#gradient", all.size());
    List<Expression> points = declare("#argument", all.size());
    Map<String, Expression> tangents = new HashMap<>();
    int j = 0;
    for (Map.Entry<String, List<Expression>> term : learned.entrySet()) {
      Expression tangent = Expression.of(term.getKey());
      for (int end = j + term.getValue().size(); j < end; j++) {
        tangent = tangent.plus(gradients.get(j).times(all.get(j).minus(points.get(j))));
      }
      tangents.put(term.getKey(), tangent);
    }
    List<Expression> plain = trees.stream().map(tree -> tree.substitute(given)).toList();
    arguments = BatchFunction.compile(all, names);
    values = BatchFunction.compile(plain, names);
    List<Expression> derivatives = new ArrayList<>();
    List<int[]> owners = new ArrayList<>();
    slopePlaces = new int[outputs][fitted.size()];
    for (int output = 0; output < outputs; output++) {
      List<Expression> gradient = plain.get(output).substitute(tangents).derivatives(fitted);
      for (int name = 0; name < fitted.size(); name++) {
        Expression derivative = gradient.get(name);
        slopePlaces[output][name] = derivative.is(0) ? -1 : derivatives.size();
        if (!derivative.is(0)) {
          derivatives.add(derivative);
          owners.add(new int[] {output, name});
        }
      }
    }
    slopeOutputs = owners.stream().mapToInt(owner -> owner[0]).toArray();
    slopeNames = owners.stream().mapToInt(owner -> owner[1]).toArray();
    slopes = BatchFunction.compile(derivatives, names);
  }

  private Expression declare(String name) {
    names.add(name);
    return Expression.of(name);
  }

  private List<Expression> declare(String stem, int count) {
    return IntStream.range(0, count).mapToObj(k -> declare(stem + k)).toList();
  }
}
