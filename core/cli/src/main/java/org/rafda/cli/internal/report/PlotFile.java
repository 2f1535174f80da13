package org.rafda.cli.internal.report;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.rafda.cli.internal.report.drawing.Painter;
import org.rafda.cli.internal.report.drawing.PictureFormat;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.engine.OutputFiles;

/** A file for one figure. */
public final class PlotFile {
  private final Path file;
  private final PictureFormat format;

  /** Refuses a name that asks for no known format. */
  public PlotFile(Path file) {
    this.file = file;
    this.format = PictureFormat.of(file);
  }

  /** Draws a figure, or warns that it cannot. */
  public void write(Figure figure, Consumer<String> warnings) {
    new Painter(warnings)
        .paint(figure, format)
        .ifPresent(picture -> OutputFiles.write(file, picture));
  }
}
