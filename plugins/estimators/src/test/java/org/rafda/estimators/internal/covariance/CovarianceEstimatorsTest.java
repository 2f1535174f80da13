package org.rafda.estimators.internal.covariance;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.filter.Estimator;
import org.rafda.estimators.internal.cycle.RunSettings;
import org.rafda.testkit.EstimatorContract;

/** The estimators that carry a covariance pass the tests that a third party's are given. */
@ParameterizedClass
@MethodSource("estimators")
class CovarianceEstimatorsTest extends EstimatorContract {
  @Parameter Estimator estimator;

  static List<Estimator> estimators() {
    RunSettings plain = new RunSettings(1, 0, Optional.empty(), 0);
    return List.of(
        new ExtendedKalman(1, plain),
        new Variational.ThreeD(0.7, plain),
        // Its window allows for no model error, so a wide background must.
        new Variational.FourD(3, 1, plain),
        new OptimalInterpolation(plain),
        new OptimalInterpolation.Unobserved(plain));
  }

  @Override
  protected Estimator estimator() {
    return estimator;
  }

  @Override
  protected boolean isOptimal() {
    return estimator instanceof ExtendedKalman;
  }

  @Override
  protected double tolerance() {
    return 1e-8;
  }

  @Override
  protected int lag() {
    return estimator instanceof Variational.FourD ? 1 : 0;
  }
}
