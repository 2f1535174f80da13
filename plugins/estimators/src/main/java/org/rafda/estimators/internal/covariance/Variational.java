package org.rafda.estimators.internal.covariance;

import jakarta.inject.Inject;
import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.CyclingEstimator;
import org.rafda.estimators.internal.cycle.Estimates;
import org.rafda.estimators.internal.cycle.GaussNewton;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.Observations;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;

/**
 * Variational assimilation with a static background covariance B, in incremental form (Courtier,
 * Thépaut and Hollingsworth 1994). The window slides by one cycle, and its start is adjusted to the
 * newest observation alone, so each is used once. With no window it is 3D-Var (Lorenc 1986).
 */
public sealed class Variational extends CyclingEstimator {
  static final String SCALE = "The background covariance, as a multiple of the climatological one";
  private static final int ITERATIONS = 10;

  /** 3D-Var. */
  public static final class ThreeD extends Variational {
    /** The background, and the length of the run. */
    public record Settings(
        @Setting(help = SCALE, defaultValue = "0.1", above = 0) double backgroundScale,
        @Setting.Inline RunSettings run) {}

    @Inject
    ThreeD(ThreeD.Settings settings) {
      super(settings.run(), settings.backgroundScale(), 0);
    }
  }

  /** 4D-Var, with the model as a strong constraint. */
  public static final class FourD extends Variational {
    /** The background, the window and the length of the run. */
    public record Settings(
        @Setting(help = SCALE, defaultValue = "0.02", above = 0) double backgroundScale,
        @Setting(
                help = "The window's length, in observation intervals",
                defaultValue = "1",
                min = 0,
                max = 10_000)
            int lag,
        @Setting.Inline RunSettings run) {}

    @Inject
    FourD(FourD.Settings settings) {
      super(settings.run(), settings.backgroundScale(), settings.lag());
    }
  }

  private final double backgroundScale;
  private final int lag;

  private Variational(RunSettings settings, double backgroundScale, int lag) {
    super(settings, "tune the assimilation's background-scale");
    this.backgroundScale = backgroundScale;
    this.lag = lag;
  }

  @Override
  protected void cycle(Run run, Estimates estimates) {
    double[][] b = Climate.of(run).scaled(Math.sqrt(backgroundScale)).root();
    TangentLinear model = new TangentLinear(run);
    Observations observations = new Observations(run);

    GaussNewton search = new GaussNewton(observations, estimates);
    // The best estimate at the window's start, which is the cycle `first`.
    Gaussian start = run.prior();
    int first = 0;
    estimates.add(0, start);
    for (int cycle = 1; cycle <= run.last(); cycle++) {
      int from = Math.max(0, cycle - lag);
      int to = cycle;
      if (from > first) {
        if (lag > 0) {
          estimates.addSmoothed(first, start);
        }
        start = model.advance(start, first++, from);
      }
      Gaussian background = new Gaussian(start.mean(), b);
      Gaussian analysis = model.advance(background, from, to);
      if (observations.read(cycle, analysis)) {
        analysis =
            search.minimise(
                analysis,
                ITERATIONS,
                () -> model.advance(background.moved(search.control()), from, to));
        start = lag == 0 ? analysis : search.posterior(background);
      }
      estimates.add(cycle, analysis);
    }
    for (int cycle = first; lag > 0 && cycle <= run.last(); cycle++) {
      start = model.advance(start, Math.max(first, cycle - 1), cycle);
      estimates.addSmoothed(cycle, start);
    }
  }
}
