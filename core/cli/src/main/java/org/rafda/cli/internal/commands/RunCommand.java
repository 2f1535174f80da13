package org.rafda.cli.internal.commands;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code run} command. */
@Command(name = "run")
public final class RunCommand implements Runnable {
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    throw new UnsupportedOperationException("run is not built yet");
  }
}
