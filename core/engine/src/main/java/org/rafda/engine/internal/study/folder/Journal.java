package org.rafda.engine.internal.study.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.OutcomeFormat;

/**
 * Finished trials, one to a line in Base64. Lines are only ever appended, and each carries its own
 * checksum, so a kill or a full disk costs at most the line that was being written.
 */
final class Journal implements Closeable {
  private final Path file;

  /** Not a channel, which an interrupt of one trial's thread would close for all. */
  private @Nullable FileOutputStream out;

  Journal(Path file) {
    this.file = file;
  }

  /** Returns the outcomes on every whole line. */
  List<Outcome> read() throws IOException {
    if (!Files.exists(file)) {
      return List.of();
    }
    try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
      return lines.map(Journal::parse).flatMap(Optional::stream).toList();
    }
  }

  private static Optional<Outcome> parse(String line) {
    try {
      return Optional.of(OutcomeFormat.decode(Base64.getDecoder().decode(line)));
    } catch (IOException | IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }

  /** Adds a line. The line end goes first, to close whatever an earlier failure left open. */
  synchronized void append(Outcome outcome) throws IOException {
    if (out == null) {
      out = new FileOutputStream(file.toFile(), true);
    }
    out.write(
        ("\n" + Base64.getEncoder().encodeToString(OutcomeFormat.encode(outcome)))
            .getBytes(ISO_8859_1));
  }

  /** Waits until every line is on the disk. */
  synchronized void sync() throws IOException {
    if (out != null) {
      out.getFD().sync();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (out != null) {
      out.close();
    }
  }
}
