package org.rafda.estimators.internal.covariance;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.function.BiFunction;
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

  private final Settings settings;

  @Inject
  ExtendedKalman(Settings settings) {
    super(settings.run());
    this.settings = settings;
  }

  @Override
  protected Estimates cycle(Run run) {
    TangentLinear model = new TangentLinear(run);
    BiFunction<double[], Integer, double[][]> errorRoot = errorRoot(run);
    boolean hasError = ModelStep.hasError(run);
    Estimates estimates =
        new Estimates(run, Estimates.KEPT, "tune the assimilation's factor or model-noise");
    GaussNewton kalman = new GaussNewton(new Observations(run), estimates);
    Gaussian analysis = run.prior();
    estimates.add(0, analysis);
    for (int cycle = 1; cycle <= run.last(); cycle++) {
      Gaussian forecast = model.advance(analysis, cycle - 1, cycle).scaled(settings.factor());
      if (hasError) {
        forecast = forecast.squared(errorRoot.apply(analysis.mean(), cycle));
        forecast = model.advance(forecast, cycle, cycle);
      }
      analysis = kalman.analyse(forecast, cycle);
      estimates.add(cycle, analysis);
    }
    return estimates;
  }

  /** Returns what gives a root of Q, for the step from a state to a cycle. */
  private static BiFunction<double[], Integer, double[][]> errorRoot(Run run) {
    double[] variances = ModelStep.errorVariances(run);
    if (ModelStep.isStochastic(run)) {
      ModelStep step = ModelStep.noisy(run, DRAWS, run.random().stream("model noise"));
      double[][] draws = new double[variances.length][DRAWS];
      return (state, cycle) -> {
        IntStream.range(0, state.length).forEach(i -> Arrays.fill(draws[i], state[i]));
        step.advance(draws, cycle);
        return Gaussian.of(draws).root();
      };
    }
    double[][] root = new double[variances.length][variances.length];
    return (state, cycle) -> {
      double intervals = run.observed().step(cycle) / run.observed().interval();
      IntStream.range(0, root.length)
          .forEach(i -> root[i][i] = Math.sqrt(intervals * variances[i]));
      return root;
    };
  }
}
