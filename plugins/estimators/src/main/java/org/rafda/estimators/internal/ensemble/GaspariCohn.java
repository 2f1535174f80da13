package org.rafda.estimators.internal.ensemble;

import org.rafda.api.Geometry;
import org.rafda.api.filter.Localisation;
import org.rafda.api.plugin.Setting;

/** Gaspari and Cohn's (1999) piecewise rational correlation function, their equation 4.10. */
public record GaspariCohn(
    @Setting(help = "In grid points; the taper is 5/24 there, and 0 from twice as far", above = 0)
        double halfWidth)
    implements Localisation {
  @Override
  public double stateTaper(Geometry geometry, int variable, int observed) {
    double r = geometry.distance(variable, observed) / halfWidth;
    if (r <= 1) {
      return (((-r / 4 + 0.5) * r + 5.0 / 8) * r - 5.0 / 3) * r * r + 1;
    }
    // The outer piece in factored form, which rounding cannot make negative.
    double rest = Math.max(0, 2 - r);
    return rest * rest * rest * rest * (2 * r * r + 4 * r - 1) / (24 * r);
  }

  @Override
  public double reach() {
    return 2 * halfWidth;
  }
}
