package org.rafda.forecasting.internal.pod;

import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.search.GivenParts;
import org.rafda.statespace.surrogates.Transformed;

/** Has another learner forecast the coefficients of the leading POD modes. */
public record PodLearner(Settings settings, LearnerFactory factory) implements Learner {
  private static final String OWN = "learner.";

  public record Settings(
      @Setting(
              help =
                  "The number of modes; if left out, those above the noise, up to "
                      + Pod.MOST_MODES,
              min = 1,
              max = 1000)
          Optional<Integer> rank,
      @Setting(help = "What learns the coefficients", defaultValue = "auto") Learner learner) {}

  @Inject
  public PodLearner {}

  @Override
  public boolean checksItsParts() {
    return true;
  }

  @Override
  public void check(Problem problem, Objections objections) {
    if (new GivenParts(factory).haveSites(problem)) {
      objections.add(
          "", "modes have no neighbours, so pod does not go with a model of sites, such as local");
    }
    if (settings.rank().filter(rank -> rank > problem.variables()).isPresent()) {
      objections.add("rank", "can be at most the number of columns, " + problem.variables());
    }
  }

  @Override
  public Surrogate learn(Training training) {
    Pod pod = new Pod(training, settings.rank());
    pod.report();
    Training coefficients = pod.modes().apply(training);
    return Transformed.learn(pod.modes(), inner(coefficients.problem()), coefficients);
  }

  @Override
  public boolean relearns() {
    return settings.learner().relearns();
  }

  /** The modes stay as they were first found. */
  @Override
  public Surrogate update(Surrogate previous, Training training) {
    if (!(previous instanceof Transformed reduced && reduced.transform() instanceof Modes modes)) {
      throw new InvalidInputException("this model has no modes to go on learning with");
    }
    Training coefficients = modes.apply(training);
    return new Transformed(
        modes, inner(coefficients.problem()).update(reduced.model(), coefficients));
  }

  /**
   * Builds the inner learner as if it had been named alone, and checks it, once the rank is known.
   */
  private Learner inner(Problem coefficients) {
    Map<String, Object> given = new LinkedHashMap<>();
    for (Map.Entry<String, Object> setting : factory.given().entrySet()) {
      String path = setting.getKey();
      if (!path.startsWith(OWN) || path.startsWith(OWN + "learner")) {
        given.put(path.startsWith(OWN) ? path.substring(OWN.length()) : path, setting.getValue());
      }
    }
    Learner learner = factory.create(given, coefficients);
    Footprint footprint = learner.footprint(coefficients);
    if (footprint.bytes() > Runtime.getRuntime().maxMemory()) {
      throw new InvalidInputException(
          "learning %d modes needs %d MB of memory, which is more than Java has; lower learner.rank or %s"
              .formatted(coefficients.variables(), footprint.bytes() >> 20, footprint.settings()));
    }
    return learner;
  }

  @Override
  public Footprint footprint(Problem problem) {
    long vectors = 4L * settings.rank().orElse(Pod.MOST_MODES);
    return new Footprint(
        Double.BYTES * vectors * (problem.rows() + problem.variables()), "learner.rank");
  }

  @Override
  public boolean takesUnevenRows() {
    return settings.learner().takesUnevenRows();
  }

  @Override
  public boolean takesInputs() {
    return settings.learner().takesInputs();
  }
}
