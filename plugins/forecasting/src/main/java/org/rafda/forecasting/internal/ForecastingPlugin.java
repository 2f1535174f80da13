package org.rafda.forecasting.internal;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;
import org.rafda.forecasting.internal.auto.Auto;
import org.rafda.forecasting.internal.auto.RidgeSource;
import org.rafda.forecasting.internal.baselines.AnalogueModel;
import org.rafda.forecasting.internal.baselines.Analogues;
import org.rafda.forecasting.internal.baselines.Autoregression;
import org.rafda.forecasting.internal.baselines.EchoStateModel;
import org.rafda.forecasting.internal.baselines.EchoStateNetwork;
import org.rafda.forecasting.internal.baselines.GaussianProcess;
import org.rafda.forecasting.internal.baselines.InputsAsColumns;
import org.rafda.forecasting.internal.baselines.KernelModel;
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

/** The choice of a forecast model, with its baselines, reduction, calibration and scores. */
public final class ForecastingPlugin implements Plugin {
  @Override
  public String name() {
    return "standard";
  }

  @Override
  public List<Component> components() {
    return List.of(
        Kind.LEARNER.component(
            "pod",
            "Another learner on the coefficients of the leading modes of many columns",
            PodLearner.class),
        Kind.LEARNER
            .component(
                "auto",
                "Chooses its own settings by held-out forecasts, and keeps a baseline if that wins",
                Auto.class)
            .asDefault(),
        Kind.LEARNER.component("persistence", "Baseline: repeats the last row", Persistence.class),
        Kind.LEARNER.component("mean", "Baseline: the mean of the training rows", Mean.class),
        Kind.LEARNER.component(
            "autoregression",
            "Baseline: a linear regression on the last rows",
            Autoregression.class),
        Kind.LEARNER.component(
            "seasonal",
            "A linear model, or another learner, that follows the seasons or a periodic forcing",
            SeasonalLearner.class),
        Kind.LEARNER.component(
            "analogues", "Baseline: what followed the most similar past windows", Analogues.class),
        Kind.LEARNER.component(
            "esn",
            "An echo state network: ridge regression on a fixed random reservoir",
            EchoStateNetwork.class),
        Kind.LEARNER.component(
            "gaussian-process",
            "Gaussian-process regression of each row on the window before it",
            GaussianProcess.class),
        Kind.LEARNER.component(
            "moving-average",
            "Another learner, trained on a centred moving average of the rows",
            MovingAverage.class),
        Kind.LEARNER.component(
            "true-model",
            "The system's own equations as a yardstick, or an imperfect model of them",
            TrueModelLearner.class),
        Kind.CANDIDATES.component(
            "esn", "Small echo state networks, and then large ones", EchoStateNetwork.Source.class),
        Kind.CANDIDATES.component(
            "gaussian-process",
            "Gaussian processes on each window, and then a mean of the best",
            GaussianProcess.Source.class),
        Kind.CANDIDATES.component(
            "ridge",
            "Ridge regressions on a stencil or a window, with ever more features",
            RidgeSource.class),
        Kind.CALIBRATION
            .component(
                "held-out",
                "Chooses the start and measures the bands on held-out training rows",
                HeldOutCalibration.class)
            .asDefault(),
        Kind.METRIC.component(
            "valid-prediction-time",
            "The time until the mean squared error, in standard deviations of each variable, exceeds a threshold",
            ValidPredictionTime.class),
        Kind.METRIC.component(
            "normalised-mse",
            "The mean squared error of the first steps, over each variable's variance",
            NormalisedMse.class),
        Kind.METRIC.component(
            "mean-error",
            "The absolute relative error of the long-run mean",
            ClimateMetric.MeanError.class),
        Kind.METRIC.component(
            "variance-error",
            "The absolute relative error of the long-run variance",
            ClimateMetric.VarianceError.class),
        Kind.METRIC.component(
            "density-error",
            "The total variation distance between the long-run densities, which it also draws",
            ClimateMetric.DensityError.class),
        Kind.METRIC.component(
            "bounded",
            "The fraction of long free runs that stay near the truth's range",
            Bounded.class),
        Kind.METRIC.component(
            "lyapunov-exponent",
            "The model's own largest Lyapunov exponent",
            LyapunovExponent.class),
        Kind.METRIC.component(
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
