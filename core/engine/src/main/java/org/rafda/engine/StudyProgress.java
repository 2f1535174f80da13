package org.rafda.engine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.rafda.api.report.Findings;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.words.Words;
import org.rafda.numerics.Vectors;

/** Turns what a study's trials report into notes, warnings and a fraction of the whole. */
final class StudyProgress implements org.rafda.engine.internal.study.trial.Progress {
  private final Plan plan;
  private final Environment environment;
  private final Map<Trial, Double> running = new HashMap<>();
  private final Set<String> warned = new HashSet<>();
  private int finished;
  private int total;

  StudyProgress(Plan plan, Environment environment) {
    this.plan = plan;
    this.environment = environment;
  }

  @Override
  public synchronized void started(int stored, int count, int atOnce) {
    finished = stored;
    total = count;
    boolean local = !plan.runner().isRemote();
    Findings findings = environment.findings();
    findings.note(
        "Trials: "
            + count
            + (stored == 0
                ? ""
                : ", of which " + stored + " are stored and " + (count - stored) + " to run")
            + (local
                ? "; threads: " + environment.threads() + "; kernel: " + Vectors.describeKernel()
                : ""));
    if (local && atOnce < Math.min(environment.threads(), count - stored)) {
      findings.note(
          "Memory allows "
              + atOnce
              + " at a time, of up to "
              + Words.size(plan.memoryNeed().bytes())
              + " each");
    }
    environment.progress().counted(finished, total);
    tell();
  }

  @Override
  public synchronized void advanced(Trial trial, double fraction) {
    if (fraction - running.getOrDefault(trial, 0.0) >= 0.005) {
      running.put(trial, Math.min(fraction, 0.99));
      tell();
    }
  }

  @Override
  public synchronized void finished(Trial trial) {
    running.remove(trial);
    environment.progress().counted(++finished, total);
    tell();
  }

  @Override
  public synchronized void failed(Trial trial, Throwable cause) {
    environment.progress().failed(plan.describe(trial), cause);
  }

  @Override
  public synchronized void warn(String message) {
    if (warned.add(message)) {
      environment.findings().warn(message);
    }
  }

  private void tell() {
    double partial = running.values().stream().mapToDouble(Double::doubleValue).sum();
    environment.progress().advanced(total == 0 ? 1 : (finished + partial) / total);
  }
}
