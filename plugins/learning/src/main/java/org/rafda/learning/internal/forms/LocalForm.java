package org.rafda.learning.internal.forms;

import java.util.stream.IntStream;
import org.rafda.api.Geometry;
import org.rafda.api.Grid;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Wiring;
import org.rafda.api.plugin.Setting;

/** One map from a stencil to its centre, for fields whose laws are the same everywhere. */
public record LocalForm(
    @Setting(
            help = "How far a site sees, in grid points",
            defaultValue = "2",
            min = 0,
            max = 10_000)
        int radius,
    @Setting(help = "Learn the change at a site, not its next value", defaultValue = "false")
        boolean skip)
    implements ModelForm {
  @Override
  public void check(Problem problem, Objections objections) {
    Grid grid = gridOf(problem);
    if (radius > widestRadius(grid)) {
      String whole = isRing(grid) ? grid.sites() + " observed variables" : "grid " + grid;
      String reason = "the stencil is wider than the %s; the radius can be at most %s";
      objections.add("radius", reason.formatted(whole, widestRadius(grid)));
    }
    Geometry places = problem.geometry().orElse(grid);
    if (!(places instanceof Grid
        || places instanceof RingWiring
        || isEvenRing(places, grid.sites()))) {
      objections.add(
          "",
          "the local form needs the observed variables evenly spaced around the ring, in order, or all those of a grid");
    }
  }

  /** Columns that are on no grid are taken to lie on a ring. */
  private static Grid gridOf(Problem problem) {
    return problem.grid().orElseGet(() -> Grid.of(problem.variables()).withWrapping(true));
  }

  /** Returns the radius of the widest stencil that fits along every axis of several points. */
  public static int widestRadius(Grid grid) {
    return IntStream.range(0, grid.axes())
        .map(grid::length)
        .filter(length -> length > 1)
        .map(length -> (length - 1) / 2)
        .min()
        .orElse(0);
  }

  private static boolean isRing(Grid grid) {
    return grid.equals(Grid.of(grid.columns()).withWrapping(true));
  }

  static boolean isEvenRing(Geometry geometry, int sites) {
    return IntStream.range(0, sites)
            .mapToDouble(site -> geometry.distance(site, (site + 1) % sites))
            .distinct()
            .count()
        == 1;
  }

  @Override
  public Learner around(Learner learner) {
    return new UnseenSites(learner);
  }

  @Override
  public Wiring wire(Problem problem) {
    if (problem.geometry().orElse(null) instanceof RingWiring ring) {
      return new RingWiring(ring.variables(), ring.stride(), radius, skip);
    }
    Grid grid = gridOf(problem);
    return isRing(grid)
        ? new RingWiring(grid.sites(), 1, radius, skip)
        : GridWiring.of(grid, Math.min(radius, widestRadius(grid)), skip);
  }
}
