package org.rafda.cli.internal.commands;

import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;

/** Shows findings as they arrive: tables on standard output, and the rest on standard error. */
final class Console implements Findings, AutoCloseable {
  private final CommonOptions common;

  Console(CommonOptions common) {
    this.common = common;
  }

  @Override
  public synchronized void add(Table table) {
    common.out().println(TextTable.of(table));
  }

  @Override
  public synchronized void note(String message) {
    common.err().println(message);
  }

  @Override
  public synchronized void warn(String message) {
    common.warn(message);
  }

  synchronized void progress(double done) {}

  @Override
  public synchronized void close() {}
}
