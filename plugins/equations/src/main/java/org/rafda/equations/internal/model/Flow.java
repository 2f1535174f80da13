package org.rafda.equations.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Operation;
import org.rafda.statespace.expression.Operator;

/**
 * Typed equations with no learned term, compiled for a {@link Solution}. It is immutable.
 *
 * <p>A derivative cannot see a jump, so each call of step, sign or floor in the laws becomes a
 * name. Its value, the branch, is held until the integrator has found where it changes.
 */
public final class Flow {
  private static final Set<Operator> JUMPING =
      Set.of(Operator.STEP, Operator.SIGN, Operator.FLOOR, Operator.MOD);

  final TypedEquations equations;
  final CompiledTrees laws;
  final CompiledTrees row;

  /** The name of the branch of each call that jumps, inner ones first. */
  final Map<Expression, String> branchNames = new LinkedHashMap<>();

  /** Those calls, and their arguments. */
  final CompiledTrees branches;

  final CompiledTrees thresholds;

  public Flow(TypedEquations equations) {
    this.equations = equations;
    laws = equations.compile(equations.laws().values().stream().map(this::smooth).toList());
    row = equations.compile(equations.row().values());
    branches = new CompiledTrees(branchNames.keySet(), List.of(), Map.of());
    Stream<Expression> arguments =
        branchNames.keySet().stream().map(call -> call.arguments().get(0));
    thresholds = equations.compile(arguments.toList());
  }

  /** Returns the calls in a tree whose values jump, inner ones first. */
  static Stream<Expression> jumps(Expression tree) {
    return tree.parts().stream()
        .filter(part -> part instanceof Operation call && JUMPING.contains(call.operator()));
  }

  private Expression smooth(Expression law) {
    Expression rest = law;
    while (!equations.discrete() && jumps(rest).findAny().isPresent()) {
      Expression call = jumps(rest).findFirst().orElseThrow();
      rest = rest.replace(call, standIn(call));
    }
    return rest;
  }

  /** A remainder jumps only where its quotient does. */
  private Expression standIn(Expression call) {
    if (call instanceof Operation remainder && remainder.operator() == Operator.MOD) {
      Expression dividend = call.arguments().get(0);
      Expression divisor = call.arguments().get(1);
      return dividend.minus(divisor.times(Operator.FLOOR.of(dividend.over(divisor))));
    }
    return Expression.of(branchNames.computeIfAbsent(call, key -> "#branch" + branchNames.size()));
  }
}
