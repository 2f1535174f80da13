package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rafda.statespace.expression.BatchFunction;
import org.rafda.statespace.expression.Expression;

/** Expressions compiled with their derivatives in some names. It is immutable. */
final class CompiledTrees {
  private final int size;
  private final int width;
  private final List<String> names;
  private final BatchFunction function;
  private final BatchFunction derivatives;

  /** The places of the derivatives that are not always zero, counted tree by tree. */
  private final int[] places;

  /** Takes the derivatives with some names replaced by their tangents. */
  CompiledTrees(
      Collection<Expression> trees, List<String> fitted, Map<String, Expression> tangents) {
    size = trees.size();
    width = fitted.size();
    List<Expression> linear = trees.stream().map(tree -> tree.substitute(tangents)).toList();
    List<Expression> all =
        linear.stream().flatMap(tree -> tree.derivatives(fitted).stream()).toList();
    places = IntStream.range(0, all.size()).filter(k -> !all.get(k).is(0)).toArray();
    names = List.copyOf(Expression.namesIn(linear));
    function = BatchFunction.compile(List.copyOf(trees), names);
    derivatives = BatchFunction.compile(Arrays.stream(places).mapToObj(all::get).toList(), names);
  }

  /** Returns room to work them out from some bindings, as those are at each call. */
  Batch on(Bindings bindings) {
    return new Batch(bindings);
  }

  /** The trees at each point of a batch. One thread uses it. */
  final class Batch {
    /** As {@code [tree][point]}. */
    final double[][] values;

    /** As {@code [tree][fitted name][point]}. Those that are always zero share one array. */
    final double[][][] slopes = new double[size][width][];

    private final double[][] in;
    private final double[][] nonZero;

    private Batch(Bindings bindings) {
      in = bindings.of(names);
      values = new double[size][bindings.points];
      nonZero = new double[places.length][bindings.points];
      double[] zeros = new double[bindings.points];
      Arrays.stream(slopes).forEach(gradient -> Arrays.fill(gradient, zeros));
      for (int k = 0; k < places.length; k++) {
        slopes[places[k] / width][places[k] % width] = nonZero[k];
      }
    }

    double[][] evaluate() {
      function.evaluate(in, values);
      return values;
    }

    /** A slope that is not finite, as of a square root at a clamped zero, counts as none. */
    void differentiate() {
      derivatives.evaluate(in, nonZero);
      for (double[] slope : nonZero) {
        for (int p = 0; p < slope.length; p++) {
          slope[p] = Double.isFinite(slope[p]) ? slope[p] : 0;
        }
      }
    }

    /** Writes one point's slopes, in as many of the names as the matrix has columns. */
    void copySlopes(int point, double[][] matrix) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < matrix[i].length; j++) {
          matrix[i][j] = slopes[i][j][point];
        }
      }
    }
  }
}
