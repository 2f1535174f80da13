package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.Model;
import org.rafda.engine.OutputFiles;
import org.rafda.engine.ResultTable;

/** Where a command's table goes: to a file, or to standard output if there is none or it is -. */
final class Destination {
  /** The help of an {@code --out} that names such a file. */
  static final String HELP =
      "Write to this file, as its name ends: .csv, .tsv, .npy, .npz or .nc, and then perhaps .gz."
          + " A field keeps its grid's shape in the last three, and its coordinates and units in .nc.";

  private final Optional<Path> file;

  /**
   * Refuses, before any work is done, a table or a plot that could not be written or would lose a
   * file.
   */
  Destination(@Nullable Path out, @Nullable Path plot, Path model, List<Path> data) {
    List<Path> inputs = Stream.concat(Stream.of(model), data.stream()).toList();
    file = Optional.ofNullable(out).filter(path -> !path.toString().equals("-"));
    if (file.isPresent()) {
      OutputFiles.check(file.get(), inputs);
      if (Model.isModelFile(file.get())) {
        throw new InvalidInputException(
            out + " is a model file, and would be lost; name another file to write.");
      }
    }
    if (plot != null) {
      checkBeside("--plot", plot, out, inputs);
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

  void write(ResultTable table, CommonOptions common) {
    file.ifPresentOrElse(table::write, () -> table.print(common.out()));
  }
}
