package org.rafda.engine.internal.data.array;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.table.Column;

/**
 * What each axis of an array stands for.
 *
 * @param trial {@link Axis#NONE} if the values hold for every trial
 * @param space the axes of the grid; none unless the array is a field
 * @param variables the axes along which the variables lie, at each point if there is a grid
 */
record Arrangement(
    Variable variable, Axis trial, Axis time, List<Axis> space, List<Axis> variables) {
  /** Columns to fill together: few enough that both they and the array stay in the cache. */
  private static final int TILE = 64;

  static Arrangement ofColumns(Variable variable, Axis trial, Axis time, Axis... variables) {
    return new Arrangement(variable, trial, time, List.of(), List.of(variables));
  }

  boolean isField() {
    return !space.isEmpty();
  }

  String name() {
    return Column.tidy(variable.field());
  }

  /** The array without its values. The coordinates of an axis that is named as time say so. */
  DataArray origin() {
    boolean clock = variable.isCoordinate() && NamedAxes.suggestsTime(time);
    return clock ? variable.holding().withAttribute("axis", "T") : variable.holding();
  }

  int width() {
    return Axis.size(space) * Axis.size(variables);
  }

  /** The columns, with each point's variables side by side and the trials one after another. */
  double[][] columns(int trials) {
    int[] offsets = {0};
    for (Axis axis : Iterables.concat(space, variables)) {
      offsets = Arrays.stream(offsets).flatMap(axis::offsetsFrom).toArray();
    }
    DataArray array = variable.array();
    int times = time.length();
    double[][] columns = new double[offsets.length][trials * times];
    for (int first = 0; first < trials * times; first += TILE) {
      for (int left = 0; left < offsets.length; left += TILE) {
        for (int row = first; row < Math.min(trials * times, first + TILE); row++) {
          int start = row / times * trial.stride() + row % times * time.stride();
          for (int j = left; j < Math.min(offsets.length, left + TILE); j++) {
            columns[j][row] = array.value(start + offsets[j]);
          }
        }
      }
    }
    return columns;
  }

  /** The axes in the array's order, such as "(time, y, x)". */
  String describe() {
    List<String> roles = new ArrayList<>();
    for (Axis axis : variable.axes()) {
      int place = space.indexOf(axis);
      String other = place < 0 ? "variable" : place == space.size() - 1 ? "x" : "y";
      roles.add(axis.equals(trial) ? "trial" : axis.equals(time) ? "time" : other);
    }
    return "the axes of " + variable.label() + " are (" + String.join(", ", roles) + ")";
  }
}
