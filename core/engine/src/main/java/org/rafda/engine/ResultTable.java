package org.rafda.engine;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.output.TableWriter;
import org.rafda.engine.internal.output.Tabular;

/**
 * Results as the commands write them. A long table is made as it is written, so its work is done,
 * and its errors are thrown, each time that it is written.
 */
public final class ResultTable {
  private final Tabular table;
  private final Findings findings;

  ResultTable(Tabular table, Findings findings) {
    this.table = table;
    this.findings = findings;
  }

  /** Prints CSV. If the stream fails, it stops early and leaves the error with the stream. */
  public void print(PrintWriter out) {
    TableWriter.print(table, out);
  }

  /**
   * Writes a file, whole or not at all: CSV, gzipped if its name ends in {@code .gz}, or the
   * numbers alone if it ends in {@code .npy}. A field is an array of its grid's shape in {@code
   * .npy}, and has its bands and times too in {@code .npz}.
   *
   * @throws java.io.UncheckedIOException if it cannot be written
   */
  public void write(Path file) {
    TableWriter.write(table, file, findings::warn);
  }
}
