package org.rafda.engine.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.rafda.api.run.Job;
import org.rafda.api.run.Trial;
import org.rafda.api.run.TrialExecutor;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.folder.TrialStore;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.OutcomeFormat;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.trial.PlanExecutor;
import org.rafda.engine.internal.study.trial.Progress;

/** One process's work on a study: what earlier runs stored, and what this one adds. */
public final class StudyRun {
  private final Plan plan;
  private final TrialStore store;
  private final Map<Trial, Outcome> outcomes = new ConcurrentHashMap<>();

  /** Takes up whatever a store already holds of a plan. */
  public StudyRun(Plan plan, TrialStore store) {
    this.plan = plan;
    this.store = store;
    store.outcomes().forEach(outcome -> outcomes.putIfAbsent(outcome.trial(), outcome));
  }

  /** Refuses a plan whose trials would run in this process and cannot fit in it. */
  public static void requireMemory(Plan plan) {
    if (!plan.runner().isRemote()) {
      plan.memoryNeed().requireFit(Runtime.getRuntime().maxMemory());
    }
  }

  /** Has the plan's runner execute those of some trials that are not yet finished. */
  public void execute(List<Trial> trials, int threads, Progress progress) {
    try (Pending job = new Pending(unfinished(trials), threads, progress)) {
      progress.started(trials.size() - job.trials().size(), trials.size(), job.capacity());
      if (!job.trials().isEmpty()) {
        plan.runner().run(job);
      }
    }
    if (!unfinished(trials).isEmpty()) {
      throw new IllegalStateException(
          "the runner left " + unfinished(trials).size() + " trials unfinished");
    }
  }

  /** Returns those of some trials that have no outcome yet. */
  public List<Trial> unfinished(List<Trial> trials) {
    return trials.stream().filter(trial -> !outcomes.containsKey(trial)).toList();
  }

  /** Returns the outcomes of some finished trials. */
  public List<Outcome> outcomes(List<Trial> trials) {
    return trials.stream().map(this::outcome).toList();
  }

  private Outcome outcome(Trial trial) {
    return Objects.requireNonNull(
        outcomes.get(trial), () -> plan.describe(trial) + " is not finished");
  }

  /** Keeps an outcome, unless its trial already has one. Returns whether it was new. */
  synchronized boolean add(Outcome outcome) {
    if (outcomes.containsKey(outcome.trial())) {
      return false;
    }
    if (outcome.repeatable()) {
      store.store(outcome);
    }
    outcomes.put(outcome.trial(), outcome);
    return true;
  }

  /** Returns the results, once every trial is finished. */
  public StudyResults results() {
    Identity identity = store.identity().orElseGet(() -> Identity.of(plan));
    Map<String, String> versions = new LinkedHashMap<>();
    identity.pluginVersions().forEach((name, version) -> versions.put("plugin " + name, version));
    versions.put("Java", Runtime.version().toString());
    versions.put("kernel", identity.kernel());
    return new StudyResults(
        new StudyResults.Provenance(plan.name(), plan.yaml(), versions),
        plan.layout(),
        this::outcome);
  }

  private final class Pending implements Job, AutoCloseable {
    private final List<Trial> trials;
    private final int threads;
    private final Progress progress;
    private final TrialExecutor executor;
    private @Nullable Path bundle;

    Pending(List<Trial> trials, int threads, Progress progress) {
      this.trials = trials;
      this.threads = threads;
      this.progress = progress;
      this.executor = new PlanExecutor(plan, capacity(), store::checkpoints, progress);
    }

    @Override
    public String name() {
      return plan.name();
    }

    @Override
    public List<Trial> trials() {
      return trials;
    }

    @Override
    public int threads() {
      return threads;
    }

    @Override
    public int capacity() {
      return Math.max(1, plan.memoryNeed().atOnce(Runtime.getRuntime().maxMemory(), threads));
    }

    @Override
    public TrialExecutor executor() {
      return executor;
    }

    @Override
    public synchronized Path bundle() {
      try {
        if (bundle == null) {
          bundle = Files.createTempFile("rafda-study-", ".zip");
          bundle.toFile().deleteOnExit();
          Bundle.write(plan, bundle);
        }
        return bundle;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void finish(byte[] bytes) {
      try {
        Outcome outcome = OutcomeFormat.decode(bytes);
        if (add(outcome)) {
          progress.finished(outcome.trial());
        }
      } catch (IOException e) {
        throw new UncheckedIOException("the runner returned a damaged outcome", e);
      }
    }

    @Override
    public synchronized void close() {
      try {
        if (bundle != null) {
          Files.deleteIfExists(bundle);
        }
      } catch (IOException e) {
        progress.warn("cannot remove " + bundle);
      }
    }
  }
}
