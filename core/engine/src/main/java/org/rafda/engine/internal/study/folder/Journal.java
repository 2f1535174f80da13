package org.rafda.engine.internal.study.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.OutcomeFormat;

/**
 * Finished trials, one to a line in Base64. Lines are only ever appended, and each carries its own
 * checksum, so a kill or a full disk costs at most the line that was being written.
 */
record Journal(Path file) {
  /** Returns the outcomes on every whole line. */
  List<Outcome> read() {
    if (!Files.exists(file)) {
      return List.of();
    }
    try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
      return lines.flatMap(Journal::parse).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<Outcome> parse(String line) {
    try {
      return Stream.of(OutcomeFormat.decode(Base64.getDecoder().decode(line)));
    } catch (IOException | IllegalArgumentException damaged) {
      return Stream.empty();
    }
  }

  /** Adds a line. The line end goes first, to close whatever an earlier failure left open. */
  void append(Outcome outcome) throws IOException {
    String line = "\n" + Base64.getEncoder().encodeToString(OutcomeFormat.encode(outcome));
    // Not a channel, which an interrupt would close half-way through the line.
    try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
      out.write(line.getBytes(ISO_8859_1));
    }
  }

  /** Waits until every line is on the disk. */
  void sync() throws IOException {
    if (Files.isWritable(file)) {
      try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
        out.getFD().sync();
      }
    }
  }
}
