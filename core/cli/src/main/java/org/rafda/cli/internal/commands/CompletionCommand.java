package org.rafda.cli.internal.commands;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print shell completion for bash and zsh: source <(rafda completion)")
public final class CompletionCommand extends Subcommand {
  @Override
  public void run() {
    out().print(AutoComplete.bash("rafda", command.root().commandLine()));
  }
}
