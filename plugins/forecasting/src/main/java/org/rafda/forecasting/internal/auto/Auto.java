package org.rafda.forecasting.internal.auto;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.plugin.Setting;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.baselines.Baselines;
import org.rafda.forecasting.internal.baselines.ScoreTable;
import org.rafda.forecasting.internal.baselines.Tuning;
import org.rafda.statespace.Noise;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.GivenParts;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Tuned;
import org.rafda.statespace.validation.Validation;

/**
 * Compares the candidates of every installed source with the baselines, by multi-step forecasts of
 * held-out training rows. It weights the best, and learns them again from all the rows.
 */
public final class Auto implements Recipe.Timed {
  public record Settings(
      @Setting(
              help =
                  "The learners that compete with the baselines; if absent, all that have a source of candidates")
          Optional<List<String>> learners,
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
          Optional<Double> inputNoise) {
    /** Returns those that a source may ask the search for. */
    Map<String, Number> numbers() {
      Map<String, Number> numbers = new HashMap<>(Map.of("budget", budget, "average", average));
      beta.ifPresent(value -> numbers.put("beta", value));
      inputNoise.ifPresent(value -> numbers.put("input-noise", value));
      return numbers;
    }
  }

  private static final int MOST_NAMED = 10;

  private final Settings settings;
  private final LearnerFactory factory;
  private final GivenParts given;
  private final Optional<ModelForm> form;
  private final Map<String, CandidateSource> sources;

  /** The learner of a form with a state of its own, which makes its own choices. */
  private final Optional<Learner> delegate;

  @Inject
  Auto(
      Settings settings,
      LearnerFactory factory,
      Provider<ModelForm> wholeForm,
      Provider<FeatureMap> features) {
    this.settings = settings;
    this.factory = factory;
    given = new GivenParts(factory);
    form = form(given, wholeForm);
    Optional<ModelForm> ownState = form.filter(ModelForm::hasOwnState);
    sources =
        new Sources(factory, given).find(settings.learners().filter(all -> ownState.isEmpty()));
    delegate = ownState.map(own -> learnerOf(wholeForm.get(), features.get()));
  }

  /** Asking the engine would fix the settings left out, so it is asked only to place a mistake. */
  private static Optional<ModelForm> form(GivenParts given, Provider<ModelForm> wholeForm) {
    try {
      return given.form();
    } catch (InvalidInputException mistaken) {
      return Optional.of(wholeForm.get());
    }
  }

  private Learner learnerOf(ModelForm own, FeatureMap features) {
    String none = "no source of candidates takes this model; name a learner that does";
    return sources.values().stream()
        .flatMap(source -> source.learnerOf(own, features).stream())
        .findFirst()
        .orElseThrow(() -> new InvalidInputException(none));
  }

  @Override
  public void check(Problem problem, Objections objections) {
    if (delegate.isPresent()) {
      delegate.get().check(problem, objections);
    } else if (settings.learners().orElse(List.of()).stream()
        .anyMatch(
            name -> factory.qualified(Kind.LEARNER, name).equals(Optional.of("standard:auto")))) {
      objections.add("learners", "auto cannot be among its own learners");
    } else if (form.filter(ModelForm::hasFixedUnits).isPresent()) {
      objections.add(
          "",
          "auto standardises the data, which this model's equations do not allow; name a learner, such as ekf");
    } else {
      sources(problem).values().forEach(source -> source.check(problem, objections));
    }
  }

  private Map<String, CandidateSource> sources(Problem problem) {
    Map<String, CandidateSource> able = new LinkedHashMap<>(sources);
    able.values().removeIf(source -> !given.isEmpty() && !source.keepsGivenParts());
    able.values().removeIf(source -> !problem.inputs().isEmpty() && !source.takesInputs());
    return able;
  }

  @Override
  public Surrogate learn(Training rows) {
    if (delegate.isPresent()) {
      return delegate.get().learn(rows);
    }
    Problem problem = rows.problem();
    Optional<Integer> horizon = settings.horizon().filter(steps -> problem.horizon().isEmpty());
    Training training = horizon.map(problem::withHorizon).map(rows::withProblem).orElse(rows);
    Optional<Grid> grid = problem.grid().or(() -> Homogeneity.notice(rows.trajectories()));
    Recipe.Timed onFewer = reduced -> choose(reduced, reduced.problem().grid());
    return given.haveSites(problem)
        ? choose(training, grid)
        : Reduction.learn(training, grid, factory, onFewer).orElseGet(() -> choose(training, grid));
  }

