package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import org.rafda.engine.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "update",
    description = {
      "Let a saved model go on learning from the rows that have arrived since.",
      "The new model may take the place of the old."
    })
public final class UpdateCommand extends Subcommand {
  @Mixin ModelArguments given = new ModelArguments();
  @Mixin LearningOptions learning = new LearningOptions();
  @Mixin DataOptions data = new DataOptions();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  public void run() {
    Path target = learning.target(given.files);
    try (Console console = new Console(this)) {
      Model model = rafda(console).withThreads(threads.count()).load(given.model);
      model.update(model.open(given.files, learning.options(data))).save(target);
    }
    out().println("Model: " + target);
  }
}
