package org.rafda.engine.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rafda.api.run.Job;
import org.rafda.api.run.Trial;
import org.rafda.api.run.TrialExecutor;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.folder.TrialStore;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.OutcomeFormat;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.TunedSetting;
import org.rafda.engine.internal.study.result.Variant;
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

  /** Finishes the study: first any tuning, and then the trials that are reported. */
  public void execute(int threads, Progress progress) {
    List<Trial> tuning = plan.tuningTrials();
    int stored = tuning.size() - unfinished(tuning).size();
    if (stored == tuning.size()) {
      stored += reported().size() - unfinished(reported()).size();
    }
    progress.started(stored, plan.trialCount(), capacity(threads));
    run(tuning, threads, progress);
    run(reported(), threads, progress);
  }

  /** Has the plan's runner execute those of some trials that are not yet finished. */
  public void execute(List<Trial> trials, int threads, Progress progress) {
    progress.started(trials.size() - unfinished(trials).size(), trials.size(), capacity(threads));
    run(trials, threads, progress);
  }

  private int capacity(int threads) {
    return Math.max(1, plan.memoryNeed().atOnce(Runtime.getRuntime().maxMemory(), threads));
  }

  private void run(List<Trial> trials, int threads, Progress progress) {
    try (Pending job = new Pending(unfinished(trials), threads, progress)) {
      if (!job.trials().isEmpty()) {
        plan.runner().run(job);
      }
    }
    if (!unfinished(trials).isEmpty()) {
      throw new IllegalStateException(
          "the runner left " + unfinished(trials).size() + " trials unfinished");
    }
  }

  /** Returns the trials that the results show, once the tuning is finished. */
  public List<Trial> reported() {
    Set<Integer> chosen = Set.copyOf(chosen().values());
    return plan.trials().stream()
        .filter(trial -> trial.realisation() > 0 && chosen.contains(trial.variant()))
        .toList();
  }

  /** Returns the place of each variant's method in the plan: its best candidate, if it is tuned. */
  private Map<Variant, Integer> chosen() {
    Map<Integer, TunedSetting> tuned = tuned();
    Map<Variant, Integer> chosen = new HashMap<>();
    for (int m = 0; m < plan.methods().size(); m++) {
      chosen.merge(
          plan.methods().get(m).variant(),
          m,
          BinaryOperator.minBy(Comparator.comparing(tuned::get, TunedSetting.BEST_FIRST)));
    }
    return chosen;
  }

  /** Returns how each candidate did in the tuning, by its place in the plan. */
  private Map<Integer, TunedSetting> tuned() {
    Map<Integer, TunedSetting> tuned = new TreeMap<>();
    plan.tuningTrials().stream()
        .collect(Collectors.groupingBy(Trial::variant))
        .forEach(
            (m, trials) -> {
              Method method = plan.methods().get(m);
              tuned.put(
                  m,
                  TunedSetting.of(
                      method.variant(),
                      method.tuned(),
                      plan.layout().metrics().get(0),
                      outcomes(trials)));
            });
    return tuned;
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
    Map<Variant, Integer> chosen = chosen();
    List<Integer> places = plan.layout().variants().stream().map(chosen::get).toList();
    return new StudyResults(
        new StudyResults.Provenance(plan.name(), plan.yaml(), versions),
        plan.layout(),
        List.copyOf(tuned().values()),
        trial -> outcome(Trial.of(places.get(trial.variant()), trial.realisation())));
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
      return StudyRun.this.capacity(threads);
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
