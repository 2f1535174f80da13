package org.rafda.cli.internal.commands;

import org.jspecify.annotations.Nullable;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.engine.Progress;

/**
 * Shows findings as they arrive: tables on standard output, and the rest on standard error, under a
 * progress bar once there is progress to show.
 */
class Console implements Findings, Progress, AutoCloseable {
  final CommonOptions common;
  private final String work;
  private @Nullable ProgressLine bar;

  Console(CommonOptions common) {
    this(common, "learning");
  }

  /** Makes one whose bar names some other work. */
  Console(CommonOptions common, String work) {
    this.work = work;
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

  @Override
  public void advanced(double fraction) {
    show(0, fraction, work);
  }

  /** Moves the bar, which starts at a given fraction if it is new. */
  synchronized void show(double start, double fraction, String detail) {
    if (bar == null) {
      bar = new ProgressLine(common.err(), start);
    }
    bar.show(fraction, detail);
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  synchronized void print(Runnable printing) {
    if (bar == null) {
      printing.run();
    } else {
      bar.interrupt(printing);
    }
  }
}
