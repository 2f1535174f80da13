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
public interface CyclingEstimator extends Estimator {
  RunSettings runSettings();

  /** Returns what to change if the estimator loses the state. */
  String remedy();

  /** Adds the analysis of every cycle, from 0 on, to the estimates. */
  void cycle(Run run, Estimates estimates);

  /** Returns the number of ensembles that are kept for forecasts. */
  default int kept() {
    return 100;
  }

  /** Returns the most states that it holds at once; by default a few covariance matrices' worth. */
  default double statesHeld(Problem problem) {
    return 10.0 * problem.variables() + kept() * Estimates.DRAWN;
  }

  @Override
  default Analyses estimate(
      StateSpaceModel model, Series observed, Problem problem, RandomSource random) {
    Run run = new Run(runSettings(), model, observed, problem, random);
    Estimates estimates = new Estimates(run, kept(), remedy());
    cycle(run, estimates);
    return estimates;
  }

  @Override
  default void check(Problem problem, Objections objections) {
    if (problem.noise().isPresent() && Climatology.given(problem).isEmpty()) {
      objections.add(
          "",
          "an estimator needs observations.noise-variance above 0; for exact data give a small one");
    }
  }

  @Override
  default int length() {
    return runSettings().burnIn() + runSettings().cycles();
  }

  @Override
  default Footprint footprint(Problem problem) {
    // A mean and a deviation for each cycle, both filtered and smoothed.
    double states = statesHeld(problem) + 4.0 * length();
    return new Footprint(
        (long) (Double.BYTES * states * problem.variables()),
        "assimilation.members, lag, forecasts or cycles");
  }
}
