package org.rafda.estimators.internal.covariance;

import org.rafda.estimators.internal.cycle.CyclingEstimator;
import org.rafda.estimators.internal.cycle.Estimates;
import org.rafda.estimators.internal.cycle.GaussNewton;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.Observations;
import org.rafda.estimators.internal.cycle.Run;

/**
 * An estimator that carries a whole covariance through the linearised model. Its window slides by
 * one cycle, and the start is adjusted to the newest observation alone, so each is used once.
 * Methods differ in the background that they take at that start.
 */
interface LinearisedEstimator extends CyclingEstimator {
  /** Gives the background at a cycle, from the estimate at the same one or the one before. */
  interface Background {
    Gaussian at(Gaussian estimate, int from, int to);
  }

  default int lag() {
    return 0;
  }

  /** One iteration is Kalman's analysis, and with none the observations are ignored. */
  default int iterations() {
    return 1;
  }

  Background background(Run run, TangentLinear model);

  @Override
  default void cycle(Run run, Estimates estimates) {
    TangentLinear model = new TangentLinear(run);
    Background background = background(run, model);
    Observations observations = new Observations(run);
    GaussNewton search = new GaussNewton(observations, estimates);
    // The best estimate at the window's start, which is the cycle `first`.
    Gaussian start = run.prior();
    int first = 0;
    estimates.add(0, start);
    for (int cycle = 1; cycle <= run.last(); cycle++) {
      int from = Math.max(0, cycle - lag());
      int to = cycle;
      Gaussian prior = background.at(start, first, from);
      Gaussian analysis = model.advance(prior, from, to);
      start = prior;
      first = from;
      if (iterations() > 0 && observations.read(cycle, analysis)) {
        analysis =
            search.minimise(
                analysis,
                iterations(),
                () -> model.advance(prior.moved(search.control()), from, to));
        start = lag() == 0 ? analysis : search.posterior(prior);
      }
      estimates.add(cycle, analysis);
      if (lag() > 0) {
        estimates.addSmoothed(first, start);
      }
    }
    for (int cycle = first; lag() > 0 && cycle <= run.last(); cycle++) {
      start = model.advance(start, Math.max(first, cycle - 1), cycle);
      estimates.addSmoothed(cycle, start);
    }
  }
}
