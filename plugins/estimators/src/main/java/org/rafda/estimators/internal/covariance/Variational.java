package org.rafda.estimators.internal.covariance;

import jakarta.inject.Inject;
import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;

/**
 * Variational assimilation with a static background covariance B, in incremental form (Courtier,
 * Thépaut and Hollingsworth 1994). With no window it is 3D-Var (Lorenc 1986).
 */
public sealed class Variational extends LinearisedEstimator {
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

  private Variational(RunSettings settings, double backgroundScale, int lag) {
    super(settings, "tune the assimilation's background-scale", lag, ITERATIONS);
    this.backgroundScale = backgroundScale;
  }

  @Override
  Background background(Run run, TangentLinear model) {
    double[][] b = Climate.of(run).scaled(Math.sqrt(backgroundScale)).root();
    return (estimate, from, to) -> new Gaussian(model.advance(estimate, from, to).mean(), b);
  }
}
