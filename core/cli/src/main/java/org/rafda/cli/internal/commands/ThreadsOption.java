package org.rafda.cli.internal.commands;

import org.rafda.api.InvalidInputException;
import picocli.CommandLine.Option;

/** The {@code --threads} option. */
final class ThreadsOption {
  private static final int MOST = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Threads to use; one for each processor by default. Results do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  /** Returns the number of threads to use. */
  int count() {
    if (threads < 1 || threads > MOST) {
      throw new InvalidInputException("--threads must be from 1 to " + MOST + ", not " + threads);
    }
    return threads;
  }
}
