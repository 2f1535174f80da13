package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.surrogates.PrintedLaws;

/**
 * A user's model as checked trees, laid out for some columns. Known parameters have become numbers.
 *
 * @param laws the time derivative or next value of each variable, in which a name stands for each
 *     learned term
 * @param learned the arguments of each learned term, by that name
 * @param row the entries of a row: the columns, and then the variables that are hidden
 * @param unknowns the names of the constants to fit
 * @param inputs the names of the inputs
 * @param discrete whether the laws are a map and not a flow
 * @param interval the usual time between rows
 * @param held whether an input keeps its value until the next row
 */
public record TypedEquations(
    Map<String, Expression> laws,
    Map<String, List<Expression>> learned,
    Map<String, Expression> row,
    List<String> unknowns,
    List<String> inputs,
    boolean discrete,
    double interval,
    boolean held) {
  /** The name of the time. */
  public static final String TIME = "t";

  /** Returns all its trees, in a list of their own. */
  List<Expression> trees() {
    List<Expression> trees = new ArrayList<>(laws.values());
    trees.addAll(row.values());
    learned.values().forEach(trees::addAll);
    return trees;
  }

  /** Tells whether anything depends on the time or on an input. */
  boolean isDriven() {
    Set<String> used = Expression.namesIn(trees());
    return used.contains(TIME) || inputs.stream().anyMatch(used::contains);
  }

  /** Returns what a step moves: the variables, and then the time if they are driven. */
  List<String> state() {
    return Stream.concat(laws.keySet().stream(), Stream.of(TIME).filter(t -> isDriven())).toList();
  }

  /** Returns that state after one Euler step of a flow, or one iteration of a map. */
  List<Expression> eulerStep() {
    Expression length = Expression.of(interval);
    Map<String, Expression> next = new HashMap<>(laws);
    next.replaceAll((name, law) -> discrete ? law : Expression.of(name).plus(length.times(law)));
    next.put(TIME, Expression.of(TIME).plus(length));
    return state().stream().map(next::get).toList();
  }

  /** Compiles trees with their derivatives in the variables, and then in the unknowns. */
  CompiledTrees compile(Collection<Expression> trees) {
    List<String> fitted = Stream.concat(laws.keySet().stream(), unknowns.stream()).toList();
    return new CompiledTrees(trees, fitted, Map.of());
  }

  /** Returns the entry of a row that holds each variable. */
  int[] places() {
    return laws.keySet().stream().mapToInt(List.copyOf(row.keySet())::indexOf).toArray();
  }

  /** Returns the names of the entries of a row that follow its columns. */
  List<String> hidden(int columns) {
    return row.keySet().stream().skip(columns).toList();
  }

  String learnedName(int term) {
    return List.copyOf(learned.keySet()).get(term);
  }

  /** Returns the variables whose laws hold a learned term. */
  List<String> movedBy(int term) {
    Map<String, Expression> moved = new LinkedHashMap<>(laws);
    moved.values().removeIf(law -> !law.names().contains(learnedName(term)));
    return List.copyOf(moved.keySet());
  }

  /** Returns the equations with some unknowns or learned terms replaced. */
  TypedEquations substitute(Map<String, Expression> values) {
    Map<String, List<Expression>> terms = new LinkedHashMap<>(learned);
    terms.keySet().removeAll(values.keySet());
    terms.replaceAll((name, trees) -> trees.stream().map(tree -> tree.substitute(values)).toList());
    Map<String, Expression> rules = Expression.substituteIn(laws, values);
    Map<String, Expression> entries = Expression.substituteIn(row, values);
    return new TypedEquations(rules, terms, entries, unknowns, inputs, discrete, interval, held);
  }

  /** Returns the equations with some unknowns as hidden variables that never change. */
  TypedEquations withVariables(List<String> constants) {
    Map<String, Expression> more = new LinkedHashMap<>(laws);
    Map<String, Expression> entries = new LinkedHashMap<>(row);
    for (String name : constants) {
      more.put(name, discrete ? Expression.of(name) : Expression.of(0));
      entries.put(name, Expression.of(name));
    }
    List<String> rest = unknowns.stream().filter(name -> !more.containsKey(name)).toList();
    return new TypedEquations(more, learned, entries, rest, inputs, discrete, interval, held);
  }

  /** Tells whether an unknown sets where a law jumps, which no derivative of the law can show. */
  boolean hasMovingJump() {
    List<Expression> jumps = laws.values().stream().flatMap(Flow::jumps).toList();
    return !Collections.disjoint(Expression.namesIn(jumps), unknowns);
  }

  /** Returns the laws, and the columns that are no variable, as they are read. */
  List<String> lines() {
    Map<String, String> lines = new LinkedHashMap<>();
    laws.forEach(
        (name, law) -> lines.put(name, PrintedLaws.left(name, !discrete) + withCalls(law)));
    row.forEach((name, entry) -> lines.putIfAbsent(name, Expression.of(name) + " = " + entry));
    return List.copyOf(lines.values());
  }

  /** Returns a tree with its learned terms written as calls again. */
  Expression withCalls(Expression tree) {
    Map<String, Expression> calls = new HashMap<>();
    learned.forEach((name, arguments) -> calls.put(name, new Expression.Learned(arguments)));
    return tree.substitute(calls);
  }
}
