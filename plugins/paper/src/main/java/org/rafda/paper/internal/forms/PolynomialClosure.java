package org.rafda.paper.internal.forms;

import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;

/**
 * The model dX(k)/dt = G(X) − drag(X(k)). The paper prints the polynomials with a plus, but they
 * were fitted to the coupling term that is subtracted; added, they make the model blow up.
 *
 * @param wiring G, and how it is integrated
 * @param drag the polynomial
 */
public record PolynomialClosure(ClosureWiring wiring, PolynomialFunction drag)
    implements Surrogate {
  public static final Format FORMAT = new Format("polynomial-closure", PolynomialClosure::read);

  private static PolynomialClosure read(ArrayReader in) {
    double[] coefficients = in.vector("drag");
    in.require(coefficients.length > 0, "drag has no coefficients");
    return new PolynomialClosure(
        in.part("wiring", ClosureWiring.class), new PolynomialFunction(coefficients));
  }

  @Override
  public int variables() {
    return wiring.variables();
  }

  @Override
  public Propagator propagator(int points) {
    return propagator(points, 1);
  }

  @Override
  public Propagator propagator(int points, int steps) {
    return wiring.forecastPropagator(this::addClosure, points, steps).orElseThrow();
  }

  private void addClosure(double[][] states, double factor, double[][] rates) {
    for (int k = 0; k < states.length; k++) {
      for (int p = 0; p < states[k].length; p++) {
        rates[k][p] -= factor * drag.value(states[k][p]);
      }
    }
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("wiring", wiring);
    out.vector("drag", drag.getCoefficients());
  }
}
