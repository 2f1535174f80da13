package org.rafda.engine.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.Workers;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Kind;
import org.rafda.api.report.Findings;
import org.rafda.api.statespace.ColumnNoise;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.settings.Resolver;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.numerics.RandomStreams;

/** Estimates the true values behind measured rows with a fitted model, in the data's units. */
public final class Assimilations {
  private static final List<String> KEYS = List.of(Kind.ASSIMILATION.key(), Observations.KEY);

  private final FittedModel model;
  private final Mapping given;
  private final Registry registry;
  private final Workers workers;
  private final Findings findings;

  /**
   * Assimilates with a model, whose settings the registry can read.
   *
   * @param given the user's estimator, and the noise of the rows at hand; either may be left out
   */
  public Assimilations(
      FittedModel model, Mapping given, Registry registry, Workers workers, Findings findings) {
    this.workers = workers;
    this.model = model;
    this.given = given;
    this.registry = registry;
    this.findings = findings;
  }

  /**
   * Returns the estimates for each trajectory.
   *
   * @param causal whether the estimate of a row may use no later one
   */
  public List<StateEstimates> of(Recording data, boolean causal) {
    List<Series> own = model.own(data, findings);
    Encoding encoding = model.encoding();
    List<Outliers.Place> outliers = encoding.outliers().in(own);
    if (!outliers.isEmpty()) {
      findings.warn(Outliers.describe(outliers, own, data.rowNames()));
    }
    List<Series> trajectories = Outliers.without(outliers, own);
    Training rows =
        Training.of(
                problem(trajectories),
                trajectories.stream().map(encoding::encode).toList(),
                random())
            .withWorkers(workers)
            .withFindings(findings);
    List<StateEstimates> estimates =
        forecaster(rows.problem()).assimilate(model.surrogate(), rows, encoding.range(), causal);
    return IntStream.range(0, estimates.size())
        .mapToObj(
            k ->
                encoding
                    .decoders(trajectories.get(k))
                    .apply(trajectories.get(k).rows())
                    .estimates(estimates.get(k)))
        .toList();
  }

  /**
   * Returns the model with the user's estimator, if there is one, to start forecasts of some data.
   */
  public FittedModel forForecasts(Recording data) {
    if (given.entries().isEmpty()) {
      return model;
    }
    if (given.get(Kind.ASSIMILATION.key()).isEmpty()) {
      throw new InvalidInputException(
          "a forecast's settings are for the estimator that starts it; name one, as in assimilation=ensemble");
    }
    Forecaster forecaster = forecaster(problem(model.own(data, Findings.ignored())));
    return new FittedModel(
        model.surrogate(), forecaster, model.encoding(), model.recipe(), model.reading());
  }

  private Forecaster forecaster(Problem problem) {
    Mistakes mistakes = new Mistakes();
    new Resolver(registry, mistakes).refuseUnknown(given, "", KEYS, "key");
    Assembly assembly = new Assembly(registry, given.only(KEYS), mistakes);
    Optional<Assimilation> estimator =
        given.get(Kind.ASSIMILATION.key()).flatMap(block -> assembly.block(Assimilation.class));
    assembly.check(problem);
    mistakes.throwIfAny();
    return estimator
        .map(chosen -> model.forecaster().using(chosen, problem, random()))
        .orElse(model.forecaster());
  }

  private RandomSource random() {
    return RandomStreams.of(model.recipe().seed(), 0);
  }

  /**
   * Returns the problem of some rows as the surrogate sees it, with the noise that the user gives,
   * or else that which the fit was told of.
   */
  private Problem problem(List<Series> trajectories) {
    Mistakes mistakes = new Mistakes();
    Optional<Node> own = given.get(Observations.KEY);
    Mapping settings = YamlReader.read(model.recipe().settings(), "the model's settings", mistakes);
    Problem problem = Problem.of(trajectories);
    Optional<Problem> told =
        own.or(() -> settings.get(Observations.KEY))
            .flatMap(
                block ->
                    new Assembly(registry, settings, mistakes)
                        .bind(block, Observations.KEY, Observations.class)
                        .map(
                            observations ->
                                observations.problem(
                                    trajectories, mistakes.at(block, Observations.KEY))));
    if (own.isPresent()) {
      mistakes.throwIfAny();
    }
    Problem noisy = told.flatMap(Problem::noise).map(problem::withNoise).orElse(problem);
    List<ColumnNoise> errors = told.map(Problem::errors).orElse(List.of());
    return model.encoding().encode(errors.isEmpty() ? noisy : noisy.withErrors(errors));
  }
}
