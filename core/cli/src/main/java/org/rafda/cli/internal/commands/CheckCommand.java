package org.rafda.cli.internal.commands;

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
    study
        .study(common, new Console(common))
        .withThreads(threads.count())
        .check(common.out()::println);
  }
}
