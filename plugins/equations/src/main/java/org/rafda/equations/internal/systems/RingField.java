package org.rafda.equations.internal.systems;

import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.rafda.numerics.VectorField;
import org.rafda.statespace.expression.BatchFunction;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Ring;

/**
 * The equations of one site, compiled once and run along the whole ring. Each neighbour is copied
 * into line first, which lets the compiler vectorise that loop.
 *
 * <p>A state holds each field at all its sites in turn, and then whatever the sites share.
 */
final class RingField {
  private final Ring ring;
  private final List<String> names;
  private final List<Ring.Neighbour> arguments;
  private final BatchFunction laws;

  /** Takes the law of each field, and after them those of the time and the seed, if any. */
  RingField(Ring ring, Map<String, Expression> trees) {
    List<String> used =
        trees.values().stream().flatMap(tree -> tree.names().stream()).distinct().toList();
    this.ring = ring;
    this.names = List.copyOf(trees.keySet());
    this.arguments = used.stream().map(Ring.Neighbour::of).toList();
    this.laws = BatchFunction.compile(List.copyOf(trees.values()), used);
  }

  /** Returns the field for flat batches of some points. One thread uses it. */
  VectorField on(int points) {
    int length = ring.sites() * points;
    int fields = ring.fields().size();
    IntUnaryOperator start = v -> Math.min(v, fields) * length + Math.max(0, v - fields) * points;
    int[] sources = arguments.stream().mapToInt(near -> names.indexOf(near.field())).toArray();
    int[] shifts =
        arguments.stream()
            .mapToInt(near -> Math.floorMod(near.offset(), ring.sites()) * points)
            .toArray();
    double[][] in = new double[sources.length][length];
    double[][] out = new double[names.size()][length];
    return (states, rates) -> {
      for (int i = 0; i < in.length; i++) {
        int from = start.applyAsInt(sources[i]);
        if (sources[i] < fields) {
          System.arraycopy(states, from + shifts[i], in[i], 0, length - shifts[i]);
          System.arraycopy(states, from, in[i], length - shifts[i], shifts[i]);
        } else {
          for (int to = 0; to < length; to += points) {
            System.arraycopy(states, from, in[i], to, points);
          }
        }
      }
      laws.evaluate(in, out);
      for (int v = 0; v < out.length; v++) {
        System.arraycopy(out[v], 0, rates, start.applyAsInt(v), v < fields ? length : points);
      }
    };
  }
}
