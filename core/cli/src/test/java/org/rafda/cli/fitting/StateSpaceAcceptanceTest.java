package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.cli.testing.Simulated;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

/**
 * Denoising, uneven times and coarse sampling on Lorenz-63. It prints the figures that the manual
 * quotes.
 */
class StateSpaceAcceptanceTest {
  private static final String LORENZ = "lorenz63";

  @TempDir Path folder;

  @Test
  void aFitWithNoSettingsDenoisesWithinItsDeviations() {
    Series truth = Simulated.of(folder, LORENZ, "{dt: 0.02, count: 4000}", 1);
    Series rows =
        Simulated.of(
            folder,
            LORENZ,
            "{dt: 0.02, count: 4000, noise-variance: 0.2, missing-fraction: 0.1}",
            1);

    StateEstimates estimates = Rafda.create().fit(rows).assimilate(rows);

    double error = Simulated.distance(estimates.means(), truth) / Math.sqrt(0.2);
    double cover =
        IntStream.range(0, 3 * truth.rows())
                .filter(
                    i ->
                        Math.abs(estimates.means().value(i / 3, i % 3) - truth.value(i / 3, i % 3))
                            < 2 * estimates.deviations().value(i / 3, i % 3))
                .count()
            / (3.0 * truth.rows());
    System.out.println("assimilate: error " + error + " of the noise, cover " + cover);
    assertThat(error).isLessThan(0.2);
    assertThat(cover).isBetween(0.85, 0.99);
  }

  @Test
  @Tag("long")
  void unevenRowsTeachNearlyAsMuchAsEvenOnes() {
    Series truth = Simulated.of(folder, LORENZ, "{dt: 0.02, count: 4000}", 99);
    double[] steps = new double[2];
    for (int realisation = 1; realisation <= 3; realisation++) {
      for (int k = 0; k < 2; k++) {
        Model model =
            Rafda.create()
                .with("learner", "variational")
                .fit(
                    Simulated.of(
                        folder,
                        LORENZ,
                        "{dt: 0.02, count: 4000, noise-variance: 0.2"
                            + (k == 0 ? "}" : ", times: exponential}"),
                        realisation));
        steps[k] +=
            Simulated.validSteps(
                    truth, 600, 50, seen -> model.forecast(truth.slice(0, seen), 600, 0.02))
                / 3;
      }
    }

    System.out.println("valid steps from even and uneven rows: " + Arrays.toString(steps));
    assertThat(steps[1]).isGreaterThanOrEqualTo(0.8 * steps[0]);
  }

  @Test
  void coarseRowsGiveNearlyTheForecastsOfTheTrueEquations() {
    String noisy = "{dt: 0.15, count: 4000, noise-fraction: 0.0025}";
    Series rows = Simulated.of(folder, LORENZ, noisy, 1);
    Series later = Simulated.of(folder, LORENZ, noisy, 2);
    Series truth = Simulated.of(folder, LORENZ, "{dt: 0.15, count: 4000}", 2);
    Model learned = Rafda.create().with("learner", "variational").fit(rows);
    Model known =
        Simulated.configured(
                folder,
                "model: {type: equations, equations: {x: 10*(y - x), y: x*(28 - z) - y, z: x*y - 8/3*z}}")
            .fit(rows);

    double[] steps =
        Stream.of(learned, known)
            .mapToDouble(
                model ->
                    Simulated.validSteps(
                        truth, 80, 20, seen -> model.forecast(later.slice(0, seen), 80)))
            .toArray();

    System.out.println(
        "valid steps of the learned and the true equations: " + Arrays.toString(steps));
    assertThat(steps[0]).isGreaterThanOrEqualTo(0.8 * steps[1]);
  }
}
