package org.rafda.estimators.internal.covariance;

import java.util.stream.IntStream;
import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;

/**
 * Kalman's analysis of each row by itself, with the climate in place of a forecast (Gandin 1963).
 * It shows what an estimator gains by its dynamics.
 */
public record OptimalInterpolation(@Setting.Inline RunSettings runSettings)
    implements LinearisedEstimator {
  private static final String REMEDY = "the model's climate is not that of the data";

  /** The climate alone, with no observation: the score of an estimator that has no skill. */
  public record Unobserved(@Setting.Inline RunSettings runSettings) implements LinearisedEstimator {
    @Override
    public int iterations() {
      return 0;
    }

    @Override
    public String remedy() {
      return REMEDY;
    }

    @Override
    public Background background(Run run, TangentLinear model) {
      return new OptimalInterpolation(runSettings).background(run, model);
    }
  }

  @Override
  public String remedy() {
    return REMEDY;
  }

  @Override
  public Background background(Run run, TangentLinear model) {
    Gaussian climate = Climate.of(run);
    return (estimate, from, to) -> {
      // The step is taken for the sake of the bookkeeping, such as the time.
      double[] state = model.advance(estimate, from, to).mean();
      IntStream.of(run.estimated()).forEach(entry -> state[entry] = climate.mean()[entry]);
      return new Gaussian(state, climate.root());
    };
  }
}
