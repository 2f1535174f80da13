package org.rafda.forecasting.internal;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;
import org.rafda.forecasting.internal.auto.Auto;
import org.rafda.forecasting.internal.auto.RidgeSource;
import org.rafda.forecasting.internal.baselines.Analogues;
import org.rafda.forecasting.internal.baselines.Autoregression;
import org.rafda.forecasting.internal.baselines.EchoStateNetwork;
import org.rafda.forecasting.internal.baselines.GaussianProcess;
import org.rafda.forecasting.internal.baselines.Mean;
import org.rafda.forecasting.internal.baselines.MovingAverage;
import org.rafda.forecasting.internal.baselines.Persistence;
import org.rafda.forecasting.internal.baselines.TrueModelLearner;
import org.rafda.forecasting.internal.calibration.CalibratedForecaster;
import org.rafda.forecasting.internal.calibration.HeldOutCalibration;
import org.rafda.forecasting.internal.calibration.ReducedForecaster;
import org.rafda.forecasting.internal.metrics.Bounded;
import org.rafda.forecasting.internal.metrics.ClimateMetric;
import org.rafda.forecasting.internal.metrics.LyapunovExponent;
import org.rafda.forecasting.internal.metrics.NormalisedMse;
import org.rafda.forecasting.internal.metrics.ValidPredictionTime;
import org.rafda.forecasting.internal.pod.Modes;
import org.rafda.forecasting.internal.pod.PodLearner;
import org.rafda.forecasting.internal.seasons.SeasonalLearner;
import org.rafda.forecasting.internal.seasons.SeasonalModel;
import org.rafda.forecasting.internal.surrogates.AnalogueModel;
import org.rafda.forecasting.internal.surrogates.EchoStateModel;
import org.rafda.forecasting.internal.surrogates.InputsAsColumns;
import org.rafda.forecasting.internal.surrogates.KernelModel;

/** The choice of a forecast model, with its baselines, reduction, calibration and scores. */
public final class ForecastingPlugin implements Plugin {
  @Override
  public String name() {
    return "standard";
  }

  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
            Kind.LEARNER,
            "pod",
            "Another learner on the coefficients of the leading modes of many columns",
            PodLearner.class),
        Component.of(
                Kind.LEARNER,
                "auto",
                "Chooses its own settings by held-out forecasts, and keeps a baseline if that wins",
                Auto.class)
            .asDefault(),
        Component.of(
            Kind.LEARNER, "persistence", "Baseline: repeats the last row", Persistence.class),
        Component.of(Kind.LEARNER, "mean", "Baseline: the mean of the training rows", Mean.class),
        Component.of(
            Kind.LEARNER,
            "autoregression",
            "Baseline: a linear regression on the last rows",
            Autoregression.class),
        Component.of(
            Kind.LEARNER,
            "seasonal",
            "A linear model, or another learner, that follows the seasons or a periodic forcing",
            SeasonalLearner.class),
        Component.of(
            Kind.LEARNER,
            "analogues",
            "Baseline: what followed the most similar past windows",
            Analogues.class),
        Component.of(
            Kind.LEARNER,
            "esn",
            "An echo state network: ridge regression on a fixed random reservoir",
            EchoStateNetwork.class),
        Component.of(
            Kind.LEARNER,
            "gaussian-process",
            "Gaussian-process regression of each row on the window before it",
            GaussianProcess.class),
        Component.of(
            Kind.LEARNER,
            "moving-average",
            "Another learner, trained on a centred moving average of the rows",
            MovingAverage.class),
        Component.of(
            Kind.LEARNER,
            "true-model",
            "The system's own equations as a yardstick, or an imperfect model of them",
            TrueModelLearner.class),
        Component.of(
            Kind.CANDIDATES,
            "esn",
            "Small echo state networks, and then large ones",
            EchoStateNetwork.Source.class),
        Component.of(
            Kind.CANDIDATES,
            "gaussian-process",
            "Gaussian processes on each window, and then a mean of the best",
            GaussianProcess.Source.class),
        Component.of(
            Kind.CANDIDATES,
            "ridge",
            "Ridge regressions on a stencil or a window, with ever more features",
            RidgeSource.class),
        Component.of(
                Kind.CALIBRATION,
                "held-out",
                "Chooses the start and measures the bands on held-out training rows",
                HeldOutCalibration.class)
            .asDefault(),
        Component.of(
            Kind.METRIC,
            "valid-prediction-time",
            "The time until the mean squared error, in standard deviations of each variable, exceeds a threshold",
            ValidPredictionTime.class),
        Component.of(
            Kind.METRIC,
            "normalised-mse",
            "The mean squared error of the first steps, over each variable's variance",
            NormalisedMse.class),
        Component.of(
            Kind.METRIC,
            "mean-error",
            "The absolute relative error of the long-run mean",
            ClimateMetric.MeanError.class),
        Component.of(
            Kind.METRIC,
            "variance-error",
            "The absolute relative error of the long-run variance",
            ClimateMetric.VarianceError.class),
        Component.of(
            Kind.METRIC,
            "density-error",
            "The total variation distance between the long-run densities, which it also draws",
            ClimateMetric.DensityError.class),
        Component.of(
            Kind.METRIC,
            "bounded",
            "The fraction of long free runs that stay near the truth's range",
            Bounded.class),
        Component.of(
            Kind.METRIC,
            "lyapunov-exponent",
            "The model's own largest Lyapunov exponent",
            LyapunovExponent.class),
        Component.of(
            Kind.METRIC,
            "lyapunov-error",
            "The absolute relative error of the model's largest Lyapunov exponent",
            LyapunovExponent.RelativeError.class));
  }

  @Override
  public List<Format> formats() {
    return List.of(
        CalibratedForecaster.FORMAT,
        ReducedForecaster.FORMAT,
        InputsAsColumns.FORMAT,
        AnalogueModel.FORMAT,
        EchoStateModel.FORMAT,
        KernelModel.FORMAT,
        SeasonalModel.FORMAT,
        Modes.FORMAT);
  }
}
