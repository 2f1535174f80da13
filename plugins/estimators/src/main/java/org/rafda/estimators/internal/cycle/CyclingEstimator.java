package org.rafda.estimators.internal.cycle;

import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Estimator;
import org.rafda.api.model.Footprint;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.statespace.learning.Climatology;

/** An estimator that goes through the rows once, with a forecast and an analysis for each. */
public abstract class CyclingEstimator implements Estimator {
  private final RunSettings settings;

  protected CyclingEstimator(RunSettings settings) {
    this.settings = settings;
  }

  /** Adds the analysis of every cycle, from 0 on, to the estimates that it returns. */
  protected abstract Estimates cycle(Run run);

  /** Returns the most states that it holds at once; by default a few covariance matrices' worth. */
  protected double statesHeld(Problem problem) {
    return 10.0 * problem.variables() + Estimates.KEPT * Estimates.DRAWN;
  }

  @Override
  public final Analyses estimate(
      StateSpaceModel model, Series observed, Problem problem, RandomSource random) {
    return cycle(new Run(settings, model, observed, problem, random));
  }

  @Override
  public void check(Problem problem, Objections objections) {
    if (problem.noise().isPresent() && Climatology.given(problem).isEmpty()) {
      objections.add(
          "",
          "an estimator needs observations.noise-variance above 0; for exact data give a small one");
    }
  }

  @Override
  public int length() {
    return settings.burnIn() + settings.cycles();
  }

  @Override
  public Footprint footprint(Problem problem) {
    // A mean and a deviation for each cycle, both filtered and smoothed.
    double states = statesHeld(problem) + 4.0 * length();
    return new Footprint(
        (long) (Double.BYTES * states * problem.variables()),
        "assimilation.members, lag, forecasts or cycles");
  }
}
