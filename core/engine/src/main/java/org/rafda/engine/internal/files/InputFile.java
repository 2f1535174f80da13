package org.rafda.engine.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.rafda.api.InvalidInputException;

/** Loads a user's file, or a pipe, and says in one way what is wrong if it cannot. */
public final class InputFile {
  private InputFile() {}

  /**
   * Returns all the bytes, or nothing if there are more than {@code limit}.
   *
   * @throws InvalidInputException if it is absent, a folder or unreadable
   */
  public static Optional<byte[]> read(Path file, int limit) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + ": it is a folder; name a file in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > limit) {
        return Optional.empty();
      }
      byte[] bytes = in.readNBytes(limit);
      return in.read() < 0 ? Optional.of(bytes) : Optional.empty();
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new InvalidInputException(file + ": permission denied", e);
    } catch (IOException e) {
      throw new InvalidInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }
}
