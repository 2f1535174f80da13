package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.Model;
import org.rafda.engine.OutputFiles;
import picocli.CommandLine.Option;

/** What {@code fit} and {@code update} share: the rows to learn from, and the model to write. */
final class LearningOptions {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  Path out = Path.of("");

  @Option(
      names = "--rows",
      paramLabel = "FROM:TO",
      description =
          "The data rows of each file to learn from, counted from 1 with both ends included.")
  String rows = ":";

  /** Returns the reading options with the rows among them. */
  Map<String, String> options(DataOptions data) {
    Map<String, String> options = data.options();
    options.put("rows", rows);
    return options;
  }

  /** The model file, which may replace an older model but nothing else. */
  Path target(List<Path> inputs) {
    OutputFiles.check(out, inputs);
    if (!OutputFiles.isStream(out) && out.toFile().length() > 0 && !Model.isModelFile(out)) {
      throw new InvalidInputException(
          out + " exists and is not a model file; remove it, or name another file to write.");
    }
    return out;
  }
}
