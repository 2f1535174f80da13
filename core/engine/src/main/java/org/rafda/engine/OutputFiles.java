package org.rafda.engine;

import java.nio.file.Path;
import java.util.List;
import org.rafda.engine.internal.files.AtomicFile;

/** Writes further files, such as pictures, under the rules that models and results are kept by. */
public final class OutputFiles {
  private OutputFiles() {}

  /**
   * Checks a file to be written, before any work is done for it.
   *
   * @throws org.rafda.api.InvalidInputException if it is a folder, cannot be written, or is one of
   *     the inputs
   */
  public static void check(Path file, List<Path> inputs) {
    AtomicFile.checkTarget(file, inputs);
  }

  /** Tells whether a name is that of a pipe or a device, which is written to and never replaced. */
  public static boolean isStream(Path file) {
    return AtomicFile.isStream(file);
  }

  /**
   * Writes a file whole or not at all, making its folder if need be.
   *
   * @throws java.io.UncheckedIOException with a message that names the file
   */
  public static void write(Path file, byte[] contents) {
    AtomicFile.write(file, out -> out.write(contents));
  }
}
