package org.rafda.cli.internal.commands;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code simulate} command. */
@Command(name = "simulate")
public final class SimulateCommand implements Runnable {
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    throw new UnsupportedOperationException("simulate is not built yet");
  }
}
