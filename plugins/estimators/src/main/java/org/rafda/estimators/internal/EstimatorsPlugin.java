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
        Component.of(
            Kind.NOISE,
            "student-t",
            "Heavy-tailed errors with the stated variance",
            StudentT.class),
        Component.of(
            Kind.NOISE,
            "outliers",
            "Normal errors of the stated variance, and occasional far larger ones",
            Outliers.class),
        Component.of(Kind.NOISE, "laplace", "Errors with exponential tails", Laplace.class),
        Component.of(
            Kind.NOISE, "red", "Normal errors that are correlated from row to row", Red.class),
        Component.of(
            Kind.NOISE,
            "proportional",
            "Normal errors whose sd is a share of the value",
            Proportional.class),
        Component.of(
            Kind.NOISE,
            "log-normal",
            "Normal errors in the value's natural logarithm",
            LogNormal.class),
        Component.of(Kind.NOISE, "poisson", "Counts whose mean is the value", Poisson.class),
        Component.of(
            Kind.FILTER,
            "denkf",
            "The deterministic filter, which moves anomalies by half the gain",
            Denkf.class),
        Component.of(
            Kind.FILTER,
            "etkf",
            "The ensemble transform filter, with the symmetric square root",
            Etkf.class),
        Component.of(
            Kind.FILTER,
            "ensrf",
            "The serial square-root filter, one observation at a time",
            Ensrf.class),
        Component.of(
            Kind.FILTER,
            "letkf",
            "The transform filter applied to each site with its nearby observations",
            Letkf.class),
        Component.of(
            Kind.FILTER,
            "enkf-n",
            "The finite-size transform filter, which needs no inflation for its sampling error",
            FiniteSizeEnkf.class),
        Component.of(
            Kind.FILTER,
            "rhf",
            "The rank histogram filter, which assumes no shape of the prior or the noise",
            RankHistogramFilter.class),
        Component.of(
            Kind.FILTER,
            "lnetf",
            "The local transform to a particle filter's mean and covariance; it needs rotate, with a mixing of 1",
            Lnetf.class),
        Component.of(
            Kind.LOCALISATION,
            "gaspari-cohn",
            "A smooth taper with distance on the system's own geometry",
            GaspariCohn.class),
        Component.of(
            Kind.INFLATION,
            "rtps",
            "Relaxes each variable's spread towards its prior spread",
            RelaxationToPriorSpread.class),
        Component.of(
            Kind.INFLATION,
            "adaptive",
            "Estimates the factor from the innovations as the filter runs",
            AdaptiveInflation.class),
        Component.of(
                Kind.ASSIMILATION,
                "ensemble",
                "Cycles an ensemble filter, or with a lag a smoother",
                EnsembleAssimilation.class)
            .asDefault(),
        Component.of(
            Kind.ASSIMILATION,
            "iterative",
            "The iterative ensemble Kalman smoother",
            IterativeSmoother.class),
        Component.of(
            Kind.ASSIMILATION,
            "particle",
            "The regularised bootstrap particle filter",
            ParticleFilter.class),
        Component.of(
            Kind.ASSIMILATION,
            "extended-kalman",
            "The extended Kalman filter",
            ExtendedKalman.class),
        Component.of(
            Kind.ASSIMILATION,
            "3d-var",
            "Variational analysis of each row, with a static covariance",
            Variational.ThreeD.class),
        Component.of(
            Kind.ASSIMILATION,
            "4d-var",
            "Variational analysis over a sliding window, with a static covariance",
            Variational.FourD.class),
        Component.of(
            Kind.ASSIMILATION,
            "optimal-interpolation",
            "Analyses each row with the climate in place of a forecast",
            OptimalInterpolation.class),
        Component.of(
            Kind.ASSIMILATION,
            "climatology",
            "The model's long-run mean, whatever is observed",
            OptimalInterpolation.Unobserved.class),
        Component.of(
            Kind.METRIC,
            "analysis-rmse",
            "The time mean of the root-mean-square error of the analysis mean, in the model's columns",
            AnalysisRmse.class),
        Component.of(
            Kind.METRIC,
            "state-rmse",
            "The same error in the system's whole state, seen or not",
            AnalysisRmse.OfState.class),
        Component.of(
            Kind.METRIC,
            "smoothed-rmse",
            "The state-rmse of a smoother's estimate, which uses later observations too",
            AnalysisRmse.OfSmoothedState.class));
  }
}
