package org.rafda.cli.internal.commands;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.cli.internal.report.drawing.Painter;
import org.rafda.cli.internal.report.drawing.PictureFormat;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.engine.Model;
import org.rafda.engine.OutputFiles;
import org.rafda.engine.ResultTable;
import picocli.CommandLine.Option;

/** Where a command's table goes: to a file, or else to standard output. A plot may go with it. */
final class Destination {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write to this file, as its name ends: .csv, .tsv, .npy, .npz or .nc, and then perhaps .gz. A field keeps its grid's shape in the last three, and its coordinates and units in .nc.")
  @Nullable Path out;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the results, as .png, .svg or .pdf.")
  @Nullable Path plot;

  /** Refuses, before any work is done, a file that could not be written or would lose another. */
  void check(Path source, List<Path> data) {
    List<Path> inputs = Stream.concat(Stream.of(source), data.stream()).toList();
    if (file().isPresent()) {
      OutputFiles.check(file().get(), inputs);
      if (Model.isModelFile(file().get())) {
        throw new InvalidInputException(
            out + " is a model file, and would be lost; name another file to write.");
      }
    }
    if (plot != null) {
      checkBeside("--plot", plot, out, inputs);
      PictureFormat.of(plot);
    }
  }

  /** Checks a further file to be written, beside that of {@code --out}. */
  static void checkBeside(String option, Path file, @Nullable Path out, List<Path> inputs) {
    OutputFiles.check(file, inputs);
    if (out != null && file.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize())) {
      throw new InvalidInputException(
          option + " and --out both name " + file + "; give each its own file.");
    }
  }

  void write(ResultTable table, PrintWriter standardOutput) {
    file().ifPresentOrElse(table::write, () -> table.print(standardOutput));
  }

  /** Draws a figure if one was asked for, or warns that it cannot. */
  void draw(Supplier<Figure> figure, Consumer<String> warnings) {
    Path file = plot;
    if (file != null) {
      new Painter(warnings)
          .paint(figure.get(), PictureFormat.of(file))
          .ifPresent(bytes -> OutputFiles.write(file, bytes));
    }
  }

  private Optional<Path> file() {
    return Optional.ofNullable(out).filter(path -> !path.toString().equals("-"));
  }
}
