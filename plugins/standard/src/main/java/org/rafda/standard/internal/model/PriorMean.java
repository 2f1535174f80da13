package org.rafda.standard.internal.model;

import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;

/** The mean of a filter's initial weights. */
public enum PriorMean {
  /** The ridge regression on the same rows. */
  RIDGE,
  /** Zero. */
  ZERO;

  /** Returns {@code W[output][feature]} on a basis, where β is the regression's penalty. */
  public double[][] weights(Basis basis, Wiring wiring, Training training, double beta) {
    return switch (this) {
      case RIDGE -> Ridge.fit(basis, wiring, training, beta, 0).weights();
      case ZERO -> new double[wiring.outputs()][basis.features().size()];
    };
  }
}
