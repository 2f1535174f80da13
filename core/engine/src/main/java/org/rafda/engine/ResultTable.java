package org.rafda.engine;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.rafda.engine.internal.model.Environment;
import org.rafda.engine.internal.output.TableWriter;
import org.rafda.engine.internal.output.Tabular;

/**
 * Results as the commands write them. A long table is made as it is written, so its work is done,
 * and its errors are thrown, each time that it is written.
 */
public final class ResultTable {
  private final Tabular table;
  private final Supplier<Environment> environment;

  ResultTable(Tabular table, Supplier<Environment> environment) {
    this.table = table;
    this.environment = environment;
  }

  /** Prints CSV. If the stream fails, it stops early and leaves the error with the stream. */
  public void print(PrintWriter out) {
    TableWriter.print(table, out);
  }

  /**
   * Writes a file, whole or not at all, in the format that its name ends with: {@code .csv}, {@code
   * .tsv}, {@code .npy}, {@code .npz}, {@code .nc} or a plugin's, and then perhaps {@code .gz}. A
   * name of no known format gets CSV.
   *
   * @throws org.rafda.api.InvalidInputException if the name is that of a format that is not written
   * @throws java.io.UncheckedIOException if it cannot be written
   */
  public void write(Path file) {
    Environment used = environment.get();
    TableWriter.write(table, file, used.registry().dataWriters(), used.findings()::warn);
  }
}
