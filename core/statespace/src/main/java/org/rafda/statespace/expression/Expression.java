package org.rafda.statespace.expression;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * An immutable tree of arithmetic. Trees are equal if they have the same structure, and {@code
 * toString} gives text that parses back to an equal tree. Subtrees may be shared, so every walk
 * remembers where it has been.
 */
public sealed interface Expression
    permits Expression.Constant, Expression.Name, Expression.Learned, Operation {
  /** A finite number. */
  record Constant(double value) implements Expression {
    /** Refuses what text cannot spell, and drops the sign of zero. */
    public Constant {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("a constant cannot be " + value);
      }
      value += 0.0;
    }

    @Override
    public String toString() {
      BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
      return digits.scale() <= 0 && Math.abs(value) < 1e15
          ? digits.toPlainString()
          : digits.toString().replace('E', 'e');
    }
  }

  /** A variable, a parameter or anything else that the caller gives a value. */
  record Name(String name) implements Expression {
    @Override
    public String toString() {
      return Token.spell(name);
    }
  }

  /** A call {@code learned(a, b, ...)}. It must be replaced before it has a value or derivative. */
  record Learned(List<Expression> arguments) implements Expression {
    static final String NAME = "learned";

    /** Copies the arguments. */
    public Learned {
      arguments = List.copyOf(arguments);
    }

    @Override
    public String toString() {
      return Operation.call(NAME, arguments);
    }
  }

  /** Returns a number. */
  static Expression of(double value) {
    return new Constant(value);
  }

  /** Returns a name. */
  static Expression of(String name) {
    return new Name(name);
  }

  /** Returns the operands or arguments; none for a number or a name. */
  default List<Expression> arguments() {
    return List.of();
  }

  /** Tells whether it is this very number. */
  default boolean is(double value) {
    return this instanceof Constant constant && constant.value() == value;
  }

  /** Returns its value if it is a number, and otherwise the given one. */
  default double valueOr(double otherwise) {
    return this instanceof Constant constant ? constant.value() : otherwise;
  }

  /** Returns the sum. */
  default Expression plus(Expression term) {
    return Operator.ADD.of(this, term);
  }

  /** Returns the difference. */
  default Expression minus(Expression term) {
    return Operator.SUBTRACT.of(this, term);
  }

  /** Returns the product. */
  default Expression times(Expression factor) {
    return Operator.MULTIPLY.of(this, factor);
  }

  /** Returns the quotient. */
  default Expression over(Expression divisor) {
    return Operator.DIVIDE.of(this, divisor);
  }

  /** Returns the power. */
  default Expression power(Expression exponent) {
    return Operator.POWER.of(this, exponent);
  }

  /** Returns the negative. */
  default Expression negated() {
    return Operator.NEGATE.of(this);
  }

  /** Returns the names that it uses, those inside {@code learned} too, in the order written. */
  default Set<String> names() {
    return namesIn(List.of(this));
  }

  /** Returns the names that any of some trees uses. */
  static Set<String> namesIn(Collection<Expression> trees) {
    return trees.stream()
        .flatMap(tree -> tree.parts().stream())
        .filter(Name.class::isInstance)
        .map(part -> ((Name) part).name())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Returns the distinct calls of {@code learned}, in the order written. */
  default List<Learned> learned() {
    return parts().stream()
        .filter(Learned.class::isInstance)
        .map(Learned.class::cast)
        .distinct()
        .toList();
  }

  /** Returns its subtrees, each after its own arguments, and last itself. */
  default List<Expression> parts() {
    List<Expression> parts = new ArrayList<>();
    collect(this, Collections.newSetFromMap(new IdentityHashMap<>()), parts);
    return parts;
  }

  private static void collect(Expression tree, Set<Expression> seen, List<Expression> parts) {
    if (seen.add(tree)) {
      for (Expression argument : tree.arguments()) {
        collect(argument, seen, parts);
      }
      parts.add(tree);
    }
  }

  /** Returns it with names replaced, all at once, by numbers or other trees. */
  default Expression substitute(Map<String, Expression> values) {
    return rewrite(part -> part instanceof Name it ? values.getOrDefault(it.name(), part) : part);
  }

  /** Returns a block of trees with names replaced, in a map of its own. */
  static Map<String, Expression> substituteIn(
      Map<String, Expression> trees, Map<String, Expression> values) {
    Map<String, Expression> changed = new LinkedHashMap<>(trees);
    changed.replaceAll((name, tree) -> tree.substitute(values));
    return changed;
  }

  /** Returns it with a subtree, such as a call of {@code learned}, replaced wherever it stands. */
  default Expression replace(Expression old, Expression replacement) {
    return rewrite(part -> part.equals(old) ? replacement : part);
  }

  /** Rebuilds the tree from its leaves. The rule returns a subtree itself to leave it alone. */
  private Expression rewrite(UnaryOperator<Expression> rule) {
    IdentityHashMap<Expression, Expression> done = new IdentityHashMap<>();
    Expression result = this;
    for (Expression part : parts()) {
      result = rule.apply(part);
      if (result.equals(part)) {
        List<Expression> arguments = part.arguments().stream().map(done::get).toList();
        if (part instanceof Operation operation) {
          result = operation.operator().of(arguments);
        } else if (part instanceof Learned) {
          result = new Learned(arguments);
        }
      }
      done.put(part, result);
    }
    return result;
  }

  /**
   * Returns the exact partial derivative in a name. At a jump it is 0, and at a corner it lies
   * between the two slopes.
   *
   * @throws IllegalStateException if a call of {@code learned} depends on the name
   */
  default Expression derivative(String name) {
    return derivatives(List.of(name)).get(0);
  }

  /** Returns the {@link #derivative} in each of some names, from one walk over the tree. */
  default List<Expression> derivatives(List<String> names) {
    Set<String> wanted = new HashSet<>(names);
    IdentityHashMap<Expression, Map<String, Expression>> done = new IdentityHashMap<>();
    Map<String, Expression> sums = Map.of();
    for (Expression part : parts()) {
      sums = new HashMap<>();
      if (part instanceof Name name && wanted.contains(name.name())) {
        sums.put(name.name(), of(1));
      }
      for (int i = 0; i < part.arguments().size(); i++) {
        for (var inner : done.getOrDefault(part.arguments().get(i), Map.of()).entrySet()) {
          if (!(part instanceof Operation outer)) {
            throw new IllegalStateException(part + " has no derivative until it is replaced");
          }
          Expression term = outer.partial(i).times(inner.getValue());
          sums.put(inner.getKey(), sums.getOrDefault(inner.getKey(), of(0)).plus(term));
        }
      }
      sums.values().removeIf(sum -> sum.is(0));
      done.put(part, sums);
    }
    Map<String, Expression> found = sums;
    return names.stream().map(name -> found.getOrDefault(name, of(0))).toList();
  }
}
