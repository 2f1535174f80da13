package org.rafda.cli.internal.report.drawing;

import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.rafda.cli.internal.report.figure.Figure;

/** Draws figures with no display. A figure that cannot be drawn costs a warning and no more. */
public final class Painter {
  private final Consumer<String> warnings;
  private boolean unable;

  /** Returns a painter that tells of what it could not draw. */
  public Painter(Consumer<String> warnings) {
    this.warnings = warnings;
    System.setProperty("java.awt.headless", "true"); // DISPLAY may name a server that is gone.
  }

  /** Returns the bytes of a picture file, if the figure can be drawn. */
  public Optional<byte[]> paint(Figure figure, PictureFormat format) {
    if (unable) {
      return Optional.empty();
    }
    try {
      Theme.LABEL.createGlyphVector(new FontRenderContext(null, true, true), "0").getOutline();
    } catch (RuntimeException | LinkageError | InternalError cannotSetText) {
      unable = true;
      warnings.accept(
          "No figures were drawn, because this Java has no fonts or no graphics libraries. On Linux, install fontconfig, a font such as DejaVu, and a Java with the java.desktop module.");
      return Optional.empty();
    }
    try {
      return Optional.of(Picture.of(figure).encode(format));
    } catch (IOException | RuntimeException | LinkageError e) {
      warnings.accept("The figure '" + figure.title() + "' could not be drawn: " + e);
      return Optional.empty();
    }
  }
}
