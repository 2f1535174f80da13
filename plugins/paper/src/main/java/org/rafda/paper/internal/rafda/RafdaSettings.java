package org.rafda.paper.internal.rafda;

import java.util.Optional;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Inflation;
import org.rafda.api.filter.Localisation;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.ensemble.FilterScheme;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.FilterLearning;
import org.rafda.statespace.learning.FilterLearning.PriorMean;

/** The parameters of the paper's Algorithm 2. */
public record RafdaSettings(
    @Setting(
            help = "The number of ensemble members",
            defaultValue = "300",
            min = 2,
            max = 1_000_000)
        int members,
    @Setting(help = FilterLearning.GAMMA, above = 0) Optional<Double> gamma,
    @Setting(help = FilterLearning.PRIOR_MEAN, defaultValue = "ridge") PriorMean priorMean,
    @Setting(help = FilterLearning.BETA, defaultValue = "4e-5", above = 0) double beta,
    @Setting(help = FilterLearning.MODEL_NOISE, defaultValue = "0", min = 0) double modelNoise,
    @Setting(help = FilterLearning.MODEL_NOISE_RATIO, defaultValue = "0", min = 0)
        double modelNoiseRatio,
    @Setting(help = "The analysis step", defaultValue = "enkf") Filter filter,
    @Setting(help = "The taper on covariances", defaultValue = "none") Localisation localisation,
    @Setting(help = "What keeps the spread honest", defaultValue = "multiplicative")
        Inflation inflation,
    @Setting(help = ReducedFeatureBasis.COMPRESS, defaultValue = "true") boolean compress,
    @Setting(help = FilterLearning.CHECK_TRACKING, defaultValue = "true") boolean checkTracking,
    @Setting(help = FilterLearning.TARGET) Optional<Target> target)
    implements FilterLearning {

  FilterScheme scheme() {
    return new FilterScheme(filter, localisation, inflation);
  }
}
