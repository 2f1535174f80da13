package org.rafda.standard.internal.learners;

import java.util.Optional;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Inflation;
import org.rafda.api.filter.Localisation;
import org.rafda.api.plugin.Setting;
import org.rafda.standard.internal.filters.FilterScheme;
import org.rafda.standard.internal.model.PriorMean;

/** The parameters of the paper's Algorithm 2. */
public record RafdaSettings(
    @Setting(
            help = "The number of ensemble members",
            defaultValue = "300",
            min = 2,
            max = 1_000_000)
        int members,
    @Setting(
            help =
                "The prior variance of each weight; if left out, such that a model drawn from the prior varies as much as the data",
            above = 0)
        Optional<Double> gamma,
    @Setting(help = "Where the prior of the weights is centred", defaultValue = "ridge")
        PriorMean priorMean,
    @Setting(
            help = "The penalty of the ridge regression that gives the prior mean",
            defaultValue = "4e-5",
            above = 0)
        double beta,
    @Setting(
            help = "The variance of noise added to each forecast, in the data's units",
            defaultValue = "0",
            min = 0)
        double modelNoise,
    @Setting(
            help = "More such noise, as a multiple of the observation variance",
            defaultValue = "0",
            min = 0)
        double modelNoiseRatio,
    @Setting(help = "The analysis step", defaultValue = "enkf") Filter filter,
    @Setting(help = "The taper on covariances", defaultValue = "none") Localisation localisation,
    @Setting(help = "What keeps the spread honest", defaultValue = "multiplicative")
        Inflation inflation,
    @Setting(
            help = "Drop the features that follow from the others on the data",
            defaultValue = "true")
        boolean compress,
    @Setting(
            help =
                "Fail if the filter stops following the observations; turn it off to study such filters",
            defaultValue = "true")
        boolean checkTracking) {

  FilterScheme scheme() {
    return new FilterScheme(filter, localisation, inflation);
  }
}
