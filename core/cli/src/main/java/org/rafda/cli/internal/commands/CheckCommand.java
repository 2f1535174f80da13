package org.rafda.cli.internal.commands;

import java.io.PrintWriter;
import org.rafda.engine.internal.memory.MemoryNeed;
import org.rafda.engine.internal.model.FitConfig;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.StudyRun;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.StudyFile;
import org.rafda.engine.internal.words.Words;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlWriter;
import org.rafda.numerics.Vectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code check} command. What it prints is itself a study file. */
@Command(
    name = "check",
    description =
        "Validate a study or the config of a fit, and print its resolved settings and the memory that it needs.")
public final class CheckCommand implements Runnable {
  @Mixin StudyArguments study = new StudyArguments();
  @Mixin ThreadsOption threads = new ThreadsOption();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    int threadCount = threads.count();
    Registry registry = common.registry();
    Mistakes mistakes = new Mistakes();
    StudyFile file = StudyFile.read(study.file, study.set.assignments(), mistakes);
    Mapping given = file.settings(mistakes);
    if (FitConfig.describes(given)) {
      FitConfig config = FitConfig.of(registry, given, mistakes);
      mistakes.throwIfAny();
      common.out().println(YamlWriter.write(config.assembly().resolved()));
      common
          .out()
          .println("# With no system or data, this is a config for fit, and cannot be run.");
    } else {
      describe(StudyArguments.plan(file, mistakes, registry, common), threadCount);
    }
  }

  private void describe(Plan plan, int threadCount) {
    MemoryNeed need = plan.memoryNeed();
    long heap = Runtime.getRuntime().maxMemory();
    int methods = plan.layout().methods().size();
    PrintWriter out = common.out();
    out.println(plan.yaml());
    out.println(
        "# Trials: "
            + plan.trialCount()
            + " (methods: "
            + methods
            + ", sweep points: "
            + plan.layout().variants().size() / methods
            + ", realisations: "
            + plan.layout().realisations()
            + (plan.tuningTrials().isEmpty() ? "" : "; for tuning: " + plan.tuningTrials().size())
            + ")");
    out.println(
        "# Memory needed: "
            + Words.size(need.bytes())
            + " at most, for "
            + need.work().replaceAll("\\p{Cc}", " "));
    out.println(
        "# Here: a heap of "
            + Words.size(heap)
            + "; trials at once: "
            + need.atOnce(heap, threadCount)
            + "; kernel: "
            + Vectors.describeKernel());
    StudyRun.requireMemory(plan);
  }
}
