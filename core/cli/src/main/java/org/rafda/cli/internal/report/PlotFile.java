package org.rafda.cli.internal.report;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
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
    String name = file.toString().toLowerCase(Locale.ROOT);
    String unknown =
        "cannot tell what kind of picture "
            + file
            + " should be; end its name in .png, .svg or .pdf.";
    format =
        Stream.of(PictureFormat.values())
            .filter(known -> name.endsWith(known.extension()))
            .findAny()
            .orElseThrow(() -> new InvalidInputException(unknown));
  }

  /** Draws a figure, or warns that it cannot. */
  public void write(Figure figure, Consumer<String> warnings) {
    new Painter(warnings).paint(figure, format).ifPresent(bytes -> OutputFiles.write(file, bytes));
  }
}
