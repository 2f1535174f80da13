package org.rafda.estimators.internal.covariance;

import jakarta.inject.Inject;
import java.util.stream.IntStream;
import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.CyclingEstimator;
import org.rafda.estimators.internal.cycle.Estimates;
import org.rafda.estimators.internal.cycle.GaussNewton;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.ModelStep;
import org.rafda.estimators.internal.cycle.Observations;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;

/**
 * The extended Kalman filter (Jazwinski 1970), in square-root form: P ← f² M′ P M′ᵀ + Q, and then
 * Kalman's analysis.
 */
public final class ExtendedKalman extends CyclingEstimator {
  /** The inflation, and the length of the run. */
  public record Settings(
      @Setting(
              help = "The factor on the forecast's standard deviations at each cycle",
              defaultValue = "1",
              min = 1)
          double factor,
      @Setting.Inline RunSettings run) {}

  /** The draws from which a stochastic model's Q is estimated at each step, to about 4%. */
  private static final int DRAWS = 1024;

  private final double factor;

  @Inject
  ExtendedKalman(Settings settings) {
    super(settings.run(), "tune the assimilation's factor or model-noise");
    factor = settings.factor();
  }

  @Override
  protected void cycle(Run run, Estimates estimates) {
    TangentLinear model = new TangentLinear(run);
    ModelStep sampler = ModelStep.noisy(run, DRAWS, false, run.random().stream("model noise"));
    boolean hasError = run.hasError();
    Observations observations = new Observations(run);
    GaussNewton kalman = new GaussNewton(observations, estimates);
    Gaussian analysis = run.prior();
    estimates.add(0, analysis);
    for (int cycle = 1; cycle <= run.last(); cycle++) {
      Gaussian forecast = model.advance(analysis, cycle - 1, cycle).scaled(factor);
      if (hasError) {
        double[][] error = errorRoot(run, sampler, analysis.mean(), cycle);
        forecast = model.advance(forecast.squared(error), cycle, cycle);
      }
      analysis = observations.read(cycle, forecast) ? kalman.analyse(forecast) : forecast;
      estimates.add(cycle, analysis);
    }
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
