package org.rafda.estimators.internal.covariance;

import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;

/**
 * Variational assimilation with a static background covariance B, in incremental form (Courtier,
 * Thépaut and Hollingsworth 1994). With no window it is 3D-Var (Lorenc 1986).
 */
public interface Variational extends LinearisedEstimator {
  String SCALE = "The background covariance, as a multiple of the climatological one";
  int ITERATIONS = 10;

  /** 3D-Var. */
  record ThreeD(
      @Setting(help = SCALE, defaultValue = "0.1", above = 0) double backgroundScale,
      @Setting.Inline RunSettings runSettings)
      implements Variational {}

  /** 4D-Var, with the model as a strong constraint. */
  record FourD(
      @Setting(help = SCALE, defaultValue = "0.02", above = 0) double backgroundScale,
      @Setting(
              help = "The window's length, in observation intervals",
              defaultValue = "1",
              min = 0,
              max = 10_000)
          int lag,
      @Setting.Inline RunSettings runSettings)
      implements Variational {}

  double backgroundScale();

  @Override
  default String remedy() {
    return "tune the assimilation's background-scale";
  }

  @Override
  default int iterations() {
    return ITERATIONS;
  }

  @Override
  default Background background(Run run, TangentLinear model) {
    double[][] b = Climate.of(run).scaled(Math.sqrt(backgroundScale())).root();
    return (estimate, from, to) -> new Gaussian(model.advance(estimate, from, to).mean(), b);
  }
}
