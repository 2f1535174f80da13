package org.rafda.statespace.wiring;

import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.model.ReadOut;
import org.rafda.api.model.Wiring;
import org.rafda.statespace.Substeps;
import org.rafda.statespace.series.Windows;

/** One step of a wiring: the window moves on, and its new row is baseline + gain · W φ. */
public final class WiredPropagator implements Propagator {
  private final Wiring wiring;
  private final ReadOut readOut;
  private final double[][] next;

  /** Makes room for batches of the given size. */
  public WiredPropagator(Wiring wiring, ReadOut readOut, int points) {
    this.wiring = wiring;
    this.readOut = readOut;
    this.next = new double[wiring.variables()][points];
  }

  /**
   * Returns the step that a filter learns through: the wiring's own or, for a vector field, its
   * flow.
   */
  public static Propagator of(Wiring wiring, ReadOut readOut, Forcing forcing) {
    Propagator step = new WiredPropagator(wiring, readOut, forcing.points());
    return wiring instanceof FieldWiring field
        ? Substeps.flow(step, field.variables(), field.substeps(), forcing)
        : step;
  }

  @Override
  public void advance(double[][] states) {
    wiring.baseline(states, next);
    readOut.addTo(states, wiring.gain(), next);
    Windows.push(states, states.length, next);
  }
}
