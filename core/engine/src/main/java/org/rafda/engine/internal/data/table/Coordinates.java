package org.rafda.engine.internal.data.table;

import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Grid;

/** The name of one axis of a grid, and where its points lie. */
public record Coordinates(String name, List<Double> values) {
  /** Those of a grid whose points are only numbered, from 1. */
  public static List<Coordinates> of(Grid grid) {
    return IntStream.range(0, grid.axes()).mapToObj(axis -> numbered(grid, axis)).toList();
  }

  private static Coordinates numbered(Grid grid, int axis) {
    var points = IntStream.rangeClosed(1, grid.length(axis)).asDoubleStream().boxed().toList();
    return new Coordinates(axis == grid.axes() - 1 ? "x" : "y", points);
  }

  /** Whether they are longitudes that go once round the globe. */
  public boolean circleTheGlobe() {
    int count = values.size();
    double step = Math.abs(values.get(count - 1) - values.get(0)) / (count - 1);
    return name.matches("(?i)lon(gitude)?") && Math.abs(count * step - 360) < step / 10;
  }
}
