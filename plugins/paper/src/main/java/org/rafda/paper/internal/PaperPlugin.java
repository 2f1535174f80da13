package org.rafda.paper.internal;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;
import org.rafda.paper.internal.filters.Enkf;
import org.rafda.paper.internal.filters.MultiplicativeInflation;
import org.rafda.paper.internal.filters.NoLocalisation;
import org.rafda.paper.internal.filters.RowLocalisation;
import org.rafda.paper.internal.forms.ClosureForm;
import org.rafda.paper.internal.forms.ClosureWiring;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.paper.internal.forms.PolynomialClosure;
import org.rafda.paper.internal.forms.PublishedClosure;
import org.rafda.paper.internal.metrics.ClosureError;
import org.rafda.paper.internal.metrics.ForecastTime;
import org.rafda.paper.internal.metrics.LeadMetric;
import org.rafda.paper.internal.metrics.RankHistogram;
import org.rafda.paper.internal.metrics.Rmse;
import org.rafda.paper.internal.rafda.RafdaLearner;
import org.rafda.paper.internal.rafda.RafdaModel;
import org.rafda.paper.internal.rafda.RafdaState;
import org.rafda.paper.internal.systems.KuramotoSivashinsky;
import org.rafda.paper.internal.systems.Lorenz63;
import org.rafda.paper.internal.systems.Lorenz96;
import org.rafda.paper.internal.systems.SlowTendency;
import org.rafda.paper.internal.systems.TwoScaleLorenz96;

/** The components of Gottwald and Reich's paper, which are the defaults. */
public final class PaperPlugin implements Plugin {
  @Override
  public String name() {
    return "standard";
  }

  @Override
  public List<Component> components() {
    return List.of(
        Kind.SYSTEM.component("lorenz63", "Lorenz's three equations of convection", Lorenz63.class),
        Kind.SYSTEM.component(
            "lorenz96", "Lorenz's ring of advected, damped and forced variables", Lorenz96.class),
        Kind.SYSTEM.component(
            "lorenz96-two-scale",
            "Lorenz-96 coupled to fast variables that are never observed",
            TwoScaleLorenz96.class),
        Kind.SYSTEM.component(
            "kuramoto-sivashinsky",
            "The Kuramoto-Sivashinsky equation on a periodic domain",
            KuramotoSivashinsky.class),
        Kind.NOISE.component("gaussian", "Normal errors", Gaussian.class).asDefault(),
        Kind.FEATURES
            .component(
                "tanh", "The paper's tanh(W u + b), with W and b drawn uniformly", TanhMap.class)
            .asDefault(),
        Kind.MODEL
            .component("direct", "The paper's form: the next state is W phi(u)", DirectForm.class)
            .asDefault(),
        Kind.MODEL.component(
            "closure",
            "The system's resolved tendency plus one learned function of each variable",
            ClosureForm.class),
        Kind.LEARNER.component(
            "ridge",
            "Ridge regression on the observations as they are (the paper's Algorithm 1)",
            RidgeLearner.class),
        Kind.LEARNER.component(
            "rafda",
            "An ensemble Kalman filter on states and weights (the paper's Algorithm 2)",
            RafdaLearner.class),
        Kind.LEARNER.component(
            "wilks",
            "The fixed quartic closure of Wilks (2005) for two-scale Lorenz-96",
            PublishedClosure.Wilks.class),
        Kind.LEARNER.component(
            "arnold",
            "The fixed cubic closure of Arnold, Moroz and Palmer (2013) for two-scale Lorenz-96",
            PublishedClosure.Arnold.class),
        Kind.FILTER
            .component(
                "enkf", "The paper's stochastic filter, with perturbed observations", Enkf.class)
            .asDefault(),
        Kind.LOCALISATION
            .component(
                "none", "Every variable is updated by every observation", NoLocalisation.class)
            .asDefault(),
        Kind.LOCALISATION.component(
            "rows",
            "The paper's: each row of weights is updated only by the variable that it forecasts",
            RowLocalisation.class),
        Kind.INFLATION
            .component(
                "multiplicative",
                "Multiplies the anomalies by a constant",
                MultiplicativeInflation.class)
            .asDefault(),
        Kind.METRIC
            .component(
                "forecast-time",
                "The time until the squared error, over the truth's squared norm, exceeds a threshold",
                ForecastTime.class)
            .asDefault(),
        Kind.METRIC.component(
            "rmse",
            "The root-mean-square error by lead time, from analyses or from held-out states",
            Rmse.class),
        Kind.METRIC.component(
            "crps",
            "The continuous ranked probability score of ensemble forecasts, by lead time",
            LeadMetric.Crps.class),
        Kind.METRIC.component(
            "spread-error-ratio",
            "The spread of ensemble forecasts over the error of their mean, by lead time",
            LeadMetric.SpreadErrorRatio.class),
        Kind.METRIC.component(
            "rank-histogram",
            "How often the truth takes each rank among the members",
            RankHistogram.class),
        Kind.METRIC.component(
            "closure-error",
            "The distance between the model's closure curve and the truth's, which it also draws",
            ClosureError.class));
  }

  @Override
  public List<Format> formats() {
    return List.of(
        SlowTendency.FORMAT,
        ClosureWiring.FORMAT,
        RafdaModel.FORMAT,
        RafdaModel.WIDE,
        RafdaState.FORMAT,
        PolynomialClosure.FORMAT);
  }
}
