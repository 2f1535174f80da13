package org.rafda.engine.internal.model;

import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.Workers;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.numerics.RandomStreams;

/** Estimates the true values behind measured rows with a fitted model, in the data's units. */
public final class Assimilations {
  private final FittedModel model;
  private final Registry registry;
  private final Workers workers;
  private final Findings findings;

  /** Assimilates with a model, whose settings the registry can read. */
  public Assimilations(FittedModel model, Registry registry, Workers workers, Findings findings) {
    this.workers = workers;
    this.model = model;
    this.registry = registry;
    this.findings = findings;
  }

  /**
   * Returns the estimates for each trajectory.
   *
   * @param causal whether the estimate of a row may use no later one
   */
  public List<StateEstimates> of(Recording data, boolean causal) {
    List<Series> given = model.own(data, findings);
    Encoding encoding = model.encoding();
    List<Outliers.Place> outliers = encoding.outliers().in(given);
    if (!outliers.isEmpty()) {
      findings.warn(Outliers.describe(outliers, given, data.rowNames()));
    }
    List<Series> trajectories = Outliers.without(outliers, given);
    Training rows =
        Training.of(
                encoding.encode(problem(trajectories)),
                trajectories.stream().map(encoding::encode).toList(),
                RandomStreams.of(model.recipe().seed(), 0))
            .withWorkers(workers)
            .withFindings(findings);
    List<StateEstimates> estimates =
        model.forecaster().assimilate(model.surrogate(), rows, encoding.range(), causal);
    return IntStream.range(0, estimates.size())
        .mapToObj(
            k ->
                encoding
                    .decoders(trajectories.get(k))
                    .apply(trajectories.get(k).rows())
                    .estimates(estimates.get(k)))
        .toList();
  }

  /** Returns the problem of some rows, with the noise that the fit was told of. */
  private Problem problem(List<Series> trajectories) {
    Mistakes mistakes = new Mistakes();
    Mapping settings = YamlReader.read(model.recipe().settings(), "the model's settings", mistakes);
    Problem problem = Problem.of(trajectories);
    return settings
        .get(Observations.KEY)
        .flatMap(
            block ->
                new Assembly(registry, settings, mistakes)
                    .bind(block, Observations.KEY, Observations.class))
        .map(observations -> observations.problem(trajectories, (key, reason) -> {}))
        .map(
            told -> {
              Problem noisy = told.noise().map(problem::withNoise).orElse(problem);
              return told.errors().isEmpty() ? noisy : noisy.withErrors(told.errors());
            })
        .orElse(problem);
  }
}
