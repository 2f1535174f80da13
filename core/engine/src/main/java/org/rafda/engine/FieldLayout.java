package org.rafda.engine;

import java.util.List;
import org.rafda.api.Grid;

/**
 * Where the columns of a field lie in space.
 *
 * @param grid the point and the variable of each column
 * @param variables the name of each variable at a point; empty text for one that has none
 * @param axes the grid's axes, in its order
 */
public record FieldLayout(Grid grid, List<String> variables, List<Axis> axes) {
  /** Copies the lists. */
  public FieldLayout {
    variables = List.copyOf(variables);
    axes = List.copyOf(axes);
  }

  /**
   * One axis of a grid.
   *
   * @param name such as {@code lat}
   * @param coordinates where its points lie: as the file says, or else numbered from 1
   */
  public record Axis(String name, List<Double> coordinates) {}
}
