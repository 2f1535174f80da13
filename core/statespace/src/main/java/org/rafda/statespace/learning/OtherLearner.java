package org.rafda.statespace.learning;

import java.util.LinkedHashMap;
import java.util.Map;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;

/** Builds another learner for the features and the model that the user gave. */
public final class OtherLearner {
  private OtherLearner() {}

  /** Returns the learner with some settings of its own, such as {@code type}. */
  public static Learner of(LearnerFactory factory, Map<String, String> own, Problem problem) {
    Map<String, Object> settings = new LinkedHashMap<>(factory.given());
    settings.keySet().removeIf(path -> path.startsWith("learner"));
    own.forEach((key, value) -> settings.put("learner." + key, value));
    return factory.create(settings, problem);
  }

  /**
   * Goes on learning a model with a state of its own by the ensemble filter, from the draws of its
   * posterior.
   */
  public static Surrogate updateByEnsemble(
      LearnerFactory factory, Surrogate previous, Training training) {
    Map<String, String> own = Map.of("type", "standard:rafda", "filter", "standard:etkf");
    return of(factory, own, training.problem()).update(previous, training);
  }
}
