package org.rafda.learning.internal.features;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.plugin.Setting;

/**
 * Features for the local form of a field whose laws look the same in a mirror. Each example then
 * also teaches its mirror image, as if the record were twice as long.
 */
public record MirroredMap(
    @Setting(help = "The feature map to make symmetric") FeatureMap map,
    @Setting(
            help =
                "Whether a mirror keeps the field's sign, as for a temperature, or flips it, as for a velocity")
        Parity parity)
    implements FeatureMap {
  /** What a mirror does to the field's values. */
  enum Parity {
    /** It keeps them, as for a temperature. */
    EVEN,
    /** It changes their sign, as for a velocity. */
    ODD
  }

  @Override
  public void check(Problem problem, Objections objections) {
    if (problem.grid().filter(grid -> !isSameEverywhere(grid)).isPresent()) {
      objections.add(
          "", "mirror needs one field on a grid that wraps along every axis, and has no mask");
    }
  }

  /** Only there does reversing a site's inputs reflect its stencil. */
  private static boolean isSameEverywhere(Grid grid) {
    return grid.columns() == grid.points()
        && grid.fields() == 1
        && IntStream.range(0, grid.axes()).allMatch(grid::wraps);
  }

  @Override
  public int size(int inputs) {
    return map.size(inputs);
  }

  @Override
  public Features draw(InputSummary inputs, RandomGenerator random) {
    return new MirroredFeatures(map.draw(inputs, random), parity == Parity.ODD ? -1 : 1);
  }
}
