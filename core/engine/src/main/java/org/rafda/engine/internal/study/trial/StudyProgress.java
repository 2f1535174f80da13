package org.rafda.engine.internal.study.trial;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.rafda.api.report.Findings;
import org.rafda.api.run.Trial;
import org.rafda.engine.Progress;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.words.Words;
import org.rafda.numerics.Vectors;

/**
 * Turns what a study's trials report, from any thread, into notes, warnings and a fraction of the
 * whole.
 */
public final class StudyProgress {
  private final Plan plan;
  private final Findings findings;
  private final Progress listener;
  private final Map<Trial, Double> running = new HashMap<>();
  private final Set<String> warned = new HashSet<>();
  private int finished;
  private int total;

  /** Reports on a plan's trials. */
  public StudyProgress(Plan plan, Findings findings, Progress listener) {
    this.plan = plan;
    this.findings = findings;
    this.listener = listener;
  }

  /** Returns one that tells nobody. */
  public static StudyProgress silent(Plan plan) {
    return new StudyProgress(plan, Findings.ignored(), fraction -> {});
  }

  /** The run begins: of its {@code count} trials, {@code stored} were finished earlier. */
  public synchronized void started(int stored, int count, int threads, int atOnce) {
    finished = stored;
    total = count;
    boolean local = !plan.runner().isRemote();
    String resumed = ", of which " + stored + " are stored and " + (count - stored) + " to run";
    String machine = local ? "; threads: " + threads + "; kernel: " + Vectors.describeKernel() : "";
    findings.note("Trials: " + count + (stored == 0 ? "" : resumed) + machine);
    if (local && atOnce < Math.min(threads, count - stored)) {
      String each = Words.size(plan.memoryNeed().bytes());
      findings.note("Memory allows " + atOnce + " at a time, of up to " + each + " each");
    }
    listener.counted(finished, total);
    tell();
  }

  /** A trial is over. */
  public synchronized void finished(Trial trial) {
    running.remove(trial);
    listener.counted(++finished, total);
    tell();
  }

  /** The user should know this, though the run goes on. */
  public synchronized void warn(String message) {
    if (warned.add(message)) {
      findings.warn(message);
    }
  }

  /** A trial has done a fraction of its training. */
  synchronized void advanced(Trial trial, double fraction) {
    if (fraction - running.getOrDefault(trial, 0.0) >= 0.005) {
      running.put(trial, Math.min(fraction, 0.99));
      tell();
    }
  }

  /** Something went wrong in a trial, whose status will say so. */
  synchronized void failed(Trial trial, Throwable cause) {
    listener.failed(plan.describe(trial), cause);
  }

  private void tell() {
    double partial = running.values().stream().mapToDouble(Double::doubleValue).sum();
    listener.advanced(total == 0 ? 1 : (finished + partial) / total);
  }
}
