package org.rafda.engine.internal.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Training;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.memory.MemoryNeed;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.YamlWriter;
import org.rafda.numerics.RandomStreams;

/** A fit's settings, checked against its data, with the components that they name. */
record FitPlan(
    FitSettings settings,
    Problem problem,
    Encoding encoding,
    Measurements data,
    Learner learner,
    Calibration calibration,
    Assembly assembly) {

  /** Reports every mistake in the settings together. */
  static FitPlan of(
      FitConfig config,
      Mapping given,
      Mistakes mistakes,
      Function<FitSettings, Encoding.Prepared> preparing) {
    Optional<FitSettings> settings = config.settings();
    if (settings.isEmpty()) {
      mistakes.throwIfAny();
    }
    Encoding.Prepared rows = preparing.apply(settings.orElseThrow());
    Problem problem =
        problem(
            settings.get(),
            rows.data(),
            mistakes.at(given.get(Observations.KEY).orElse(given), Observations.KEY));
    Encoding encoding = rows.encoding();
    config.assembly().check(encoding.encode(problem));
    mistakes.throwIfAny();
    Learner learner = config.learner().orElseThrow();
    MemoryNeed.of("this fit", learner.footprint(encoding.encode(problem)))
        .requireFit(Runtime.getRuntime().maxMemory());
    return new FitPlan(
        settings.get(),
        problem,
        encoding,
        rows.data(),
        learner,
        config.calibration().orElseThrow(),
        config.assembly());
  }

  /** Each round of learning is a realisation of its own, so that no random draw is used twice. */
  Training training(double interval, long round) {
    return Training.of(
        encoding.encode(problem),
        data.trajectories().stream()
            .map(rows -> encoding.encode(rows).withInterval(interval))
            .toList(),
        RandomStreams.of(settings.seed(), round));
  }

  /** The rows that the model file must keep. */
  KeptRows kept() {
    return learner.relearns() ? KeptRows.of(data) : KeptRows.NONE;
  }

  /**
   * The settings with their defaults. A noise fraction becomes the variances that it stood for, so
   * that later rows are learned with the same noise.
   */
  String yaml() {
    Mapping resolved =
        assembly
            .resolved()
            .with("seed", Node.of(settings.seed(), Origin.NONE))
            .with("standardise", Node.of(settings.standardise(), Origin.NONE));
    if (settings.observations().noiseFraction().isPresent()) {
      double[] variances =
          IntStream.range(0, problem.variables())
              .mapToDouble(problem.noise().orElseThrow()::variance)
              .toArray();
      Mapping observations = Mapping.ofComponent(resolved.get(Observations.KEY).orElseThrow());
      resolved =
          resolved.with(
              Observations.KEY,
              observations
                  .without("noise-fraction")
                  .with("noise-variance", Node.of(variances, Origin.NONE)));
    }
    return YamlWriter.write(resolved).strip();
  }

  /** The plugins of the components, with the names of their jars but not their folders. */
  String plugins() {
    return assembly.plugins().stream()
        .map(
            plugin ->
                plugin.name()
                    + " "
                    + plugin.version()
                    + plugin.location().map(jar -> " (" + jar.getFileName() + ")").orElse(""))
        .collect(Collectors.joining(", "));
  }

  private static Problem problem(FitSettings settings, Measurements data, Objections objections) {
    Observations observations = settings.observations();
    if (observations.count().isPresent()) {
      objections.add("count", "is for simulated data; choose the rows of a file with --rows");
    }
    if (observations.variables().isPresent()) {
      objections.add("variables", "is for studies; choose the columns of a file with --columns");
    }
    if (observations.missingFraction() > 0) {
      objections.add(
          "missing-fraction", "is for simulated data; a file shows its own missing values");
    }
    Problem problem = observations.problem(data.trajectories(), objections);
    return settings.horizon().map(problem::withHorizon).orElse(problem);
  }
}
