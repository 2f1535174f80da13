package org.rafda.engine.internal.model;

import java.nio.file.Path;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Stored;
import org.rafda.engine.internal.archive.Archive;
import org.rafda.engine.internal.archive.ArchiveReader;
import org.rafda.engine.internal.archive.ArchiveWriter;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.DataReader;
import org.rafda.engine.internal.data.ExpectedColumns;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.words.Words;

/** All that a model file holds. The surrogate and the forecaster work in scaled units. */
public record FittedModel(
    Surrogate surrogate,
    Forecaster forecaster,
    Variables variables,
    Recipe recipe,
    FileReading reading) {
  private static final String FORECASTER = "rafda.forecaster";

  /**
   * Reads a model file. It needs the plugins' formats, and builds no component.
   *
   * @throws InvalidInputException if the file is unusable, or a plugin that it needs is missing
   */
  public static FittedModel load(Path file, Registry registry) {
    try (Archive archive = Archive.open(file)) {
      ArchiveReader in = archive.reader(registry::format);
      Surrogate surrogate = in.whole(Surrogate.class);
      Variables variables = Variables.read(in);
      if (surrogate.variables() != variables.names().size()) {
        throw in.corrupt(
            "it names "
                + variables.names().size()
                + " columns but forecasts "
                + surrogate.variables());
      }
      try {
        return new FittedModel(
            surrogate,
            in.part(FORECASTER, Forecaster.class),
            variables,
            Recipe.read(in),
            FileReading.read(in));
      } catch (NumberFormatException e) {
        throw in.corrupt("its seed is not a whole number");
      }
    }
  }

  /** Writes the model file atomically, with the surrogate's own arrays at the top. */
  public void save(Path file) {
    ArchiveWriter.write(
        file,
        new Stored() {
          @Override
          public String format() {
            return surrogate.format();
          }

          @Override
          public void write(ArrayWriter out) {
            recipe.write(out);
            variables.write(out);
            reading.write(out);
            surrogate.write(out);
            out.part(FORECASTER, forecaster);
          }
        });
  }

  /**
   * Reads a file of later rows as the training file was read, and finds the model's columns in it.
   *
   * @param given options that replace those of the fit
   */
  public DataFile read(Path file, ReadOptions given, Findings findings) {
    DataFile data =
        new DataReader(reading.optionsFor(file, given))
            .read(file, new ExpectedColumns(variables.names(), reading.fileWidth(), "the model"));
    data.warnings().forEach(findings::warn);
    if (data.isTimed()
        && reading.timed()
        && !FileReading.isSameInterval(data.interval(), recipe.interval())) {
      findings.warn(
          file
              + ": its interval is "
              + Words.number(data.interval())
              + ", but the model steps by "
              + Words.number(recipe.interval())
              + ". Unless only the unit differs, the results mean nothing.");
    }
    return data;
  }
}
