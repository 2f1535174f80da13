package org.rafda.statespace.wiring;

import org.rafda.api.model.Wiring;

/**
 * A wiring whose sites are not all alike, because some lie at an edge. Its last inputs are not
 * entries of the state but constants that tell a site where its stencil is cut off. So one set of
 * weights holds the law of the interior and the boundary conditions.
 */
public interface Edged extends Wiring {
  /** Returns those constants, not to be changed, by edge and site: 0 inside, and at most 1. */
  double[][] edges();
}
