package com.example.rafda;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;

/** Lists what the jar adds. {@code META-INF/services} names this class. */
public final class ExamplePlugin implements Plugin {
  @Override
  public String name() {
    return "example";
  }

  @Override
  public List<Component> components() {
    return List.of(
        Component.of(Kind.SYSTEM, "rossler", "Rössler's three equations", Rossler.class),
        Component.of(Kind.FEATURES, "radial", "Gaussian bumps at random centres", RadialMap.class),
        Component.of(
            Kind.LEARNER,
            "threshold",
            "A linear autoregression on each side of a threshold",
            ThresholdLearner.class),
        Component.of(
            Kind.CANDIDATES,
            "threshold",
            "Threshold autoregressions of a few orders",
            ThresholdSource.class),
        Component.of(
            Kind.ASSIMILATION, "cubature", "The cubature Kalman filter", CubatureFilter.class),
        Component.of(Kind.FILTER, "eakf", "The serial ensemble adjustment filter", Eakf.class),
        Component.of(
            Kind.METRIC, "worst-error", "The largest error within a few steps", WorstError.class));
  }

  @Override
  public List<Format> formats() {
    return List.of(
        new Format(RadialFeatures.FORMAT, RadialFeatures::read),
        new Format(ThresholdModel.FORMAT, ThresholdModel::read));
  }
}
