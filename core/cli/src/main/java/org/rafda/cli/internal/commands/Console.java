package org.rafda.cli.internal.commands;

import org.jspecify.annotations.Nullable;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;

/**
 * Shows findings as they arrive: tables on standard output, and the rest on standard error, under a
 * progress bar once there is progress to show.
 */
final class Console implements Findings, AutoCloseable {
  private final CommonOptions common;
  private @Nullable ProgressLine bar;

  Console(CommonOptions common) {
    this.common = common;
  }

  @Override
  public void add(Table table) {
    print(() -> common.out().println(TextTable.of(table)));
  }

  @Override
  public void note(String message) {
    print(() -> common.err().println(message));
  }

  @Override
  public void warn(String message) {
    print(() -> common.warn(message));
  }

  synchronized void progress(double done) {
    if (bar == null) {
      bar = new ProgressLine(common.err(), 0);
    }
    bar.show(done, "learning");
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
    }
  }

  private synchronized void print(Runnable printing) {
    if (bar == null) {
      printing.run();
    } else {
      bar.interrupt(printing);
    }
  }
}