  private Surrogate choose(Training training, Optional<Grid> grid) {
    Validation validation =
        Validation.rolling(training.withProgress(done -> training.progress().accept(0.7 * done)));
    Validation earlier = validation.earlier();
    Search search = new Search(earlier, Baselines.of(earlier), grid, settings.numbers());
    // The linear model is cheap, so its settings are always chosen again on all the folds.
    search.entries().stream()
        .filter(entry -> entry.role() == Entry.Role.LINEAR)
        .forEach(entry -> search.tuneAgain(entry.family(), Baselines::linear));
    Map<String, CandidateSource> models =
        validation.fewestRows() < Tuning.FEWEST_ROWS ? Map.of() : sources(training.problem());
    // Seasons go first, since the rest get no further work if they are far behind.
    Map<String, CandidateSource> all =
        new LinkedHashMap<>(Map.of("seasonal", new SeasonalVariants(models)));
    models.forEach(all::putIfAbsent);
    if (!models.isEmpty()) {
      all.put("recent rows", new RecentRows());
    }
    search.run(all);
    reportUntried(search, validation, training.findings());
    SelectedModels selected = new SelectedModels(search, validation, settings.average());
    new SelectionReport(selected, validation).report(training.findings());
    training.progress().accept(0.85);
    Tuned model = new FinalFit(selected, validation).learn();
    reportNoise(validation, model, training.findings());
    training.progress().accept(1);
    return model;
  }

  /** A learner that the user listed is never left out without a word. */
  private void reportUntried(Search search, Validation validation, Findings findings) {
    String reason = "it offered no model for these columns and settings";
    if (validation.fewestRows() < Tuning.FEWEST_ROWS) {
      reason = "there are too few rows to test more than the baselines";
    } else if (search.hasEnded()) {
      reason = "the search ended with `" + search.leader().family() + "` before its turn";
    }
    for (String name : settings.learners().orElse(List.of())) {
      if (search.entries().stream().noneMatch(entry -> entry.family().equals(name))) {
        findings.note("`%s` is not in the table: %s.".formatted(name, reason));
      }
    }
  }

  @Override
  public boolean relearns() {
    return delegate.isEmpty();
  }

  @Override
  public Surrogate update(Surrogate previous, Training training) {
    return delegate.isPresent()
        ? delegate.get().update(previous, training)
        : Recipe.Timed.super.update(previous, training);
  }

  /**
   * Reports a bound on the noise. Differences understate one with a memory, so the model's serves.
   */
  private static void reportNoise(Validation validation, Tuned model, Findings findings) {
    Problem problem = validation.training().problem();
    if (problem.noise().isPresent()) {
      return;
    }
    double[] noise =
        model
            .stateSpace()
            .flatMap(Noise::of)
            .filter(own -> own.shape().hasMemory())
            .map(Noise::observationVariances)
            .orElseGet(() -> validation.noise(model.candidate().errors()));
    List<String> named = new ArrayList<>();
    for (int v = 0; v < Math.min(noise.length, MOST_NAMED); v++) {
      double variance = noise[v] * problem.scale(v) * problem.scale(v);
      named.add(problem.columns().get(v) + " " + ScoreTable.figure(variance));
    }
    String end = noise.length > MOST_NAMED ? ", ..." : ".";
    findings.note(
        "The noise variance is estimated to be at most: " + String.join(", ", named) + end);
  }

  @Override
  public Footprint footprint(Problem problem) {
    long features = given.size().orElse(RidgeSource.MOST_FEATURES);
    int most = given.haveSites(problem) ? Integer.MAX_VALUE : RidgeSource.MOST_COLUMNS;
    long copiesOfTheRows = 4 * problem.rows() * Math.min(problem.variables(), most);
    long values = 2 * features * features + copiesOfTheRows;
    return new Footprint(Double.BYTES * values, "features.size");
  }

  @Override
  public boolean takesInputs() {
    return true;
  }

  @Override
  public boolean takes(ModelForm any) {
    return true;
  }
}
