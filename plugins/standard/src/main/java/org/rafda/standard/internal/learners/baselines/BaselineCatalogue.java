package org.rafda.standard.internal.learners.baselines;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;

/** What this package adds to the standard plugin. */
public final class BaselineCatalogue {
  private BaselineCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of(
        Component.of(
            Kind.LEARNER, "persistence", "Baseline: repeats the last row", Persistence.class),
        Component.of(Kind.LEARNER, "mean", "Baseline: the mean of the training rows", Mean.class),
        Component.of(
                Kind.LEARNER,
                "autoregression",
                "Baseline: a linear regression on the last rows",
                Autoregression.class)
            .withSettings(Autoregression.Settings.class),
        Component.of(
                Kind.LEARNER,
                "analogues",
                "Baseline: what followed the most similar past windows",
                Analogues.class)
            .withSettings(Analogues.Settings.class),
        Component.of(
                Kind.LEARNER,
                "esn",
                "An echo state network: ridge regression on a fixed random reservoir",
                EchoStateNetwork.class)
            .withSettings(EchoStateNetwork.Settings.class),
        Component.of(
                Kind.LEARNER,
                GaussianProcess.NAME,
                "Gaussian-process regression of each row on the window before it",
                GaussianProcess.class)
            .withSettings(GaussianProcess.Settings.class),
        Component.of(
                Kind.LEARNER,
                "moving-average",
                "Another learner, trained on a centred moving average of the rows",
                MovingAverage.class)
            .withSettings(MovingAverage.Settings.class),
        Component.of(
                Kind.LEARNER,
                "true-model",
                "The system's own equations as a yardstick, or an imperfect model of them",
                TrueModelLearner.class)
            .withSettings(TrueModelLearner.Settings.class),
        Component.of(
            Kind.LEARNER,
            "wilks",
            "The fixed quartic closure of Wilks (2005) for two-scale Lorenz-96",
            PublishedClosure.Wilks.class),
        Component.of(
            Kind.LEARNER,
            "arnold",
            "The fixed cubic closure of Arnold, Moroz and Palmer (2013) for two-scale Lorenz-96",
            PublishedClosure.Arnold.class));
  }
}
