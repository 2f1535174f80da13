package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.Series;
import org.rafda.cli.internal.Outcome;
import org.rafda.cli.testing.Csv;
import org.rafda.cli.testing.Simulated;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

class HiddenVariablesTest {
  private static final String OSCILLATOR =
      "{type: equations, start: {x: 0.2, v: 0}, equations: {x: v, v: 0.05*(1 - x^2)*v - x}}";

  @TempDir Path folder;

  @Test
  void anOscillatorSeenInPartIsLearnedSavedAndUpdated() {
    Series rows =
        Simulated.of(
            folder, OSCILLATOR, "{dt: 0.2, count: 700, noise-variance: 1e-4, variables: [x]}", 1);
    Model model =
        Rafda.create()
            .with("model", Map.of("type", "latent", "hidden", 1))
            .with("learner", "variational")
            .fit(rows.slice(0, 500));
    model.save(folder.resolve("model.rafda"));

    Model later = Rafda.create().load(folder.resolve("model.rafda")).update(rows.slice(500, 650));

    assertThat(Simulated.distance(model.forecast(rows.slice(0, 650), 50), rows.slice(650, 700)))
        .isLessThan(0.1);
    assertThat(Simulated.distance(later.forecast(rows.slice(0, 650), 50), rows.slice(650, 700)))
        .isLessThan(0.1);
  }

  /** The default learner knows the form by what it declares, and not by its name. */
  @Test
  void aRandomSeriesIsNotPassedOffAsALaw() {
    Random random = new Random(1);
    double[][] rows = new double[300][1];
    IntStream.range(1, rows.length)
        .forEach(n -> rows[n][0] = 0.9 * rows[n - 1][0] + random.nextGaussian());

    Outcome outcome =
        Outcome.of(
            "fit",
            Csv.write(folder.resolve("red.csv"), "x", rows),
            "--set",
            "model={type: \"standard:latent\", hidden: 1}",
            "--out",
            folder.resolve("model.rafda"));

    assertThat(outcome.err()).contains("no first guess at the hidden variables");
  }
}
