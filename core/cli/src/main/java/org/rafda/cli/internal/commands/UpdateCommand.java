package org.rafda.cli.internal.commands;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code update} command. */
@Command(name = "update")
public final class UpdateCommand implements Runnable {
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    throw new UnsupportedOperationException("update is not built yet");
  }
}
