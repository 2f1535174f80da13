package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.Shard;
import org.rafda.engine.internal.study.StudyRun;
import org.rafda.engine.internal.study.TrialWarnings;
import org.rafda.engine.internal.study.folder.FolderContents;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.folder.StudyFolder;
import org.rafda.engine.internal.study.plan.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code run} command. */
@Command(
    name = "run",
    description = {
      "Run a study, print the comparison table and write the result files.",
      "Each trial is stored as it finishes, so the same command resumes a stopped study."
    })
public final class RunCommand implements Runnable {
  @Mixin StudyArguments study = new StudyArguments();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results; by default results/<name of the file>.")
  @Nullable Path out;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Run only share I of N, from 1, in its own folder within DIR; 'rafda merge DIR' joins them.")
  @Nullable String shard;

  @Mixin ThreadsOption threads = new ThreadsOption();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    int threadCount = threads.count();
    Optional<Shard> share = Optional.ofNullable(shard).map(Shard::parse);
    Registry registry = common.registry();
    Plan plan = study.plan(registry, common);
    StudyRun.requireMemory(plan);
    Path home = out == null ? Path.of("results", plan.name()) : out;
    new FolderContents(home).requireRoomFor(plan, Identity.of(plan));
    Path path = share.map(own -> own.folderIn(home)).orElse(home);
    Optional<List<Trial>> trials = share.map(own -> own.trialsOf(plan));
    StudyProgress progress = new StudyProgress(common, plan, threadCount);
    try (StudyFolder folder = StudyFolder.open(path, plan, registry, progress::warn)) {
      StudyRun run = new StudyRun(plan, folder);
      try (progress) {
        trials.ifPresentOrElse(
            own -> run.execute(own, threadCount, progress),
            () -> run.execute(threadCount, progress));
      }
      if (trials.isEmpty()) {
        StudyOutput.publish(plan, run, path, common);
      } else {
        TrialWarnings.of(plan, run.outcomes(trials.get())).forEach(common::warn);
        common
            .err()
            .println(
                "This shard's trials are in "
                    + path
                    + ". When all shards are done, run 'rafda merge "
                    + home
                    + "'.");
      }
    }
  }
}
