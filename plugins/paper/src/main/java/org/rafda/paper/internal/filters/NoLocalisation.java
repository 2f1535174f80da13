package org.rafda.paper.internal.filters;

import org.rafda.api.Geometry;
import org.rafda.api.filter.Localisation;

/** B = 1. */
public final class NoLocalisation implements Localisation {
  @Override
  public double stateTaper(Geometry geometry, int variable, int observed) {
    return 1;
  }

  @Override
  public boolean tapersStates() {
    return false;
  }
}
