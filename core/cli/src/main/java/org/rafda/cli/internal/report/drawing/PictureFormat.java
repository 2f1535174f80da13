package org.rafda.cli.internal.report.drawing;

import java.nio.file.Path;
import java.util.Locale;
import org.rafda.api.InvalidInputException;

/** The kinds of file that a figure can be saved as. */
public enum PictureFormat {
  PNG,
  SVG,
  PDF;

  /** Returns the format that a file's name asks for. */
  public static PictureFormat of(Path file) {
    for (PictureFormat format : values()) {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(format.extension())) {
        return format;
      }
    }
    throw new InvalidInputException(
        "cannot tell what kind of picture "
            + file
            + " should be; end its name in .png, .svg or .pdf.");
  }

  /** Returns the end of a file's name, with its dot. */
  public String extension() {
    return "." + name().toLowerCase(Locale.ROOT);
  }
}
