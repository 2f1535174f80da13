package org.rafda.cli.internal.commands;

import org.rafda.engine.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code check} command. What it prints is itself a study file. */
@Command(
    name = "check",
    description =
        "Validate a study or the config of a fit, and print its resolved settings and the memory that it needs.")
public final class CheckCommand extends Subcommand {
  @Mixin StudyArguments arguments = new StudyArguments();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  public void run() {
    Study given = arguments.applyTo(study(new Console(this)));
    given.withThreads(threads.count()).check(out()::println);
  }
}
