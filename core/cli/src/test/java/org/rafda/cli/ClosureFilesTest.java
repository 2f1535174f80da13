package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.cli.testing.StoredResults;
import org.rafda.engine.internal.archive.Archive;
import org.rafda.engine.internal.archive.ArchiveWriter;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.RandomStreams;
import org.rafda.paper.internal.forms.ClosureForm;
import org.rafda.paper.internal.forms.PublishedClosure;
import org.rafda.paper.internal.systems.TwoScaleLorenz96;

/** A closure comes back from a real file. */
class ClosureFilesTest {
  private static final DynamicalSystem SYSTEM = new TwoScaleLorenz96(4, 8, 18, 1, 10, 10, 0.002);
  private static final ClosureForm FORM =
      new ClosureForm(new ClosureForm.Settings(Integrator.EULER, 0.001), Optional.of(SYSTEM));
  private static final Problem PROBLEM =
      Problem.of(SYSTEM.variables(), 0.002, 251).withNoise(Covariance.scalar(4, 0.01));

  @TempDir Path folder;

  private static <T extends Stored> T read(Path file, Class<T> type) {
    List<Format> formats = Registry.load(List.of()).plugins().get(0).offers(Plugin::formats);
    try (Archive archive = Archive.open(file)) {
      return archive
          .reader(name -> formats.stream().filter(format -> format.name().equals(name)).findAny())
          .whole(type);
    }
  }

  private static double[][] run(Surrogate model) {
    double[][] state = {{3}, {1}, {-4}, {5}};
    Propagator propagator = model.propagator(1);
    double[][] rows = new double[251][];
    for (int n = 0; n < rows.length; n++) {
      propagator.advance(state);
      rows[n] = Dense.transpose(state)[0];
    }
    return rows;
  }

  @Test
  void aPolynomialClosureForecastsAlikeOnceSavedAndRead() {
    Surrogate wilks =
        new PublishedClosure.Wilks(FORM)
            .learn(Training.of(PROBLEM, List.of(), RandomStreams.of(1, 1)));
    Path file = folder.resolve("wilks.rafda");
    ArchiveWriter.write(file, wilks);

    assertThat(run(read(file, Surrogate.class))).isDeepEqualTo(run(wilks));
  }

  /** Release 1.0.0 wrote these, with their states 50 steps on. Never write them again. */
  @ParameterizedTest
  @ValueSource(strings = {"wilks", "ridge", "rafda", "ekf"})
  void aFormatOneClosureForecastsAsItDid(String name) throws IOException {
    Path stored = StoredResults.FORMAT_ONE.resolve("closures");
    Surrogate model = read(stored.resolve(name + ".rafda"), Surrogate.class);
    double[][] state = new double[model.dimension()][];
    Arrays.setAll(state, i -> new double[] {i - 2});

    model.propagator(1, 50).advance(state);

    assertThat(Dense.transpose(state)[0])
        .containsExactly(
            Files.readAllLines(stored.resolve(name + ".txt")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray(),
            within(1e-9));
  }
}
