package org.rafda.cli.internal.commands;

import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.engine.Progress;

/**
 * Shows findings as they arrive: tables on standard output, and the rest on standard error, under a
 * progress bar once there is progress to show.
 */
class Console implements Findings, Progress, AutoCloseable {
  final Subcommand command;
  final ProgressLine bar;
  private final String work;

  Console(Subcommand command) {
    this(command, "learning");
  }

  /** Makes one whose bar names some other work. */
  Console(Subcommand command, String work) {
    this.command = command;
    this.bar = new ProgressLine(command.err());
    this.work = work;
  }

  @Override
  public void add(Table table) {
    bar.interrupt(() -> command.out().println(TextTable.of(table)));
  }

  @Override
  public void note(String message) {
    bar.interrupt(() -> command.err().println(message));
  }

  @Override
  public void warn(String message) {
    bar.interrupt(() -> command.warn(message));
  }

  @Override
  public void advanced(double fraction) {
    bar.show(0, fraction, work);
  }

  @Override
  public void close() {
    bar.close();
  }
}
