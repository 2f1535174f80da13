package org.rafda.statespace.scoring;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Surrogate;
import org.rafda.numerics.Dense;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Windows;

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

  /** Returns the true rows of some segments. */
  public static List<Series> truths(List<HeldOut> segments) {
    return segments.stream().map(HeldOut::truth).toList();
  }

  /**
   * Returns each variable's variance in some segments, by which errors are to be divided.
   *
   * @throws InvalidInputException if one does not vary
   */
  public static IntToDoubleFunction variances(List<HeldOut> segments) {
    double[] deviations = Columns.of(truths(segments)).deviations();
    for (int v = 0; v < deviations.length; v++) {
      if (!(deviations[v] > 0)) {
        String name = segments.get(0).truth().columns().get(v);
        throw new InvalidInputException(
            "errors cannot be normalised: " + name + " does not vary in the held-out rows");
      }
    }
    return v -> deviations[v] * deviations[v];
  }

  /** Returns the batch of the states at which some segments begin. */
  public static double[][] starts(List<HeldOut> segments) {
    return batch(segments.stream().map(HeldOut::start).toList());
  }

  /** Returns states as a batch. */
  public static double[][] batch(List<double[]> states) {
    return Dense.transpose(states.toArray(double[][]::new));
  }

  /** Moves every run on. */
  public void advance() {
    propagator.advance(states);
  }

  /** Returns a variable's newest value in one run. */
  public double value(int run, int variable) {
    return states[surrogate.position(variable)][run];
  }

  /** Returns every variable's newest value in every run, as a view that must not be changed. */
  public double[][] values() {
    return Windows.newest(surrogate, states);
  }

  /** Returns one run's squared errors, each over its variable's unit, where a row has values. */
  public DoubleStream errors(int run, Series truth, int row, IntToDoubleFunction unit) {
    return IntStream.range(0, row < truth.rows() ? truth.variables() : 0)
        .filter(v -> !Double.isNaN(truth.value(row, v)))
        .mapToDouble(v -> Math.pow(value(run, v) - truth.value(row, v), 2) / unit.applyAsDouble(v));
  }

  /** Returns those of all runs, each against its own segment. */
  public DoubleStream errors(List<HeldOut> segments, int row, IntToDoubleFunction unit) {
    return IntStream.range(0, segments.size())
        .boxed()
        .flatMapToDouble(run -> errors(run, segments.get(run).truth(), row, unit));
  }
}
