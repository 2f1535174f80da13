package org.rafda.statespace;

import org.rafda.api.model.Wiring;
import org.rafda.api.statespace.Dynamics;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.wiring.FieldWiring;

/**
 * The dynamics of a model form, whose θ are the weights on a basis, one output's after another's.
 */
public final class WiredDynamics {
  private WiredDynamics() {}

  /** Returns the dynamics of a batch of points, with weights of zero. */
  public static Dynamics of(Wiring wiring, ReducedFeatureBasis basis, int points) {
    double[][] weights = new double[wiring.outputs()][basis.features().size()];
    return wiring instanceof FieldWiring field
        ? new FlowStep(() -> new MapStep(field.inner(), basis, weights, points), field.substeps())
        : new MapStep(wiring, basis, weights, points);
  }
}
