package org.rafda.estimators.internal.covariance;

import java.util.stream.IntStream;
import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.ModelStep;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;

/**
 * The extended Kalman filter (Jazwinski 1970), in square-root form: P ← f² M′ P M′ᵀ + Q, and then
 * Kalman's analysis.
 */
public record ExtendedKalman(
    @Setting(
            help = "The factor on the forecast's standard deviations at each cycle",
            defaultValue = "1",
            min = 1)
        double factor,
    @Setting.Inline RunSettings runSettings)
    implements LinearisedEstimator {
  /** The draws from which a stochastic model's Q is estimated at each step, to about 4%. */
  private static final int DRAWS = 1024;

  @Override
  public String remedy() {
    return "tune the assimilation's factor or model-noise";
  }

  @Override
  public Background background(Run run, TangentLinear model) {
    ModelStep sampler = ModelStep.noisy(run, DRAWS, false, run.random().stream("model noise"));
    return (analysis, from, to) -> {
      Gaussian forecast = model.advance(analysis, from, to).scaled(factor);
      return run.hasError()
          ? forecast.squared(errorRoot(run, sampler, analysis.mean(), to))
          : forecast;
    };
  }

  /** Returns a root of Q, for the step from a state to a cycle. */
  private static double[][] errorRoot(Run run, ModelStep sampler, double[] state, int cycle) {
    if (run.isStochastic()) {
      double[][] draws = Gaussian.repeated(state, DRAWS);
      sampler.advance(draws, cycle);
      return Gaussian.of(draws).root();
    }
    double intervals = run.observed().step(cycle) / run.observed().interval();
    double[] variances = run.errorVariances();
    double[][] root = new double[state.length][state.length];
    IntStream.range(0, root.length).forEach(i -> root[i][i] = Math.sqrt(intervals * variances[i]));
    return root;
  }
}
