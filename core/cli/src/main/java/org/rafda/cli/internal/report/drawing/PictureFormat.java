package org.rafda.cli.internal.report.drawing;

import java.nio.file.Path;
import java.util.Locale;
import org.rafda.api.InvalidInputException;

/** The kinds of file that a figure can be saved as. */
public enum PictureFormat {
  PNG,
  SVG,
  PDF;

  /** Returns the one that a file's name ends with, and refuses a name that ends otherwise. */
  public static PictureFormat of(Path file) {
    for (PictureFormat format : values()) {
      if (file.toString().toUpperCase(Locale.ROOT).endsWith("." + format)) {
        return format;
      }
    }
    throw new InvalidInputException(
        "cannot tell what kind of picture %s should be; end its name in .png, .svg or .pdf."
            .formatted(file));
  }
}
