package com.example.rafda;

import org.rafda.api.filter.Estimator;
import org.rafda.testkit.EstimatorContract;

class CubatureFilterTest extends EstimatorContract {
  @Override
  protected Estimator estimator() {
    return new CubatureFilter(new CubatureFilter.Settings(0, 100, 0));
  }

  /** On a linear system it is Kalman's filter. */
  @Override
  protected double tolerance() {
    return 1e-6;
  }
}
