package org.rafda.forecasting.internal.baselines;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;

/**
 * Learns nothing, and returns known equations: the study's system, as the yardstick for every other
 * learner, or an imperfect model of it.
 */
public record TrueModelLearner(Settings settings, Optional<DynamicalSystem> truth)
    implements Learner {
  private static final int MOST_LISTED = 8;
  private static final String NO_SYSTEM =
      "true-model needs a study with a system, and measured data has none; choose another learner";

  /** The model, where it is not the truth. */
  public record Settings(
      @Setting(
              help =
                  "An imperfect model, with the truth's variables; if left out, the study's system")
          Optional<DynamicalSystem> system) {}

  @Inject
  public TrueModelLearner {}

  @Override
  public void check(Problem problem, Objections objections) {
    if (truth.isEmpty()) {
      objections.add("", NO_SYSTEM);
    } else if (settings.system().isPresent()) {
      checkStart(settings.system().get(), truth.get(), objections);
    }
  }

  /** A model starts from the truth's state, so it must hold all of that or its resolved part. */
  private static void checkStart(DynamicalSystem model, DynamicalSystem truth, Objections to) {
    int resolved = truth.variables().size();
    if (!model.variables().equals(truth.variables())) {
      to.add(
          "system",
          "its variables are %s, but the truth's are %s; give a system with the same ones, in the same order"
              .formatted(listed(model.variables()), listed(truth.variables())));
    } else if (model.dimension() != truth.dimension() && model.dimension() != resolved) {
      to.add(
          "system",
          "it has %s unresolved variables and the truth has %s, so it cannot start from the truth's state; give it as many, or none"
              .formatted(model.dimension() - resolved, truth.dimension() - resolved));
    }
  }

  private static String listed(List<String> names) {
    return names.size() <= MOST_LISTED
        ? String.join(", ", names)
        : names.get(0) + " to " + names.get(names.size() - 1) + " (" + names.size() + " of them)";
  }

  @Override
  public boolean stepsSystemState() {
    return true;
  }

  @Override
  public boolean needsRows() {
    return false;
  }

  @Override
  public Surrogate learn(Training training) {
    return new TrueModel(
        settings.system().or(() -> truth).orElseThrow(() -> new InvalidInputException(NO_SYSTEM)),
        training.problem().interval());
  }
}
