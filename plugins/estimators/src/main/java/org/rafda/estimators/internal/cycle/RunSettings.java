package org.rafda.estimators.internal.cycle;

import java.util.Optional;
import org.rafda.api.plugin.Setting;

/** The keys that every estimator takes. A record cannot inherit fields, so each repeats them. */
public interface RunSettings {
  String CYCLES = "The number of cycles that are scored";
  String BURN_IN = "The number of cycles that come before those";
  String INITIAL_VARIANCE = "The variance of the first guess; if left out, the observations'";
  String MODEL_NOISE =
      "The variance of noise added to each forecast step; if 0, the model's own error, if it has any";

  int cycles();

  int burnIn();

  Optional<Double> initialVariance();

  double modelNoise();

  /** The settings of an estimator that has no keys of its own. */
  record Plain(
      @Setting(help = CYCLES, defaultValue = "2000", min = 1, max = 1e8) int cycles,
      @Setting(help = BURN_IN, defaultValue = "200", min = 0, max = 1e8) int burnIn,
      @Setting(help = INITIAL_VARIANCE, above = 0) Optional<Double> initialVariance,
      @Setting(help = MODEL_NOISE, defaultValue = "0", min = 0) double modelNoise)
      implements RunSettings {}
}
