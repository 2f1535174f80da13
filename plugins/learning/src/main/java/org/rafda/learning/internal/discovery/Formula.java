package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.rafda.api.model.InputSummary;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Operation;
import org.rafda.statespace.features.TermFeatures;

/**
 * A member of the library.
 *
 * @param expression in the {@linkplain TermFeatures#nameOf names of the inputs}, and the constants
 * @param length −2 log of its prior probability, less a constant: that of drawing its symbols
 */
record Formula(Expression expression, List<Constant> constants, double length, boolean isMonomial) {
  /** The names that stand for constants to fit. */
  static final List<String> CONSTANTS = List.of("rate", "half", "centre", "power");

  /** The highest coordinate of a constant. */
  static final double FARTHEST = 3;

  /** The length of a function or a division, which is one of about eight in common use. */
  private static final double FUNCTION = 2 * Math.log(8);

  /**
   * A constant, as a function of a coordinate in which a step of 1 is large whatever the units.
   *
   * @param least the lowest coordinate. Beyond its range a term only mimics a simpler one
   * @param starts the coordinates that a search starts from
   */
  record Constant(String name, DoubleUnaryOperator value, double least, List<Double> starts) {
    double at(double coordinate) {
      return value.applyAsDouble(coordinate);
    }

    static Constant of(String name, double mean, double spread) {
      double size = Math.hypot(mean, spread);
      return switch (name) {
        case "rate" ->
            new Constant(
                name, c -> Math.exp(c) / spread, -2.5, List.of(-1.5, -0.75, 0.0, 0.75, 1.5));
        case "half" ->
            new Constant(name, c -> Math.exp(c) * size, -7, List.of(-3.0, -2.0, -1.0, 0.0, 1.0));
        case "centre" ->
            new Constant(name, c -> mean + c * spread, -FARTHEST, List.of(-1.2, 0.0, 1.2));
        default -> new Constant(name, Math::exp, -2, List.of(0.3, 1.0, 1.6));
      };
    }
  }

  /** Scales each constant by the input that is nearest to it in the tree. */
  static Formula of(Expression expression, InputSummary inputs) {
    List<Constant> constants = new ArrayList<>();
    for (String name : CONSTANTS.stream().filter(expression.names()::contains).toList()) {
      Optional<Integer> input =
          expression.parts().stream()
              .filter(part -> part.names().contains(name))
              .flatMap(part -> part.names().stream())
              .filter(other -> !CONSTANTS.contains(other))
              .findFirst()
              .map(TermFeatures::inputOf);
      constants.add(
          Constant.of(
              name,
              input.map(inputs::mean).orElse(0.0),
              input.map(inputs::deviation).filter(spread -> spread > 0).orElse(1.0)));
    }
    return new Formula(
        expression,
        constants,
        length(expression, 2 * Math.log(2.0 * inputs.size())),
        expression.toString().matches("[u\\d*^]+"));
  }

  /** Returns it as a term that the user named, and so is as likely as any. */
  Formula named() {
    return new Formula(expression, constants, 0, isMonomial);
  }

  private static double length(Expression tree, double variable) {
    if (!(tree instanceof Operation operation)) {
      return tree instanceof Expression.Name name && !CONSTANTS.contains(name.name())
          ? variable
          : 0;
    }
    double operands = tree.arguments().stream().mapToDouble(part -> length(part, variable)).sum();
    return switch (operation.operator()) {
      case ADD, SUBTRACT, MULTIPLY, NEGATE -> operands;
      case POWER ->
          tree.arguments().get(1) instanceof Expression.Constant power
              ? Math.abs(power.value()) * operands
              : FUNCTION + operands;
      default -> FUNCTION + operands;
    };
  }

  /** The rest follows from the expression, whose hash is at hand. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Formula that && expression.equals(that.expression);
  }

  @Override
  public int hashCode() {
    return expression.hashCode();
  }

  /** Returns it at every combination of its constants' starts. */
  List<Term> starts() {
    List<double[]> all = List.of(new double[0]);
    for (Constant constant : constants) {
      all =
          all.stream()
              .flatMap(
                  earlier ->
                      constant.starts.stream()
                          .map(
                              start ->
                                  DoubleStream.concat(
                                          Arrays.stream(earlier), DoubleStream.of(start))
                                      .toArray()))
              .toList();
    }
    return all.stream().map(coordinates -> new Term(this, coordinates)).toList();
  }
}
