package org.rafda.engine.internal.data.array;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rafda.api.Grid;

/**
 * One axis of an array.
 *
 * @param name empty if the file gives none
 * @param stride how far a step along it moves in row-major order
 */
record Axis(String name, int length, int stride) {
  /** Stands for an axis that an array lacks. */
  static final Axis NONE = new Axis("", 1, 0);

  /** The name without that of any group around it. */
  String word() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  /** Whether the name, in any letter case, matches a pattern. */
  boolean isCalled(String pattern) {
    return word().toLowerCase(Locale.ROOT).matches(pattern);
  }

  /** The positions along it, from a given one. */
  IntStream offsetsFrom(int start) {
    return IntStream.range(0, length).map(i -> start + i * stride);
  }

  /** Whether axes have the lengths of a grid's. */
  static boolean areThoseOf(List<Axis> axes, Grid grid) {
    return axes.size() == grid.axes()
        && IntStream.range(0, grid.axes()).allMatch(a -> axes.get(a).length() == grid.length(a));
  }

  static int size(List<Axis> axes) {
    return axes.stream().mapToInt(Axis::length).reduce(1, Math::multiplyExact);
  }
}
