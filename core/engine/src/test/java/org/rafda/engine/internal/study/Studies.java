package org.rafda.engine.internal.study;

import static org.mockito.Mockito.atLeast;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mockito.ArgumentCaptor;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.folder.ResultFiles;
import org.rafda.engine.internal.study.folder.StudyFolder;
import org.rafda.engine.internal.study.folder.TrialStore;
import org.rafda.engine.internal.study.plan.DataFiles;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.Planner;
import org.rafda.engine.internal.study.plan.StudyFile;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.trial.Progress;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;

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
    registry = Registry.of(Registry.load(List.of()).plugins().get(0).plugin(), plugin);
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
    Plan plan = new Planner(registry, new DataFiles(registry, warnings::add), mistakes).plan(file);
    warnings.addAll(mistakes.warnings());
    return plan;
  }

  private static List<Assignment> parse(String... assignments) {
    return Arrays.stream(assignments).map(Assignment::parse).toList();
  }

  public StudyFolder open(Path folder, Plan plan) {
    return StudyFolder.open(folder, plan, registry, warnings::add);
  }

  /** Runs a plan in memory, on one thread. */
  public static StudyResults run(Plan plan) {
    StudyRun run = new StudyRun(plan, new TrialStore() {});
    run.execute(1, new Progress() {});
    return run.results();
  }

  /** Runs a plan into a folder on two threads, and returns the trials that had to be computed. */
  public List<Trial> run(Plan plan, Path path) {
    Progress progress = mock(Progress.class);
    try (StudyFolder folder = open(path, plan)) {
      StudyRun run = new StudyRun(plan, folder);
      run.execute(2, progress);
      ResultFiles.write(run.results(), path);
    }
    ArgumentCaptor<Trial> computed = ArgumentCaptor.captor();
    verify(progress, atLeast(0)).finished(computed.capture());
    return computed.getAllValues();
  }

  /** Returns each realisation's value in one row of a plan's summary. */
  public static List<Double> values(Plan plan, int row) {
    return run(plan).summary().get(row).values();
  }

  public static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
