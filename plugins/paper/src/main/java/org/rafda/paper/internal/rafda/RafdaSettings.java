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
    @Setting(help = "A factor on that variance", defaultValue = "1", above = 0) double gammaRatio,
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
                "Choose whatever is left out, the model form and the features too, by the likelihood of the filter's innovations",
            defaultValue = "false")
        boolean adapt,
    @Setting(
            help = "The number of passes over the record, which together count it once",
            defaultValue = "1",
            min = 1,
            max = 100)
        int passes,
    @Setting(
            help = "Let the filter learn the inner weights and biases of tanh features with W",
            defaultValue = "false")
        boolean learnFeatures,
    @Setting(
            help =
                "Keep only the states in the ensemble, and give all rows of W one exact covariance; for far more weights than members, with several passes",
            defaultValue = "false")
        boolean sharedCovariance,
    @Setting(
            help =
                "At the end, set to zero the weights that lie within this many standard deviations of it; for laws with few terms",
            defaultValue = "0",
            min = 0)
        double prune)
    implements FilterLearning {

  FilterScheme scheme() {
    return new FilterScheme(filter, localisation, inflation);
  }
}
