package org.rafda.engine.internal.model;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Kind;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.ThreadTeam;

/**
 * Estimates the true values behind measured rows with a fitted model, in the data's units.
 *
 * @param given the user's estimator, and the noise of the rows at hand; either may be left out
 */
public record Assimilations(FittedModel model, Mapping given, Environment environment) {
  private static final List<String> KEYS = List.of(Kind.ASSIMILATION.key(), Observations.KEY);

  /**
   * Returns the estimates for each trajectory.
   *
   * @param causal whether the estimate of a row may use no later one
   */
  public List<StateEstimates> of(Measurements data, boolean causal) {
    Encoding encoding = model.encoding();
    Findings findings = environment.findings();
    Measurements own = new LaterRows(model, findings).own(data);
    Measurements kept = Outliers.without(encoding.outliers().in(own), own, findings);
    Problem problem = problem(kept);
    try (ThreadTeam team = ThreadTeam.of(environment.threads())) {
      Training rows =
          Training.of(problem, kept.map(encoding::encode).trajectories(), random())
              .withWorkers(team)
              .withFindings(findings);
      List<StateEstimates> scaled =
          forecaster(problem).assimilate(model.surrogate(), rows, encoding.range(), causal);
      return Streams.zip(scaled.stream(), kept.trajectories().stream(), this::decoded).toList();
    }
  }

  private StateEstimates decoded(StateEstimates scaled, Series rows) {
    Encoding encoding = model.encoding();
    StateEstimates own = Decoder.along(rows, encoding).apply(rows.rows()).estimates(scaled);
    return new StateEstimates(encoding.spread(own.means()), encoding.spread(own.deviations()));
  }

  /** Returns the model with the user's estimator, if any, to start forecasts of some data. */
  public FittedModel forForecasts(Measurements data) {
    if (given.entries().isEmpty()) {
      return model;
    } else if (given.get(Kind.ASSIMILATION.key()).isEmpty()) {
      throw new InvalidInputException(
          "a forecast's settings are for the estimator that starts it; name one, as in assimilation=ensemble");
    }
    Forecaster forecaster = forecaster(problem(new LaterRows(model, Findings.ignored()).own(data)));
    return new FittedModel(
        model.surrogate(), forecaster, model.encoding(), model.recipe(), model.reading());
  }

  private Forecaster forecaster(Problem problem) {
    Mistakes mistakes = new Mistakes();
    mistakes.refuseUnknown(given, "", KEYS, "key");
    Assembly assembly = new Assembly(environment.registry(), given.only(KEYS), mistakes);
    Optional<Assimilation> estimator =
        given.get(Kind.ASSIMILATION.key()).flatMap(block -> assembly.block(Assimilation.class));
    assembly.check(problem);
    mistakes.throwIfAny();
    Forecaster own = model.forecaster();
    return estimator.map(chosen -> own.using(chosen, problem, random())).orElse(own);
  }

  private RandomSource random() {
    return RandomStreams.of(model.recipe().seed(), 0);
  }

  /** Returns the surrogate's problem, with the noise that the user gives, or else the fit's. */
  private Problem problem(Measurements data) {
    Mistakes mistakes = new Mistakes();
    boolean stated = given.get(Observations.KEY).isPresent();
    Mapping settings = stated ? given : model.recipe().settings(mistakes);
    Node block = settings.get(Observations.KEY).orElse(Mapping.EMPTY);
    Objections objections = mistakes.at(block, Observations.KEY);
    Problem plain = Problem.of(data.trajectories());
    Problem told =
        new Assembly(environment.registry(), settings, mistakes)
            .bind(block, Observations.KEY, Observations.class)
            .map(observations -> observations.problem(data.trajectories(), objections))
            .orElse(plain);
    if (stated) {
      mistakes.throwIfAny();
    }
    Problem noisy = told.noise().map(plain::withNoise).orElse(plain);
    Problem whole = told.errors().isEmpty() ? noisy : noisy.withErrors(told.errors());
    return model.encoding().encode(whole);
  }
}
