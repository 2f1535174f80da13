package org.rafda.engine;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.findings.LoggedWarnings;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.StudyRun;
import org.rafda.engine.internal.study.TrialWarnings;
import org.rafda.engine.internal.study.folder.ResultFiles;
import org.rafda.engine.internal.study.folder.StudyFolder;
import org.rafda.engine.internal.study.folder.TrialStore;
import org.rafda.engine.internal.study.plan.DataFiles;
import org.rafda.engine.internal.study.plan.DataSet;
import org.rafda.engine.internal.study.plan.DataSets;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.Planner;
import org.rafda.engine.internal.study.plan.StudyFile;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.trial.Progress;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;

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
  private static final String NAME = "study";

  private final Registry registry;
  private final Mapping settings;
  private final @Nullable DataSet data;
  private final int threads;
  private final Findings findings;

  private Study(
      Registry registry, Mapping settings, @Nullable DataSet data, int threads, Findings findings) {
    this.registry = registry;
    this.settings = settings;
    this.data = data;
    this.threads = threads;
    this.findings = findings;
  }

  /**
   * Returns an empty study, with the plugins on the class path and in the given folders, a thread
   * for each processor, and warnings sent to the {@link System.Logger} {@code org.rafda}.
   */
  public static Study create(Path... pluginFolders) {
    return new Study(
        Registry.load(List.of(pluginFolders)),
        Mapping.empty(Origin.NONE),
        null,
        Runtime.getRuntime().availableProcessors(),
        new LoggedWarnings());
  }

  /**
   * Returns a copy with one setting changed. Settings are checked by {@link #run}.
   *
   * @param path a dotted path in a study file, such as {@code methods.rafda.learner.members}
   * @param value a number, boolean, string, array, list or map
   */
  public Study with(String path, Object value) {
    return new Study(
        registry, settings.set(path, Node.of(value, Origin.NONE)), data, threads, findings);
  }

  /** Returns a copy with the settings of a study file laid over those so far. */
  public Study withFile(Path file) {
    Mistakes mistakes = new Mistakes();
    Mapping read = StudyFile.read(file, List.of(), mistakes).written();
    mistakes.throwIfAny();
    return new Study(registry, settings.merge(read), data, threads, findings);
  }

  /**
   * Returns a copy that compares methods on trajectories in memory, in place of a system or a data
   * file. Settings such as {@code data.held-out} still say how they are cut.
   */
  public Study withData(List<Series> trajectories) {
    Mapping block = Mapping.empty(Origin.NONE).with(StudyKeys.DATA, Mapping.empty(Origin.NONE));
    return new Study(
        registry,
        block.merge(settings.without(StudyKeys.SYSTEM)),
        DataSet.of(trajectories),
        threads,
        findings);
  }

  /** Returns a copy that uses this many threads. Results do not depend on it. */
  public Study withThreads(int count) {
    if (count < 1) {
      throw new InvalidInputException("the number of threads must be at least 1, not " + count);
    }
    return new Study(registry, settings, data, count, findings);
  }

  /** Returns a copy that sends its warnings, failed trials among them, to {@code receiver}. */
  public Study withFindings(Findings receiver) {
    return new Study(registry, settings, data, threads, receiver);
  }

  /**
   * Runs every trial, and writes no file. A trial that fails is counted and does not stop it.
   *
   * @throws InvalidInputException with every mistake in the settings, or if a trial cannot fit in
   *     memory
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Comparison run() {
    return new Comparison(execute(plan(), new TrialStore() {}));
  }

  /**
   * Runs the trials that a folder does not yet hold, storing each, and writes all the result files
   * but the report; otherwise as {@link #run()}.
   *
   * @throws InvalidInputException also if the folder holds another study, or is in use
   */
  public Comparison run(Path folder) {
    Plan plan = plan();
    try (StudyFolder store = StudyFolder.open(folder, plan, registry, findings::warn)) {
      StudyResults results = execute(plan, store);
      ResultFiles.write(results, folder);
      return new Comparison(results);
    }
  }

  private Plan plan() {
    Mistakes mistakes = new Mistakes();
    DataSets source = data == null ? new DataFiles(registry, findings::warn) : DataSets.of(data);
    Plan plan =
        new Planner(registry, source, mistakes).plan(new StudyFile(NAME, settings, List.of()));
    mistakes.warnings().forEach(findings::warn);
    StudyRun.requireMemory(plan);
    return plan;
  }

  private StudyResults execute(Plan plan, TrialStore store) {
    StudyRun run = new StudyRun(plan, store);
    run.execute(threads, new Progress() {});
    TrialWarnings.of(plan, run.outcomes(run.reported())).forEach(findings::warn);
    return run.results();
  }
}
