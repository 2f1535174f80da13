package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rafda.engine.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code update} command. */
@Command(
    name = "update",
    description = "Let a saved model go on learning from the rows that have arrived since.")
public final class UpdateCommand implements Runnable {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "The model file, which --out may name too.")
  Path modelFile = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "DATA",
      description = "Files with the new rows.")
  List<Path> files = new ArrayList<>();

  @Mixin LearningOptions learning = new LearningOptions();
  @Mixin DataOptions data = new DataOptions();
  @Mixin ThreadsOption threads = new ThreadsOption();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    Path target = learning.target(files);
    try (Console console = new Console(common)) {
      Model model = common.rafda(console).withThreads(threads.count()).load(modelFile);
      model.update(model.open(files, learning.options(data))).save(target);
    }
    common.out().println("Model: " + target);
  }
}
