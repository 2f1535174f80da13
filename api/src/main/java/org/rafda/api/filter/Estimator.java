package org.rafda.api.filter;

import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;

/**
 * An assimilation that works on any state-space model, and so serves studies, files and the start
 * of a forecast alike.
 */
public interface Estimator extends Assimilation {
  @Override
  Analyses estimate(StateSpaceModel model, Series observed, Problem problem, RandomSource random);

  @Override
  default Analyses run(
      Surrogate surrogate, double[] start, Series observed, Problem problem, RandomSource random) {
    StateSpaceModel model = StateSpaceModel.of(surrogate).withNoiseOf(problem);
    return estimate(model.withGuess(rows -> start), observed, problem, random);
  }
}
