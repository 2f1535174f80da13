package org.rafda.statespace.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.metric.Metric;
import org.rafda.api.model.Surrogate;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.numerics.Dense;

/** Free runs of a surrogate from several starts, stepped as one batch. */
public final class Runs {

  private final Surrogate surrogate;
  private final double[][] states;
  private final Propagator propagator;

  /** Takes over a batch of states, which go {@code stride} intervals at each {@link #advance}. */
  public Runs(Surrogate surrogate, double[][] states, int stride) {
    this.surrogate = surrogate;
    this.states = states;
    propagator = surrogate.propagator(states[0].length, stride);
  }

  /** Begins a run of the surrogate under evaluation at the start of each held-out segment. */
  public static Runs from(Evaluation evaluation, List<HeldOut> segments) {
    return new Runs(evaluation.surrogate(), starts(segments), 1);
  }

  /** Returns held-out segments, of which there is at least one. */
  public static List<HeldOut> heldOut(Evaluation evaluation, int count, int steps) {
    List<HeldOut> segments = evaluation.heldOut(count, steps);
    if (segments.isEmpty()) {
      throw new InvalidInputException(
          "no held-out row is complete enough to start a forecast from; hold out more rows");
    }
    return segments;
  }

  /** Objects to long free runs where the inputs that would drive them end with the record. */
  public static void checkEndless(
      String metric, Optional<DynamicalSystem> system, Problem problem, Objections objections) {
    if (system.isEmpty() && !problem.inputs().isEmpty()) {
      objections.add(
          "",
          metric
              + " needs long free runs, and measured inputs end with the record; score by rmse, normalised-mse or valid-prediction-time");
    }
  }

  /** Returns the truth that free runs need: their starts, and any inputs all the way. */
  public static Metric.Stretches driving(int count, long steps, Problem problem) {
    return new Metric.Stretches(
        count, problem.inputs().isEmpty() ? 1 : (int) Math.min(steps, Integer.MAX_VALUE));
  }

  /** Returns the batch of the states at which some segments begin. */
  public static double[][] starts(List<HeldOut> segments) {
    return batch(segments.stream().map(HeldOut::start).toList());
  }

  /** Returns states as a batch. */
  public static double[][] batch(List<double[]> states) {
    return Dense.transpose(states.toArray(double[][]::new));
  }

  public void advance() {
    propagator.advance(states);
  }

  /** Returns a variable's newest value in one run. */
  public double value(int run, int variable) {
    return states[surrogate.position(variable)][run];
  }

  /** Returns every variable's newest value in every run, as a view that must not be changed. */
  public double[][] values() {
    double[][] values = new double[surrogate.variables()][];
    Arrays.setAll(values, v -> states[surrogate.position(v)]);
    return values;
  }

  /** Adds one run's squared errors over the variances, where a row of the truth has values. */
  public void addNormalisedErrors(
      int run, Series truth, int row, double[] variances, RunningMean errors) {
    for (int v = 0; v < variances.length; v++) {
      double actual = truth.value(row, v);
      if (!Double.isNaN(actual)) {
        double miss = value(run, v) - actual;
        errors.add(miss * miss / variances[v]);
      }
    }
  }
}
