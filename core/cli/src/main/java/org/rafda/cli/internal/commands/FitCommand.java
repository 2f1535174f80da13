package org.rafda.cli.internal.commands;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code fit} command. */
@Command(name = "fit")
public final class FitCommand implements Runnable {
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    throw new UnsupportedOperationException("fit is not built yet");
  }
}
