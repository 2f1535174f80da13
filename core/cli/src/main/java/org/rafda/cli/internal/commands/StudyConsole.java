package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import org.rafda.api.report.Table;
import org.rafda.cli.internal.report.StudyReport;
import org.rafda.engine.Comparison;

/** Tells how a study is going, and where its results are. */
final class StudyConsole extends Console {
  private final Thread farewell = new Thread(this::sayStopped);
  private boolean running;
  private boolean tabled;
  private int finished;
  private int total;

  StudyConsole(Subcommand command) {
    super(command);
  }

  @Override
  public synchronized void counted(int stored, int count) {
    finished = stored;
    if (total == 0 && stored < count) {
      running = true;
      Runtime.getRuntime().addShutdownHook(farewell);
    }
    total = count;
  }

  @Override
  public synchronized void advanced(double fraction) {
    if (running) {
      bar.show(fraction, fraction, finished + "/" + total + " trials");
      if (finished == total) {
        close();
      }
    }
  }

  @Override
  public void failed(String trial, Throwable cause) {
    if (command.debug) {
      bar.interrupt(
          () -> {
            command.err().println(trial + ":");
            cause.printStackTrace(command.err());
          });
    }
  }

  @Override
  public synchronized void add(Table table) {
    command.out().append(tabled ? "\n" : "").append(TextTable.of(table)).flush();
    tabled = true;
  }

  /** Writes the report beside the result files. */
  void publish(Comparison comparison) {
    Path folder = comparison.folder().orElseThrow();
    StudyReport.write(comparison, folder, this::warn);
    note(
        "Results are in " + folder + "; open " + folder.resolve("report.html") + " for the plots.");
  }

  private synchronized void sayStopped() {
    close();
    note(
        "Stopped with %s of %s trials stored. The same command goes on from them."
            .formatted(finished, total));
  }

  @Override
  public synchronized void close() {
    super.close();
    running = false;
    try {
      Runtime.getRuntime().removeShutdownHook(farewell);
    } catch (IllegalStateException shuttingDown) {
      // The hook is already running, and has the last word.
    }
  }
}
