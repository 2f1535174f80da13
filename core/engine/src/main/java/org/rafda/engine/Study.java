package org.rafda.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.model.Environment;
import org.rafda.engine.internal.model.FitConfig;
import org.rafda.engine.internal.output.Descriptions;
import org.rafda.engine.internal.output.SimulatedSeries;
import org.rafda.engine.internal.study.Merge;
import org.rafda.engine.internal.study.Shard;
import org.rafda.engine.internal.study.StudyRun;
import org.rafda.engine.internal.study.folder.FolderContents;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.folder.ResultFiles;
import org.rafda.engine.internal.study.folder.StudyFolder;
import org.rafda.engine.internal.study.plan.DataFiles;
import org.rafda.engine.internal.study.plan.DataSet;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.Planner;
import org.rafda.engine.internal.study.plan.StudyFile;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.trial.AnalysesTable;
import org.rafda.engine.internal.study.trial.StudyProgress;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.YamlWriter;

/**
 * Compares methods, as {@code rafda run} does. It is immutable: each {@code with} method returns a
 * changed copy.
 *
 * <pre>{@code
 * Comparison comparison =
 *     Study.create()
 *         .with("system", "lorenz63")
 *         .with("observations", Map.of("dt", 0.02, "count", 4000, "noise-variance", 0.2))
 *         .with("methods.lr.learner", "ridge")
 *         .with("methods.rafda.learner", "rafda")
 *         .with("metrics", "forecast-time")
 *         .run();
 * double lyapunovTimes = comparison.estimate("rafda", "forecast-time").mean();
 * }</pre>
 */
public final class Study {
  private final Environment environment;
  private final StudyFile file;
  private final @Nullable DataSet data;

  /** Those in the study's files, which are reported with any others. It is never changed. */
  private final Mistakes mistakes;

  private Study(
      Environment environment, StudyFile file, @Nullable DataSet data, Mistakes mistakes) {
    this.environment = environment;
    this.file = file;
    this.data = data;
    this.mistakes = mistakes;
  }

  /**
   * Returns an empty study, with the plugins on the class path and in the given folders, a thread
   * for each processor, and warnings sent to the {@link System.Logger} {@code org.rafda}.
   */
  public static Study create(Path... pluginFolders) {
    return empty(Environment.of(pluginFolders));
  }

  private static Study empty(Environment environment) {
    StudyFile file = new StudyFile("study", Mapping.EMPTY, List.of());
    return new Study(environment, file, null, new Mistakes());
  }

  /**
   * Returns a copy with one setting changed. Settings are checked by {@link #run}.
   *
   * @param path a dotted path in a study file, such as {@code methods.rafda.learner.members}
   * @param value a number, boolean, string, array, list or map
   */
  public Study with(String path, Object value) {
    return new Study(
        environment, file.with(environment.set(file.written(), path, value)), data, mistakes);
  }

  /**
   * Returns a copy with a setting changed by {@code PATH=VALUE}, as by {@code --set}. The value is
   * YAML. Assignments are made in their order, after all other changes.
   */
  public Study withAssignment(String text) {
    List<Assignment> all = new ArrayList<>(file.assignments());
    all.add(Assignment.parse(text));
    return new Study(environment, new StudyFile(file.name(), file.written(), all), data, mistakes);
  }

  /** Returns a copy with the name of a study file, and its settings laid over those so far. */
  public Study withFile(Path path) {
    Mistakes found = mistakes.copy();
    StudyFile read = StudyFile.read(path, file.assignments(), found);
    return new Study(
        environment, read.with(environment.merge(file.written(), read.written())), data, found);
  }

  /**
   * Returns a copy that compares methods on trajectories in memory, in place of a system or a data
   * file. Settings such as {@code data.held-out} still say how they are cut.
   */
  public Study withData(List<Series> trajectories) {
    Mapping block = Mapping.EMPTY.with(StudyKeys.DATA, Mapping.EMPTY);
    Mapping settings = environment.merge(block, file.written().without(StudyKeys.SYSTEM));
    return new Study(environment, file.with(settings), DataSet.of(trajectories), mistakes);
  }

  /** Returns a copy that uses this many threads. Results do not depend on it. */
  public Study withThreads(int count) {
    return new Study(environment.withThreads(count), file, data, mistakes);
  }

  /**
   * Returns a copy that sends its notes, its tables of scores and its warnings, failed trials among
   * them, to {@code receiver}.
   */
  public Study withFindings(Findings receiver) {
    return new Study(environment.with(receiver), file, data, mistakes);
  }

  /** Returns a copy that tells how far it has come. */
  public Study withProgress(Progress progress) {
    return new Study(environment.with(progress), file, data, mistakes);
  }

  /** Returns what reports call it: its file's name less the ending, or else {@code study}. */
  public String name() {
    return file.name();
  }

  /**
   * Checks the settings, or those of a fit, and runs nothing.
   *
   * @param text is given them as YAML with defaults filled in, and then comments on the work
   * @throws InvalidInputException as {@link #run()} would
   */
  public void check(Consumer<String> text) {
    Mistakes found = mistakes.copy();
    Mapping given = file.settings(environment.registry().overlay(), found);
    if (FitConfig.describes(given)) {
      text.accept(YamlWriter.write(new FitConfig(environment.registry(), given, found).resolved()));
      text.accept("# With no system or data, this is a config for fit, and cannot be run.");
      return;
    }
    Plan plan = plan();
    Descriptions.ofPlan(plan, environment.threads()).forEach(text);
    plan.requireMemory();
  }

