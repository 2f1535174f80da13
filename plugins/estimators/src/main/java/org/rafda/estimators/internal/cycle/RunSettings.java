package org.rafda.estimators.internal.cycle;

import java.util.Optional;
import org.rafda.api.plugin.Setting;

/** The keys that every estimator takes. */
public record RunSettings(
    @Setting(
            help = "The number of cycles that are scored",
            defaultValue = "2000",
            min = 1,
            max = 1e8)
        int cycles,
    @Setting(
            help = "The number of cycles that come before those",
            defaultValue = "200",
            min = 0,
            max = 1e8)
        int burnIn,
    @Setting(help = "The variance of the first guess; if left out, the observations'", above = 0)
        Optional<Double> initialVariance,
    @Setting(
            help =
                "The variance of noise added to each forecast step; if 0, the model's own error, if it has any",
            defaultValue = "0",
            min = 0)
        double modelNoise) {}
