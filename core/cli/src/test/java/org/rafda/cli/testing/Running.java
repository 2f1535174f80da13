package org.rafda.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;

/** A {@link Program} that has been started. */
public final class Running implements AutoCloseable {
  /** Only so that a program that hangs cannot hang the build. */
  private static final Duration PATIENCE = Duration.ofMinutes(20);

  private static final long POLL_MILLISECONDS = 10;

  private final Process process;
  private final Path out;
  private final Path err;

  Running(Process process, Path out, Path err) {
    this.process = process;
    this.out = out;
    this.err = err;
  }

  /** Returns its process: {@code destroy()} sends SIGTERM and {@code destroyForcibly()} SIGKILL. */
  public ProcessHandle process() {
    return process.toHandle();
  }

  /** Returns what it has printed to standard error so far. */
  public String err() {
    return read(err);
  }

  /** Waits for a condition, and fails if the program ends first. */
  public void await(Callable<Boolean> condition) {
    poll(
        () -> {
          if (!process.isAlive()) {
            throw new AssertionError("The program ended too soon: " + finish());
          }
          return condition.call();
        });
  }

  /** Waits for its end. */
  public Exit finish() {
    poll(() -> !process.isAlive());
    return new Exit(process.exitValue(), read(out), read(err));
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    try {
      Files.deleteIfExists(out);
      Files.deleteIfExists(err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void poll(Callable<Boolean> condition) {
    Instant deadline = Instant.now().plus(PATIENCE);
    try {
      while (!condition.call()) {
        if (Instant.now().isAfter(deadline)) {
          throw new AssertionError("The program hangs after printing: " + err());
        }
        Thread.sleep(POLL_MILLISECONDS);
      }
    } catch (Exception e) {
      throw new AssertionError("Could not wait for the program", e);
    }
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
