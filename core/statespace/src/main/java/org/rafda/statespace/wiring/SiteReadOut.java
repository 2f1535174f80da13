package org.rafda.statespace.wiring;

import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.Workers;
import org.rafda.api.model.Features;
import org.rafda.api.model.ReadOut;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Substeps;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.series.Windows;

/** Evaluates W φ at every site, whoever holds the weights, and steps a wiring by it. */
public final class SiteReadOut implements ReadOut {
  /** Weights, which may differ from point to point. */
  @FunctionalInterface
  public interface Weights {
    /** Adds W times the batch {@code features} to the batch {@code out}. */
    void addProduct(double[][] features, double[][] out);
  }

  private final Wiring wiring;
  private final Sites sites;
  private final FeatureBatch features;
  private final Weights weights;
  private final Forcing forcing;
  private final double[][] inputs;
  private final double[][] outputs;

  /** Reads out as many sites at once as {@code features} has room for. */
  public SiteReadOut(Wiring wiring, FeatureBatch features, Weights weights, Forcing forcing) {
    this.forcing = forcing;
    this.wiring = wiring;
    this.sites = new Sites(wiring);
    this.features = features;
    this.weights = weights;
    this.inputs = new double[wiring.inputs()][features.points()];
    this.outputs = new double[wiring.outputs()][features.points()];
  }

  /**
   * Returns the read-out of one W for all points. A few points alone would not fill a vector, so it
   * takes several sites at once.
   */
  public static SiteReadOut of(
      Wiring wiring, Features features, double[][] weights, Forcing forcing) {
    int points = forcing.points();
    int batch = new Sites(wiring).sitesAtOnce(points) * points;
    return new SiteReadOut(
        wiring,
        new FeatureBatch(features, batch, Workers.serial()),
        (values, out) -> Dense.addProduct(weights, values, out),
        forcing);
  }

  @Override
  public void addTo(double[][] states, double factor, double[][] rows) {
    for (int first = 0; first < wiring.sites(); first += features.points() / states[0].length) {
      sites.gather(states, forcing, first, inputs);
      Dense.clear(outputs);
      weights.addProduct(features.evaluate(inputs), outputs);
      sites.scatter(factor, outputs, first, rows);
    }
  }

  /**
   * Returns the step that a filter learns through: the window moves on, and its new row is baseline
   * + gain · W φ. For a vector field it is the flow that this gives.
   */
  public Propagator propagator() {
    double[][] next = new double[wiring.variables()][forcing.points()];
    Propagator step =
        states -> {
          wiring.baseline(states, next);
          addTo(states, wiring.gain(), next);
          Windows.push(states, states.length, next);
        };
    return wiring instanceof FieldWiring field
        ? Substeps.flow(step, field.variables(), field.substeps(), forcing)
        : step;
  }
}
