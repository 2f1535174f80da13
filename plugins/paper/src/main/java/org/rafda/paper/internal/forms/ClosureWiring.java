package org.rafda.paper.internal.forms;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.rafda.api.Propagator;
import org.rafda.api.model.ReadOut;
import org.rafda.api.model.Wiring;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.system.Tendency;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.numerics.VectorField;
import org.rafda.numerics.Vectors;

/**
 * The closure form on a grid. Training sees the Euler step X + Δt (G(X) + W φ(X(k))), which is
 * linear in W; forecasts integrate the same right-hand side by a scheme of the user's choice.
 *
 * @param resolved G
 * @param variables the number of sites
 * @param interval Δt
 * @param integrator the scheme for forecasts
 * @param step the longest step of that scheme
 */
public record ClosureWiring(
    Tendency resolved, int variables, double interval, Integrator integrator, double step)
    implements Wiring {
  public static final Format FORMAT = new Format("closure", ClosureWiring::read);

  private static ClosureWiring read(ArrayReader in) {
    String scheme = in.text("integrator");
    Integrator integrator =
        Arrays.stream(Integrator.values())
            .filter(known -> known.name().equalsIgnoreCase(scheme))
            .findAny()
            .orElseThrow(() -> in.corrupt("there is no integrator '" + scheme + "'"));
    double interval = in.number("interval");
    double step = in.number("step");
    in.require(interval > 0 && step > 0, "a closure's interval and step must be positive");
    return new ClosureWiring(
        in.part("resolved", Tendency.class), in.count("variables"), interval, integrator, step);
  }

  @Override
  public int sites() {
    return variables;
  }

  @Override
  public int inputs() {
    return 1;
  }

  @Override
  public int source(int site, int input) {
    return site;
  }

  @Override
  public double gain() {
    return interval;
  }

  @Override
  public void baseline(double[][] states, double[][] next) {
    resolved.evaluate(states, next);
    for (int k = 0; k < variables; k++) {
      for (int p = 0; p < next[k].length; p++) {
        next[k][p] = states[k][p] + interval * next[k][p];
      }
    }
  }

  @Override
  public void baselineJacobian(double[] state, double[][] jacobian) {
    resolved.differentiate(state, jacobian);
    for (int k = 0; k < variables; k++) {
      Vectors.scale(interval, jacobian[k]);
      jacobian[k][k] += 1;
    }
  }

  @Override
  public Optional<Propagator> forecastPropagator(ReadOut closure, int points, int steps) {
    double[][] states = new double[variables][points];
    double[][] rates = new double[variables][points];
    VectorField field =
        (flatStates, flatRates) -> {
          VectorField.unflatten(flatStates, states);
          resolved.evaluate(states, rates);
          closure.addTo(states, 1, rates);
          VectorField.flatten(rates, flatRates);
        };
    TimeSteps covering = TimeSteps.covering(steps * interval, step);
    return Optional.of(integrator.propagator(field, variables * points, covering));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("resolved", resolved);
    out.number("variables", variables);
    out.number("interval", interval);
    out.text("integrator", integrator.name().toLowerCase(Locale.ROOT));
    out.number("step", step);
  }
}
