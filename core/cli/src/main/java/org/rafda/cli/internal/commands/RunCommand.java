package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.Comparison;
import org.rafda.engine.Study;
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

  @Option(
      names = "--analyses",
      paramLabel = "FILE",
      description =
          "Write the first realisation's truth, observations and estimates of the state to this CSV file.")
  @Nullable Path analyses;

  @Mixin ThreadsOption threads = new ThreadsOption();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    try (StudyConsole console = new StudyConsole(common)) {
      Study given = study.study(common, console).withThreads(threads.count());
      Path home = out == null ? Path.of("results", given.name()) : out;
      if (analyses != null && shard != null) {
        throw new InvalidInputException(
            "--analyses needs the whole study; give it to a run after the merge");
      }
      if (shard == null) {
        Comparison results = given.run(home);
        console.publish(results);
        if (analyses != null) {
          new Destination(analyses, null, study.file, List.of())
              .write(given.analyses(results), common);
        }
        return;
      }
      int[] share = share(shard);
      console.note(
          "This shard's trials are in "
              + given.runShard(home, share[0], share[1])
              + ". When all shards are done, run 'rafda merge "
              + home
              + "'.");
    }
  }

  private static int[] share(String text) {
    int[] share =
        text.matches("\\s*\\d{1,9}\\s*/\\s*\\d{1,9}\\s*")
            ? Arrays.stream(text.split("/", -1))
                .map(String::strip)
                .mapToInt(Integer::parseInt)
                .toArray()
            : new int[2];
    if (share[0] < 1 || share[0] > share[1]) {
      throw new InvalidInputException(
          "--shard takes I/N with I from 1 to N, such as 2/8, not '" + text + "'");
    }
    return share;
  }
}
