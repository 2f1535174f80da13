package org.rafda.engine.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;

/** Loads a user's file, or a pipe, and says in one way what is wrong if it cannot. */
public final class InputFile {
  private static final int PROBE_BYTES = 4096;

  private InputFile() {}

  /** Makes something of a file's bytes. */
  @FunctionalInterface
  public interface Reading<T> {
    /** Reads from a stream, which the caller closes. */
    T from(InputStream in) throws IOException;
  }

  /** What messages call a file. */
  public static String name(Path file) {
    return isStandardInput(file) ? "standard input" : file.toString();
  }

  /**
   * Reads a file, or standard input if it is {@code -}.
   *
   * @throws InvalidInputException if it is absent, a folder or unreadable
   */
  public static <T> T read(Path file, Reading<T> reading) {
    if (Files.isDirectory(file) && !isStandardInput(file)) {
      throw new InvalidInputException(file + ": it is a folder; name a file in it");
    }
    try (InputStream opened = isStandardInput(file) ? null : Files.newInputStream(file)) {
      return reading.from(opened == null ? System.in : opened);
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new InvalidInputException(file + ": permission denied", e);
    } catch (IOException e) {
      throw new InvalidInputException(name(file) + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /**
   * Returns what is in a folder, in order of name; nothing if there is no such folder.
   *
   * @throws InvalidInputException if it is unreadable
   */
  public static List<Path> children(Path folder) {
    try (Stream<Path> children = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return children.sorted().toList();
    } catch (IOException e) {
      throw new InvalidInputException(folder + ": this folder cannot be read", e);
    }
  }

  /** Whether a name stands for standard input. */
  public static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  /** The form of Unicode that a text is in, if it is in any: by its mark, or else by its zeros. */
  public static Charset encoding(byte[] bytes) {
    int length = Math.min(bytes.length, PROBE_BYTES);
    String start = new String(bytes, 0, Math.min(length, 8), StandardCharsets.ISO_8859_1);
    if (start.matches("(?s)\377\376\0\0.*|([\t-~]\0\0\0){2}|\0\0\376\377.*|(\0\0\0[\t-~]){2}")) {
      return Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
      return StandardCharsets.UTF_16;
    }
    // With no mark, UTF-16 shows as a zero in every other byte.
    int lead = IntStream.range(0, length).map(i -> bytes[i] != 0 ? 0 : i % 2 == 0 ? 1 : -1).sum();
    Charset wide = lead > 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    return Math.abs(lead) > length / 4 ? wide : StandardCharsets.UTF_8;
  }
}
