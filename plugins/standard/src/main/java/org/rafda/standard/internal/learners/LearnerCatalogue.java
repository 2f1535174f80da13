package org.rafda.standard.internal.learners;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.store.Format;
import org.rafda.standard.internal.model.FeatureModel;
import org.rafda.standard.internal.model.FeatureSubset;

/** What this package adds to the standard plugin. */
public final class LearnerCatalogue {
  private LearnerCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of(
        Component.of(
                Kind.LEARNER,
                "ridge",
                "Ridge regression on the observations as they are (the paper's Algorithm 1)",
                RidgeLearner.class)
            .withSettings(RidgeLearner.Settings.class),
        Component.of(
                Kind.LEARNER,
                "rafda",
                "An ensemble Kalman filter on states and weights (the paper's Algorithm 2)",
                RafdaLearner.class)
            .withSettings(RafdaSettings.class));
  }

  /** Returns the readers of what they store. */
  public static List<Format> formats() {
    return List.of(FeatureModel.FORMAT, FeatureSubset.FORMAT, RafdaModel.FORMAT, RafdaState.FORMAT);
  }
}
