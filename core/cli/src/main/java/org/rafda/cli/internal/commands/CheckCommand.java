package org.rafda.cli.internal.commands;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code check} command. */
@Command(name = "check")
public final class CheckCommand implements Runnable {
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    throw new UnsupportedOperationException("check is not built yet");
  }
}
