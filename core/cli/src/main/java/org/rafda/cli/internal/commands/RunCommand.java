package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.Comparison;
import org.rafda.engine.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = {
      "Run a study, print the comparison table and write the result files.",
      "Each trial is stored as it finishes, so the same command resumes a stopped study."
    })
public final class RunCommand extends Subcommand {
  @Mixin StudyArguments arguments = new StudyArguments();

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

  @Override
  public void run() {
    try (StudyConsole console = new StudyConsole(this)) {
      Study given = arguments.applyTo(study(console)).withThreads(threads.count());
      Path home = out == null ? Path.of("results", given.name()) : out;
      if (analyses != null && shard != null) {
        throw new InvalidInputException(
            "--analyses needs the whole study; give it to a run after the merge");
      }
      if (shard == null) {
        Comparison results = given.run(home);
        console.publish(results);
        if (analyses != null) {
          Destination table = new Destination();
          table.out = analyses;
          table.check(arguments.file, List.of());
          table.write(given.analyses(results), out());
        }
        return;
      }
      Matcher share = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*").matcher(shard);
      int index = share.matches() ? Integer.parseInt(share.group(1)) : 0;
      if (index < 1 || index > Integer.parseInt(share.group(2))) {
        throw new InvalidInputException(
            "--shard takes I/N with I from 1 to N, such as 2/8, not '" + shard + "'");
      }
      Path folder = given.runShard(home, index, Integer.parseInt(share.group(2)));
      console.note(
          "This shard's trials are in %s. When all shards are done, run 'rafda merge %s'."
              .formatted(folder, home));
    }
  }
}
