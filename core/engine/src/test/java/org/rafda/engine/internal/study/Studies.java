package org.rafda.engine.internal.study;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.run.Runner;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.folder.ResultFiles;
import org.rafda.engine.internal.study.folder.StudyFolder;
import org.rafda.engine.internal.study.plan.DataFiles;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.Planner;
import org.rafda.engine.internal.study.plan.StudyFile;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.trial.StudyProgress;
import org.rafda.engine.internal.study.truth.Experiment;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.numerics.RandomStreams;

/** Plans and runs studies on the standard and the toy components, and keeps the warnings. */
public final class Studies {
  /** A study to vary by assignments. */
  public static final String TOY =
      """
      realisations: 3
      system: clock
      observations: {dt: 1, count: 10}
      learner: {type: probe, of: first-value}
      methods:
        a: {}
        b: {learner: {plus: 1}}
      metrics: [probed]
      """;

  private final Registry registry;
  private final List<String> warnings = new ArrayList<>();

  public Studies() {
    this("1");
  }

  public Studies(String toyVersion) {
    this(new ToyPlugin(toyVersion));
  }

  public Studies(Plugin plugin) {
    registry = registryWith(plugin);
  }

  /** Returns a registry of the built-in plugins and one more. */
  public static Registry registryWith(Plugin plugin) {
    List<Plugin> builtIn = Registry.load(List.of()).plugins().get(0).parts();
    return Registry.of(Stream.concat(builtIn.stream(), Stream.of(plugin)).toArray(Plugin[]::new));
  }

  public List<String> warnings() {
    return warnings;
  }

  public Plan plan(String yaml, String... assignments) {
    Mistakes mistakes = new Mistakes();
    return plan(
        new StudyFile("s", YamlReader.read(yaml, "s.yaml", mistakes), parse(assignments)),
        mistakes);
  }

  public Plan plan(Path file, String... assignments) {
    Mistakes mistakes = new Mistakes();
    return plan(StudyFile.read(file, parse(assignments), mistakes), mistakes);
  }

  private Plan plan(StudyFile file, Mistakes mistakes) {
    Plan plan =
        new Planner(registry, new DataFiles(registry, warnings::add)::read, mistakes).plan(file);
    warnings.addAll(mistakes.warnings());
    return plan;
  }

  private static List<Assignment> parse(String... assignments) {
    return Arrays.stream(assignments).map(Assignment::parse).toList();
  }

  public StudyFolder open(Path folder, Plan plan) {
    return new StudyFolder(folder, plan, Identity.of(plan), warnings::add);
  }

  /** Runs a plan in memory, on one thread. */
  public static StudyResults run(Plan plan) {
    StudyRun run = new StudyRun(plan, Optional.empty());
    run.execute(1, StudyProgress.silent(plan));
    return run.results();
  }

  /** Runs a plan into a folder on two threads, and returns the trials that had to be computed. */
  public List<Trial> run(Plan plan, Path path) {
    List<Trial> computed = new ArrayList<>();
    Runner noting =
        job -> {
          computed.addAll(job.trials());
          plan.runner().run(job);
        };
    Plan noted =
        new Plan(plan.name(), plan.settings(), plan.layout(), plan.methods(), noting, registry);
    try (StudyFolder folder = open(path, noted)) {
      StudyRun run = new StudyRun(noted, Optional.of(folder));
      run.execute(2, StudyProgress.silent(noted));
      new ResultFiles(run.results(), path).write();
    }
    return computed;
  }

  /** Returns each realisation's value in one row of a plan's summary. */
  public static List<Double> values(Plan plan, int row) {
    return Doubles.asList(run(plan).summary().get(row).values());
  }

  public static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns an experiment's stretches for a model, as if a learner had returned that. */
  public static List<HeldOut> heldOut(
      Experiment experiment, Surrogate model, int count, int steps) {
    Training training =
        Training.of(experiment.problem(), experiment.training(), RandomStreams.of(1, 1));
    return experiment.heldOut(model, rows -> model, training).of(count, steps);
  }
}
