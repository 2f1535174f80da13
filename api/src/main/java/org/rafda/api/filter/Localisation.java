package org.rafda.api.filter;

import org.rafda.api.Checked;
import org.rafda.api.Geometry;

/**
 * The taper B, from 0 to 1, on the covariance of a variable with an observation. Variables are
 * numbered as in the geometry. One that asks for a distance is refused where the variables do not
 * lie in space. YAML key: {@code localisation}.
 */
public interface Localisation extends Checked {
  /** Returns the taper between a variable and an observation of the variable {@code observed}. */
  double stateTaper(Geometry geometry, int variable, int observed);

  /** Returns the taper for the weights that forecast a variable; by default the variable's. */
  default double weightTaper(Geometry geometry, int variable, int observed) {
    return stateTaper(geometry, variable, observed);
  }

  /**
   * Returns the distance beyond which every {@link #stateTaper} is 0. If it is finite, a filter's
   * cost on a grid is linear in the grid's size.
   */
  default double reach() {
    return Double.POSITIVE_INFINITY;
  }

  /** Tells whether any {@link #stateTaper} can differ from 1. */
  default boolean tapersStates() {
    return true;
  }

  /** Tells whether any {@link #weightTaper} can differ from 1. */
  default boolean tapersWeights() {
    return tapersStates();
  }
}