  /**
   * Writes the noisy series that a method is trained on: CSV with the time in a column {@code t},
   * or the values alone if the file's name ends in {@code .npy}.
   *
   * @param method its name; empty for the first
   * @param realisation counted from 1
   */
  public void simulate(String method, int realisation, Path out) {
    SimulatedSeries series = new SimulatedSeries(plan(), method, realisation);
    environment.findings().note(series.write(out, environment.registry().dataWriters()));
  }

  /**
   * Runs every trial, and writes no file. A trial that fails is counted and does not stop it.
   *
   * @throws InvalidInputException with every mistake in the settings, or if a trial cannot fit in
   *     memory
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Comparison run() {
    Plan plan = plan();
    plan.requireMemory();
    StudyRun run = new StudyRun(plan, Optional.empty());
    run.execute(environment.threads(), progressOf(plan));
    return results(run, Optional.empty());
  }

  /**
   * Runs the trials that a folder does not yet hold, storing each, and writes all the result files
   * but the report; otherwise as {@link #run()}.
   *
   * @throws InvalidInputException also if the folder holds another study, or is in use
   */
  public Comparison run(Path folder) {
    Plan plan = plan();
    plan.requireMemory();
    StudyProgress progress = progressOf(plan);
    try (StudyFolder store = new StudyFolder(folder, plan, Identity.of(plan), progress::warn)) {
      StudyRun run = new StudyRun(plan, Optional.of(store));
      run.execute(environment.threads(), progress);
      return results(run, Optional.of(folder));
    }
  }

  /**
   * Returns each method's estimates of the state in the first realisation, beside the truth and the
   * observations. Those trials are run again when it is written.
   *
   * @param results this study's, which say what any tuning chose
   * @throws InvalidInputException if no method has an assimilation block
   */
  public ResultTable analyses(Comparison results) {
    Plan plan = withFindings(Findings.ignored()).plan();
    List<Trial> trials =
        results.firstTrials().stream()
            .filter(trial -> plan.methods().get(trial.variant()).assimilation().isPresent())
            .toList();
    if (trials.isEmpty()) {
      throw new InvalidInputException(
          "no method has an assimilation block, so there are no analyses to write");
    }
    return new ResultTable(
        new AnalysesTable(plan, trials, environment.findings()), () -> environment);
  }

  /**
   * Runs one of several equal shares of the trials, for {@link #merge} to join.
   *
   * @param index which share, from 1 to {@code count}
   * @return the shard's own folder, which lies within the study's
   */
  public Path runShard(Path folder, int index, int count) {
    if (index < 1 || index > count) {
      throw new InvalidInputException("there is no shard " + index + " of " + count);
    }
    Shard shard = new Shard(index, count);
    Plan plan = plan();
    plan.requireMemory();
    new FolderContents(folder).requireRoomFor(plan, Identity.of(plan));
    StudyProgress progress = progressOf(plan);
    try (StudyFolder store =
        new StudyFolder(shard.folderIn(folder), plan, Identity.of(plan), progress::warn)) {
      StudyRun run = new StudyRun(plan, Optional.of(store));
      List<Trial> trials = shard.trialsOf(plan);
      run.execute(trials, environment.threads(), progress);
      run.troubles(trials).forEach(environment.findings()::warn);
    }
    return shard.folderIn(folder);
  }

  /** Joins shards, and writes the results in the one folder that holds them all. */
  public Comparison merge(List<Path> folders) {
    List<Path> homes = folders.stream().map(Merge::homeOf).distinct().toList();
    if (homes.size() != 1) {
      throw new InvalidInputException(
          "the shards are in several folders; name one for the results with --out");
    }
    return merge(folders, homes.get(0));
  }

  /**
   * Joins the shards of a study, or opens a finished one, and writes the result files. It runs
   * nothing, and takes the settings from the folders and not from this study.
   *
   * @throws InvalidInputException if they hold different studies, or trials are missing
   */
  public Comparison merge(List<Path> folders, Path out) {
    Merge merge = new Merge(folders);
    merge.requirePlugins(environment.registry());
    Plan plan = empty(environment).withFile(merge.studyFile()).plan().named(Merge.nameOf(out));
    Identity identity = merge.check(plan, environment.findings()::warn);
    try (StudyFolder store = new StudyFolder(out, plan, identity, warning -> {})) {
      StudyRun run = new StudyRun(plan, Optional.of(store));
      merge.into(run, plan);
      return results(run, Optional.of(out));
    }
  }

  private Plan plan() {
    Consumer<String> warnings = environment.findings()::warn;
    Mistakes found = mistakes.copy();
    Function<Node, DataSet> source =
        data == null ? new DataFiles(environment.registry(), warnings)::read : data::inPlaceOf;
    try {
      return new Planner(environment.registry(), source, found).plan(file);
    } finally {
      found.warnings().forEach(warnings);
    }
  }

  private StudyProgress progressOf(Plan plan) {
    return new StudyProgress(plan, environment.findings(), environment.progress());
  }

  private Comparison results(StudyRun run, Optional<Path> folder) {
    StudyResults results = run.results();
    folder.ifPresent(path -> new ResultFiles(results, path).write());
    Comparison comparison = new Comparison(results, folder);
    comparison.tables().forEach(environment.findings()::add);
    run.troubles(run.reported()).forEach(environment.findings()::warn);
    return comparison;
  }
}
