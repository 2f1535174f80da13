package org.rafda.engine.internal.model;

import java.nio.file.Path;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.engine.internal.archive.Archive;
import org.rafda.engine.internal.archive.ArchiveReader;
import org.rafda.engine.internal.plugins.Registry;

/** All that a model file holds. The surrogate and the forecaster work in scaled units. */
public record FittedModel(
    Surrogate surrogate,
    Forecaster forecaster,
    Encoding encoding,
    Provenance recipe,
    FileReading reading)
    implements Stored {
  private static final String FORECASTER = "rafda.forecaster";

  /** Holds a surrogate that has more variables than there are columns, so that 1.0.0 refuses it. */
  private static final Format PERIODIC =
      new Format("periodic-columns", in -> in.part("model", Surrogate.class));

  /**
   * Reads a model file. It needs the plugins' formats, and builds no component.
   *
   * @throws InvalidInputException if the file is unusable, or a plugin that it needs is missing
   */
  public static FittedModel load(Path file, Registry registry) {
    try (Archive archive = Archive.open(file)) {
      ArchiveReader in =
          archive.reader(
              name -> name.equals(PERIODIC.name()) ? Optional.of(PERIODIC) : registry.format(name));
      Surrogate surrogate = in.whole(Surrogate.class);
      Encoding encoding = Encoding.read(in);
      if (surrogate.variables() != encoding.width()) {
        throw in.corrupt(
            "it names " + encoding.width() + " columns but forecasts " + surrogate.variables());
      }
      Forecaster forecaster = in.part(FORECASTER, Forecaster.class);
      return new FittedModel(
          surrogate, forecaster, encoding, Provenance.read(in), FileReading.read(in));
    }
  }

  @Override
  public String format() {
    return encoding.angles().count() == 0 ? surrogate.format() : PERIODIC.name();
  }

  /** Writes the surrogate's own arrays at the top. */
  @Override
  public void write(ArrayWriter out) {
    recipe.write(out);
    encoding.write(out);
    reading.write(out);
    if (encoding.angles().count() == 0) {
      surrogate.write(out);
    } else {
      out.part("model", surrogate);
    }
    out.part(FORECASTER, forecaster);
  }

  /**
   * Returns the model's equations in the data's units.
   *
   * @throws InvalidInputException if it has no short ones
   */
  public Equations equations() {
    Problem problem = Problem.of(encoding.names(), recipe.interval(), recipe.rows());
    String none =
        "this model has no short equations: it is made of random features, of a window of past rows, or of hidden variables with no names. The learner variational finds the best ones for up to eight columns.";
    return surrogate
        .equations(encoding.encode(problem))
        .orElseThrow(() -> new InvalidInputException(none));
  }
}
