package org.rafda.forecasting.internal.auto;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.plugin.Setting;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.baselines.Scoreboard;
import org.rafda.learning.internal.variational.VariationalLearner;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Tuned;
import org.rafda.statespace.validation.Validation;

/**
 * Races dynamical models and baselines by multi-step forecasts of held-out training rows, weights
 * the survivors, and learns them again from all the rows.
 */
public final class Auto implements Learner {
  public record Settings(
      @Setting(
              help = "The learners that may fit the weights",
              defaultValue = "[variational, ridge, esn, gaussian-process]")
          List<String> learners,
      @Setting(
              help = "The most combinations of window, scale and regularisation to screen",
              defaultValue = "52",
              min = 1,
              max = 1000)
          int budget,
      @Setting(help = "The most models to average", defaultValue = "8", min = 1, max = 64)
          int average,
      @Setting(
              help =
                  "The steps ahead to choose for, if --horizon is not given; if absent, a tenth of the rows up to 20",
              min = 1)
          Optional<Integer> horizon,
      @Setting(help = "The ridge penalty β, on the standardised data; chosen if absent", above = 0)
          Optional<Double> beta,
      @Setting(
              help =
                  "The noise added to ridge's inputs, as a fraction of their standard deviation; chosen if absent",
              min = 0)
          Optional<Double> inputNoise) {}

  /** With fewer rows in the first fold, a flexible model can only win by luck. */
  private static final int FEWEST_ROWS = 30;

  private final Settings settings;
  private final LearnerFactory factory;

  /** The learner of a model with a state of its own, which makes its own choices. */
  private final Optional<Learner> typed;

  @Inject
  Auto(
      Settings settings,
      LearnerFactory factory,
      Provider<ModelForm> form,
      Provider<FeatureMap> features) {
    typed =
        Optional.ofNullable(factory.given().get("model.type"))
            .filter(List.of("equations", "latent")::contains)
            .map(name -> VariationalLearner.withDefaults(features.get(), form.get(), factory));
    this.settings = settings;
    this.factory = factory;
  }

  @Override
  public void check(Problem problem, Objections objections) {
    if (typed.isPresent()) {
      typed.get().check(problem, objections);
      return;
    }
    if (settings.learners().contains("auto")) {
      objections.add("learners", "auto cannot be among its own learners");
      return;
    }
    Recipes recipes = new Recipes(factory, settings, problem);
    if (recipes.isGiven("model.type", "closure")) {
      objections.add(
          "",
          "auto standardises the data, which a closure's equations do not allow; name a learner, such as ekf");
      return;
    }
    try {
      recipes.check();
    } catch (InvalidInputException refusal) {
      objections.add("", String.valueOf(refusal.getMessage()));
    }
  }

  @Override
  public Surrogate learn(Training given) {
    if (typed.isPresent()) {
      return typed.get().learn(given);
    }
    Training training = withHorizon(given);
    Optional<Grid> grid =
        training.problem().grid().or(() -> Homogeneity.notice(training.trajectories()));
    Recipe.Timed onFewer = reduced -> choose(reduced, reduced.problem().grid());
    return (isLocal() ? Optional.<Surrogate>empty() : Reduction.learn(training, grid, onFewer))
        .orElseGet(() -> choose(training, grid));
  }

  private boolean isLocal() {
    return LocalCandidates.LOCAL.equals(factory.given().get("model.type"));
  }

  private Surrogate choose(Training training, Optional<Grid> grid) {
    Validation validation = Validation.rolling(training);

    Race race = new Race(validation.earlier());
    if (validation.fewestRows() >= FEWEST_ROWS) {
      new Heats(race, new Recipes(factory, settings, training.problem()), settings).run(grid);
    }
    training.progress().accept(0.7);
    Finalists finalists = new Finalists(race, validation, settings.average());
    new Standings(finalists, validation).report(training.findings());
    training.progress().accept(0.85);
    Tuned model = new FinalFit(finalists, validation).learn();
    reportNoise(validation, model.candidate().errors(), training.findings());
    training.progress().accept(1);
    return model;
  }

  @Override
  public boolean takesUnevenRows() {
    return true;
  }

  @Override
  public Surrogate update(Surrogate previous, Training training) {
    if (typed.isPresent()) {
      return typed.get().update(previous, training);
    }
    throw new InvalidInputException(
        "a model that auto chose cannot go on learning; fit it again on all the rows, or fit with"
            + " --set learner=rafda for one that can");
  }

  private Training withHorizon(Training training) {
    if (training.problem().horizon().isPresent() || settings.horizon().isEmpty()) {
      return training;
    }
    return training.withProblem(training.problem().withHorizon(settings.horizon().orElseThrow()));
  }

  /** Reports the lesser of two bounds on the noise: its estimate, and the one-step error. */
  private static void reportNoise(Validation validation, Errors errors, Findings findings) {
    Problem problem = validation.training().problem();
    if (problem.noise().isPresent()) {
      return;
    }
    double[] noise = validation.noise();
    for (int v = 0; v < noise.length; v++) {
      double oneStep = errors.firstStep(v) * validation.scale(v) * validation.scale(v);
      if (oneStep < noise[v]) {
        noise[v] = oneStep;
      }
    }
    int shown = Math.min(noise.length, 10);
    findings.note(
        IntStream.range(0, shown)
            .mapToObj(
                v ->
                    problem.columns().get(v)
                        + " "
                        + Scoreboard.figure(noise[v] * problem.scale(v) * problem.scale(v)))
            .collect(
                Collectors.joining(
                    ", ",
                    "The noise variance is estimated to be at most: ",
                    shown < noise.length ? ", ..." : ".")));
  }

  @Override
  public Footprint footprint(Problem problem) {
    long features = new Recipes(factory, settings, problem).largestSize();
    long copiesOfTheRows =
        4
            * problem.rows()
            * (isLocal()
                ? problem.variables()
                : Math.min(problem.variables(), Reduction.MOST_COLUMNS));
    return new Footprint(
        Double.BYTES * (2 * features * features + copiesOfTheRows), "features.size");
  }

  @Override
  public boolean takesInputs() {
    return true;
  }

  @Override
  public boolean takes(ModelForm form) {
    return typed.map(learner -> learner.takes(form)).orElse(true);
  }
}
