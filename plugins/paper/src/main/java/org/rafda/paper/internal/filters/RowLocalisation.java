package org.rafda.paper.internal.filters;

import org.rafda.api.Geometry;
import org.rafda.api.filter.Localisation;

/** The paper's taper: row j of W is analysed with observation j alone, and the states with all. */
public final class RowLocalisation implements Localisation {
  @Override
  public double stateTaper(Geometry geometry, int variable, int observed) {
    return 1;
  }

  @Override
  public double weightTaper(Geometry geometry, int variable, int observed) {
    return variable == observed ? 1 : 0;
  }

  @Override
  public boolean tapersStates() {
    return false;
  }

  @Override
  public boolean tapersWeights() {
    return true;
  }
}
