package org.rafda.estimators.internal;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.estimators.internal.covariance.ExtendedKalman;
import org.rafda.estimators.internal.covariance.OptimalInterpolation;
import org.rafda.estimators.internal.covariance.Variational;
import org.rafda.estimators.internal.ensemble.AdaptiveInflation;
import org.rafda.estimators.internal.ensemble.Denkf;
import org.rafda.estimators.internal.ensemble.EnsembleAssimilation;
import org.rafda.estimators.internal.ensemble.Ensrf;
import org.rafda.estimators.internal.ensemble.Etkf;
import org.rafda.estimators.internal.ensemble.FiniteSizeEnkf;
import org.rafda.estimators.internal.ensemble.GaspariCohn;
import org.rafda.estimators.internal.ensemble.IterativeSmoother;
import org.rafda.estimators.internal.ensemble.Letkf;
import org.rafda.estimators.internal.ensemble.Lnetf;
import org.rafda.estimators.internal.ensemble.ParticleFilter;
import org.rafda.estimators.internal.ensemble.RankHistogramFilter;
import org.rafda.estimators.internal.ensemble.RelaxationToPriorSpread;
import org.rafda.estimators.internal.metrics.AnalysisRmse;
import org.rafda.estimators.internal.noise.Laplace;
import org.rafda.estimators.internal.noise.LogNormal;
import org.rafda.estimators.internal.noise.Outliers;
import org.rafda.estimators.internal.noise.Poisson;
import org.rafda.estimators.internal.noise.Proportional;
import org.rafda.estimators.internal.noise.Red;
import org.rafda.estimators.internal.noise.StudentT;

/** Estimators of states, with their filters, inflations, tapers and noises. */
public final class EstimatorsPlugin implements Plugin {
  @Override
  public String name() {
    return "standard";
  }

  @Override
  public List<Component> components() {
    return List.of(
        Kind.NOISE.component(
            "student-t", "Heavy-tailed errors with the stated variance", StudentT.class),
        Kind.NOISE.component(
            "outliers",
            "Normal errors of the stated variance, and occasional far larger ones",
            Outliers.class),
        Kind.NOISE.component("laplace", "Errors with exponential tails", Laplace.class),
        Kind.NOISE.component("red", "Normal errors that are correlated from row to row", Red.class),
        Kind.NOISE.component(
            "proportional", "Normal errors whose sd is a share of the value", Proportional.class),
        Kind.NOISE.component(
            "log-normal", "Normal errors in the value's natural logarithm", LogNormal.class),
        Kind.NOISE.component("poisson", "Counts whose mean is the value", Poisson.class),
        Kind.FILTER.component(
            "denkf",
            "The deterministic filter, which moves anomalies by half the gain",
            Denkf.class),
        Kind.FILTER.component(
            "etkf", "The ensemble transform filter, with the symmetric square root", Etkf.class),
        Kind.FILTER.component(
            "ensrf", "The serial square-root filter, one observation at a time", Ensrf.class),
        Kind.FILTER.component(
            "letkf",
            "The transform filter applied to each site with its nearby observations",
            Letkf.class),
        Kind.FILTER.component(
            "enkf-n",
            "The finite-size transform filter, which needs no inflation for its sampling error",
            FiniteSizeEnkf.class),
        Kind.FILTER.component(
            "rhf",
            "The rank histogram filter, which assumes no shape of the prior or the noise",
            RankHistogramFilter.class),
        Kind.FILTER.component(
            "lnetf",
            "The local transform to a particle filter's mean and covariance; it needs rotate, with a mixing of 1",
            Lnetf.class),
        Kind.LOCALISATION.component(
            "gaspari-cohn",
            "A smooth taper with distance on the system's own geometry",
            GaspariCohn.class),
        Kind.INFLATION.component(
            "rtps",
            "Relaxes each variable's spread towards its prior spread",
            RelaxationToPriorSpread.class),
        Kind.INFLATION.component(
            "adaptive",
            "Estimates the factor from the innovations as the filter runs",
            AdaptiveInflation.class),
        Kind.ASSIMILATION
            .component(
                "ensemble",
                "Cycles an ensemble filter, or with a lag a smoother",
                EnsembleAssimilation.class)
            .asDefault(),
        Kind.ASSIMILATION.component(
            "iterative", "The iterative ensemble Kalman smoother", IterativeSmoother.class),
        Kind.ASSIMILATION.component(
            "particle", "The regularised bootstrap particle filter", ParticleFilter.class),
        Kind.ASSIMILATION.component(
            "extended-kalman", "The extended Kalman filter", ExtendedKalman.class),
        Kind.ASSIMILATION.component(
            "3d-var",
            "Variational analysis of each row, with a static covariance",
            Variational.ThreeD.class),
        Kind.ASSIMILATION.component(
            "4d-var",
            "Variational analysis over a sliding window, with a static covariance",
            Variational.FourD.class),
        Kind.ASSIMILATION.component(
            "optimal-interpolation",
            "Analyses each row with the climate in place of a forecast",
            OptimalInterpolation.class),
        Kind.ASSIMILATION.component(
            "climatology",
            "The model's long-run mean, whatever is observed",
            OptimalInterpolation.Unobserved.class),
        Kind.METRIC.component(
            "analysis-rmse",
            "The time mean of the root-mean-square error of the analysis mean, in the model's columns",
            AnalysisRmse.class),
        Kind.METRIC.component(
            "state-rmse",
            "The same error in the system's whole state, seen or not",
            AnalysisRmse.OfState.class),
        Kind.METRIC.component(
            "smoothed-rmse",
            "The state-rmse of a smoother's estimate, which uses later observations too",
            AnalysisRmse.OfSmoothedState.class));
  }
}
