package org.rafda.engine.internal.study;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.io.Closer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rafda.api.run.Job;
import org.rafda.api.run.Trial;
import org.rafda.api.run.TrialExecutor;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.folder.StudyFolder;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Measure;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.OutcomeFormat;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.TunedSetting;
import org.rafda.engine.internal.study.result.Variant;
import org.rafda.engine.internal.study.trial.PlanExecutor;
import org.rafda.engine.internal.study.trial.StudyProgress;

/** One process's work on a study: what earlier runs stored, and what this one adds. */
public final class StudyRun {
  private final Plan plan;
  private final Optional<StudyFolder> folder;
  private final Map<Trial, Outcome> outcomes = new ConcurrentHashMap<>();

  /** Takes up whatever a folder already holds of a plan. With none, nothing is stored. */
  public StudyRun(Plan plan, Optional<StudyFolder> folder) {
    this.plan = plan;
    this.folder = folder;
    for (Outcome stored : folder.map(it -> it.contents().outcomes()).orElse(List.of())) {
      outcomes.putIfAbsent(stored.trial(), stored);
    }
  }

  /** Finishes the study: first any tuning, and then the trials that are reported. */
  public void execute(int threads, StudyProgress progress) {
    List<Trial> tuning = plan.tuningTrials();
    int stored = finished(tuning) + (unfinished(tuning).isEmpty() ? finished(reported()) : 0);
    progress.started(stored, plan.trialCount(), threads, capacity(threads));
    run(tuning, threads, progress);
    run(reported(), threads, progress);
  }

  /** Has the plan's runner execute those of some trials that are not yet finished. */
  public void execute(List<Trial> trials, int threads, StudyProgress progress) {
    progress.started(finished(trials), trials.size(), threads, capacity(threads));
    run(trials, threads, progress);
  }

  /** Returns the trials that the results show, once the tuning is finished. */
  public List<Trial> reported() {
    Set<Integer> chosen = Set.copyOf(chosen().values());
    return plan.trials().stream()
        .filter(trial -> trial.realisation() > 0 && chosen.contains(trial.variant()))
        .toList();
  }

  /** Returns a few lines on what went wrong in some finished trials. */
  public List<String> troubles(List<Trial> trials) {
    return Troubles.lines(plan, Lists.transform(trials, this::outcomeOf));
  }

  /** Returns the results, once every trial is finished. */
  public StudyResults results() {
    Identity identity =
        folder.map(it -> it.contents().identity()).orElseGet(() -> Identity.of(plan));
    Map<String, String> versions = new LinkedHashMap<>();
    identity.plugins().forEach((name, version) -> versions.put("plugin " + name, version));
    versions.put("Java", Runtime.version().toString());
    versions.put("kernel", identity.kernel());
    Map<Variant, List<Outcome>> trials = new HashMap<>();
    chosen().forEach((variant, method) -> trials.put(variant, outcomesOf(method, 1)));
    return new StudyResults(plan.name(), plan.yaml(), versions, plan.layout(), trials, tuning());
  }

  /** Returns those of some trials that have no outcome yet. */
  List<Trial> unfinished(List<Trial> trials) {
    return trials.stream().filter(trial -> !outcomes.containsKey(trial)).toList();
  }

  /** Keeps an outcome, unless its trial already has one. Returns whether it was new. */
  synchronized boolean add(Outcome outcome) {
    if (outcomes.containsKey(outcome.trial())) {
      return false;
    }
    folder.filter(it -> outcome.repeatable()).ifPresent(it -> it.store(outcome));
    outcomes.put(outcome.trial(), outcome);
    return true;
  }

  private void run(List<Trial> trials, int threads, StudyProgress progress) {
    List<Trial> left = unfinished(trials);
    if (left.isEmpty()) {
      return;
    }
    int capacity = capacity(threads);
    TrialExecutor executor = new PlanExecutor(plan, capacity, folder, progress);
    Consumer<Outcome> receiver =
        outcome -> {
          if (add(outcome)) {
            progress.finished(outcome.trial());
          }
        };
    try (Closer closer = Closer.create()) {
      Supplier<Path> packer = Suppliers.memoize(() -> Bundle.temporary(plan, closer));
      Job job = new Pending(plan.name(), left, threads, capacity, executor, packer, receiver);
      plan.runner().run(job);
    } catch (IOException e) {
      progress.warn("cannot remove " + e.getMessage());
    }
    if (finished(left) < left.size()) {
      throw new IllegalStateException(
          "the runner left " + unfinished(left).size() + " trials unfinished");
    }
  }

  private int capacity(int threads) {
    return Math.max(1, plan.memoryNeed().atOnce(Runtime.getRuntime().maxMemory(), threads));
  }

  private int finished(List<Trial> trials) {
    return trials.size() - unfinished(trials).size();
  }

  /** Returns the place of each variant's method in the plan: its best candidate, if it is tuned. */
  private Map<Variant, Integer> chosen() {
    Map<Variant, Integer> chosen = new HashMap<>();
    tuning().forEach(candidate -> chosen.putIfAbsent(candidate.variant(), candidate.method()));
    for (int m = 0; m < plan.methods().size(); m++) {
      chosen.putIfAbsent(plan.methods().get(m).variant(), m);
    }
    return chosen;
  }

  /** Returns how each candidate did in the tuning, the best first. */
  private List<TunedSetting> tuning() {
    Measure metric = plan.layout().metrics().get(0);
    List<TunedSetting> tuning = new ArrayList<>();
    for (int m = 0; m < plan.methods().size(); m++) {
      Method method = plan.methods().get(m);
      if (!method.tuned().isEmpty()) {
        tuning.add(TunedSetting.of(method.variant(), method.tuned(), metric, outcomesOf(m, -1)));
      }
    }
    tuning.sort(TunedSetting.BEST_FIRST);
    return tuning;
  }

  /**
   * Returns a method's outcomes in the reported realisations, or with a sign of −1 in the tuning's.
   */
  private List<Outcome> outcomesOf(int method, int sign) {
    return IntStream.rangeClosed(1, plan.layout().realisations())
        .mapToObj(r -> outcomeOf(Trial.of(method, sign * r)))
        .toList();
  }

  private Outcome outcomeOf(Trial trial) {
    return Objects.requireNonNull(outcomes.get(trial), trial::toString);
  }

  private record Pending(
      String name,
      List<Trial> trials,
      int threads,
      int capacity,
      TrialExecutor executor,
      Supplier<Path> packer,
      Consumer<Outcome> receiver)
      implements Job {
    @Override
    public Path bundle() {
      return packer.get();
    }

    @Override
    public void finish(byte[] bytes) {
      try {
        receiver.accept(OutcomeFormat.decode(bytes));
      } catch (IOException e) {
        throw new UncheckedIOException("the runner returned a damaged outcome", e);
      }
    }
  }
}
