package org.rafda.standard.internal.forms;

import jakarta.inject.Inject;
import java.util.stream.IntStream;
import org.rafda.api.Geometry;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Wiring;
import org.rafda.api.plugin.Setting;

/** One map from a periodic stencil to its centre, for fields whose laws are the same everywhere. */
public final class LocalForm implements ModelForm {
  /** The stencil. */
  public record Settings(
      @Setting(
              help = "The number of neighbours on each side of a site",
              defaultValue = "2",
              min = 0,
              max = 10_000)
          int radius,
      @Setting(help = "Learn the change at a site, not its next value", defaultValue = "false")
          boolean skip) {}

  private final Settings settings;

  @Inject
  public LocalForm(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void check(Problem problem, Objections objections) {
    int sites = problem.variables();
    if (2 * settings.radius() + 1 > sites) {
      objections.add(
          "radius",
          "the stencil is wider than the "
              + sites
              + " observed variables; the radius can be at most "
              + (sites - 1) / 2);
    }
    if (problem.geometry().filter(geometry -> !isEvenRing(geometry, sites)).isPresent()) {
      objections.add(
          "",
          "the local form needs the observed variables evenly spaced around the ring, in order");
    }
  }

  private static boolean isEvenRing(Geometry geometry, int sites) {
    return IntStream.range(0, sites)
            .mapToDouble(site -> geometry.distance(site, (site + 1) % sites))
            .distinct()
            .count()
        == 1;
  }

  @Override
  public Wiring wire(Problem problem) {
    return new RingWiring(problem.variables(), settings.radius(), settings.skip());
  }
}
