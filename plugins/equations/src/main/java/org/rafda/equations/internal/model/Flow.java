package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.statespace.expression.BatchFunction;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Operation;
import org.rafda.statespace.expression.Operator;

/**
 * Typed equations with no learned term, compiled for a {@link Solution}. It is immutable.
 *
 * <p>A derivative cannot see a jump, so each call of step, sign or floor in the laws becomes a
 * name. Its value, the branch, is held until the integrator has found where it changes.
 */
final class Flow {
  final TypedEquations equations;

  /** What the trees read: the variables, the unknowns, the time, the inputs and the branches. */
  final List<String> names = new ArrayList<>();

  final int variables;
  final int unknowns;
  final Trees laws;
  final Trees row;

  /** The calls that jump, inner ones first, and their arguments. */
  final Trees branches;

  final Trees thresholds;

  /**
   * Compiled expressions, with those derivatives in the variables and the unknowns that are not
   * zero.
   *
   * @param places for each derivative, its place in the matrix of all, counted row by row
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Trees(int size, BatchFunction values, BatchFunction slopes, int[] places) {}

  Flow(TypedEquations equations) {
    this.equations = equations;
    variables = equations.laws().size();
    unknowns = equations.unknowns().size();
    names.addAll(equations.laws().keySet());
    names.addAll(equations.unknowns());
    names.add(TypedEquations.TIME);
    names.addAll(equations.inputs());
    List<Expression> jumps = new ArrayList<>();
    laws =
        compile(
            equations.laws().values().stream()
                .map(law -> equations.discrete() ? law : smooth(law, jumps))
                .toList());
    row = compile(equations.row().values());
    branches = compile(jumps);
    thresholds = compile(jumps.stream().map(call -> call.arguments().get(0)).toList());
  }

  /** Tells whether a part of a tree is a call whose value jumps. */
  static boolean jumps(Expression part) {
    return part instanceof Operation call
        && List.of(Operator.STEP, Operator.SIGN, Operator.FLOOR, Operator.MOD)
            .contains(call.operator());
  }

  private Expression smooth(Expression law, List<Expression> jumps) {
    IdentityHashMap<Expression, Expression> done = new IdentityHashMap<>();
    Expression result = law;
    for (Expression part : law.parts()) {
      result = part;
      if (part instanceof Operation call) {
        Expression[] inner = call.arguments().stream().map(done::get).toArray(Expression[]::new);
        result = call.operator().of(inner);
        if (call.operator() == Operator.MOD) {
          Expression turns = branch(Operator.FLOOR.of(inner[0].over(inner[1])), jumps);
          result = inner[0].minus(inner[1].times(turns));
        }
        result = branch(result, jumps);
      }
      done.put(part, result);
    }
    return result;
  }

  private Expression branch(Expression tree, List<Expression> jumps) {
    if (jumps(tree) && !jumps.contains(tree)) {
      names.add("#branch" + jumps.size());
      jumps.add(tree);
    }
    return jumps(tree) ? Expression.of("#branch" + jumps.indexOf(tree)) : tree;
  }

  Trees compile(Collection<Expression> trees) {
    List<Expression> all =
        trees.stream()
            .flatMap(tree -> names.stream().limit(variables + unknowns).map(tree::derivative))
            .toList();
    int[] places = IntStream.range(0, all.size()).filter(k -> !all.get(k).is(0)).toArray();
    return new Trees(
        trees.size(),
        BatchFunction.compile(List.copyOf(trees), names),
        BatchFunction.compile(Arrays.stream(places).mapToObj(all::get).toList(), names),
        places);
  }
}
