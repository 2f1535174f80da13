package org.rafda.paper.internal.rafda;

import java.util.Optional;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Inflation;
import org.rafda.api.filter.Localisation;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.ensemble.FilterScheme;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.FilterLearning;

/** The parameters of the paper's Algorithm 2, and then the departures from it. */
public record RafdaSettings(
    @Setting(
            help = "The number of ensemble members",
            defaultValue = "300",
            min = 2,
            max = 1_000_000)
        int members,
    @Setting(
            help =
                "The prior variance of each weight; if left out, such that a read-out drawn from the prior varies as much as the data ask of it",
            above = 0)
        Optional<Double> gamma,
    @Setting(help = "A factor on that variance; 1 if left out", above = 0)
        Optional<Double> gammaRatio,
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
    @Setting(help = FilterLearning.TARGET) Optional<Target> target,
    @Setting(
            help =
                "Choose whatever is left out, the model form and the features too, by the likelihood of the filter's innovations")
        Optional<Boolean> adapt,
    @Setting(
            help =
                "The number of passes over the record, which together count it once; 1 if left out",
            min = 1,
            max = 100)
        Optional<Integer> passes,
    @Setting(help = "Let the filter learn the inner weights and biases of tanh features with W")
        Optional<Boolean> learnFeatures,
    @Setting(
            help =
                "Keep only the states in the ensemble, and give all rows of W one exact covariance; for far more weights than members, with several passes")
        Optional<Boolean> sharedCovariance,
    @Setting(
            help =
                "At the end, set to zero the weights that lie within this many standard deviations of it; for laws with few terms",
            min = 0)
        Optional<Double> prune,
    @Setting(
            help =
                "Draw model noise that has no chance correlation with the ensemble; for a long record with few weights")
        Optional<Boolean> uncorrelatedNoise)
    implements FilterLearning {
  FilterScheme scheme() {
    return new FilterScheme(filter, localisation, inflation);
  }

  // These keys have no declared default, which would change the identity of every stored study.

  double gammaFactor() {
    return gammaRatio.orElse(1.0);
  }

  boolean adapts() {
    return adapt.orElse(false);
  }

  int passCount() {
    return passes.orElse(1);
  }

  boolean learnsFeatures() {
    return learnFeatures.orElse(false);
  }

  boolean sharesCovariance() {
    return sharedCovariance.orElse(false);
  }

  double pruningThreshold() {
    return prune.orElse(0.0);
  }
}
