package org.rafda.cli.internal.commands;

import java.io.PrintWriter;
import org.rafda.engine.internal.study.StudyRun;
import org.rafda.engine.internal.study.plan.MemoryNeed;
import org.rafda.engine.internal.study.plan.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code check} command. What it prints is itself a study file. */
@Command(
    name = "check",
    description = "Validate a study, and print its resolved settings and the memory that it needs.")
public final class CheckCommand implements Runnable {
  @Mixin StudyArguments study = new StudyArguments();
  @Mixin ThreadsOption threads = new ThreadsOption();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    int threadCount = threads.count();
    Plan plan = study.plan(common.registry(), common);
    MemoryNeed need = MemoryNeed.of(plan);
    long heap = Runtime.getRuntime().maxMemory();
    int methods = plan.layout().methods().size();
    PrintWriter out = common.out();
    out.println(plan.yaml());
    out.println(
        "# Trials: "
            + plan.trials().size()
            + " (methods: "
            + methods
            + ", sweep points: "
            + plan.methods().size() / methods
            + ", realisations: "
            + plan.layout().realisations()
            + ")");
    out.println(
        "# Memory needed: "
            + MemoryNeed.size(need.bytes())
            + " for the largest trial ("
            + need.variant().replaceAll("\\p{Cc}", " ")
            + ")");
    out.println(
        "# Here: a heap of "
            + MemoryNeed.size(heap)
            + "; trials at once: "
            + need.trialsAtOnce(heap, threadCount)
            + "; kernel: "
            + StudyProgress.kernel());
    StudyRun.requireMemory(plan);
  }
}
