package org.rafda.cli.internal.commands;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code completion} command. */
@Command(
    name = "completion",
    description = "Print shell completion for bash and zsh: source <(rafda completion)")
public final class CompletionCommand implements Runnable {
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    common.out().print(AutoComplete.bash("rafda", common.command.root().commandLine()));
  }
}
