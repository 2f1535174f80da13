package org.rafda.learning.internal.discovery;

import static java.lang.Math.exp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.model.InputSummary;
import org.rafda.statespace.expression.BatchFunction;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Operation;
import org.rafda.statespace.expression.Program;
import org.rafda.statespace.features.TermFeatures;

/** A member of the library, which holds only one of each. It may have constants inside it. */
final class Formula {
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
  record Constant(String name, DoubleUnaryOperator value, double least, List<Double> starts) {}

  /** In the {@linkplain TermFeatures#nameOf names of the inputs}, and the constants. */
  final Expression expression;

  final List<Constant> constants = new ArrayList<>();

  /** −2 log of its prior probability, less a constant: that of drawing its symbols. */
  final double length;

  final boolean isMonomial;

  /** A search meets thousands of formulas a few times each, so to compile them would not pay. */
  private final BatchFunction function;

  /** A term that the user named is as likely as any. */
  Formula(Expression expression, InputSummary inputs, boolean named) {
    this.expression = expression;
    List<String> names = new ArrayList<>(TermFeatures.names(inputs.size()));
    for (String name : CONSTANTS.stream().filter(expression.names()::contains).toList()) {
      constants.add(constant(name, inputs));
      names.add(name);
    }
    length = named ? 0 : length(expression, 2 * Math.log(2.0 * inputs.size()));
    isMonomial = expression.toString().matches("[u\\d*^]+");
    function = Program.interpret(List.of(expression), names);
  }

  /** Scales a constant by the input that is nearest to it in the tree. */
  private Constant constant(String name, InputSummary inputs) {
    Optional<Integer> input =
        expression.parts().stream()
            .filter(part -> part.names().contains(name))
            .flatMap(part -> part.names().stream())
            .map(TermFeatures.names(inputs.size())::indexOf)
            .filter(index -> index >= 0)
            .findFirst();
    double mean = input.map(inputs::mean).orElse(0.0);
    double sd = input.map(inputs::deviation).filter(spread -> spread > 0).orElse(1.0);
    double size = Math.hypot(mean, sd);
    return switch (name) {
      case "rate" ->
          new Constant(name, c -> exp(c) / sd, -2.5, List.of(-1.5, -0.75, 0.0, 0.75, 1.5));
      case "half" ->
          new Constant(name, c -> exp(c) * size, -7, List.of(-3.0, -2.0, -1.0, 0.0, 1.0));
      case "centre" -> new Constant(name, c -> mean + c * sd, -FARTHEST, List.of(-1.2, 0.0, 1.2));
      default -> new Constant(name, Math::exp, -2, List.of(0.3, 1.0, 1.6));
    };
  }

  private static double length(Expression tree, double variable) {
    if (!(tree instanceof Operation operation)) {
      return CONSTANTS.containsAll(tree.names()) ? 0 : variable;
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

  /** Returns every combination of its constants' starts. */
  List<double[]> starts() {
    List<double[]> all = List.of(new double[0]);
    for (Constant constant : constants) {
      List<double[]> longer = new ArrayList<>();
      for (double[] earlier : all) {
        constant.starts.forEach(
            start -> longer.add(MathArrays.concatenate(earlier, new double[] {start})));
      }
      all = longer;
    }
    return all;
  }

  /** Returns its values on a batch, given that of each constant. */
  double[] at(double[][] points, IntToDoubleFunction constant) {
    double[][] in = Arrays.copyOf(points, points.length + constants.size());
    for (int c = 0; c < constants.size(); c++) {
      in[points.length + c] = new double[points[0].length];
      Arrays.fill(in[points.length + c], constant.applyAsDouble(c));
    }
    double[][] out = new double[1][points[0].length];
    function.evaluate(in, out);
    return out[0];
  }
}
