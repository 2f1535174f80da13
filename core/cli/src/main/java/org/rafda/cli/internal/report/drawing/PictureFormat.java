package org.rafda.cli.internal.report.drawing;

import java.util.Locale;

/** The kinds of file that a figure can be saved as. */
public enum PictureFormat {
  PNG,
  SVG,
  PDF;

  /** Returns the end of a file's name, with its dot. */
  public String extension() {
    return "." + name().toLowerCase(Locale.ROOT);
  }
}
