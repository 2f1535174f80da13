package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Series;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Simulated;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

/** Systems with inputs and parameters. It prints the figures that the manual quotes. */
class DrivenAcceptanceTest {
  /** The rows of a test record whose outputs a forecast may see. */
  private static final int GIVEN = 50;

  private static final String NOISY = ", noise-variance: 0.2}";

  @TempDir Path folder;

  private static Series tanks(String record) {
    return Rafda.create()
        .read(
            Path.of(System.getProperty("rafda.shared"), "data", "cascaded_tanks.csv"),
            Map.of("columns", "y" + record + ",u" + record))
        .get(0)
        .withColumns(List.of("y", "u"))
        .withInputs(List.of("u"))
        .withInterval(4);
  }

  private static double errorOnTheTanks(Model model) {
    Series test = tanks("Val");
    Series later = test.slice(GIVEN, test.rows());
    double error = Simulated.distance(model.forecast(test.slice(0, GIVEN), later), later);
    System.out.println("tanks: " + error + " V");
    return error;
  }

  @Test
  @Tag("long")
  void simulatesTheTanksWithNoSettings() {
    assertThat(errorOnTheTanks(Rafda.create().with("horizon", 1024 - GIVEN).fit(tanks("Est"))))
        .isLessThanOrEqualTo(0.4);
  }

  @Test
  void simulatesTheTanksBetterFromTheirEquationsAndFollowsThemInAssimilation() {
    Model model =
        Rafda.create()
            .withConfig(Program.ROOT.resolve("examples/fit-tanks.yaml"))
            .with("horizon", 200)
            .fit(tanks("Est"));

    assertThat(errorOnTheTanks(model)).isLessThanOrEqualTo(0.35);
    assertThat(Simulated.distance(model.assimilate(tanks("Val")).means(), tanks("Val")))
        .isLessThan(0.05);
  }

  private Series lorenz(int rho, String rest, int realisation) {
    Series rows =
        Simulated.of(
            folder,
            "{type: lorenz63, rho: " + rho + "}",
            "{dt: 0.02, count: 4000" + rest,
            realisation);
    double[] constant = new double[rows.rows()];
    Arrays.fill(constant, rho);
    return Series.ofColumns(rows.column(0), rows.column(1), rows.column(2), constant)
        .withColumns(List.of("x", "y", "z", "rho"))
        .withInputs(List.of("rho"))
        .withInterval(0.02);
  }

  @ParameterizedTest
  @CsvSource({"29, 0.8", "35, 0.6"})
  @Tag("long")
  void forecastsAtAParameterThatItHasNotSeen(int rho, double share) {
    Rafda rafda = Rafda.create().with("learner", "variational");
    Series truth = lorenz(rho, "}", 99);
    Series plain = truth.withoutInputs().select(0, 1, 2);
    Model carried =
        rafda.fit(Stream.of(26, 28, 30).map(seen -> lorenz(seen, NOISY, seen)).toList());
    Model there = rafda.fit(lorenz(rho, NOISY, 1).withoutInputs().select(0, 1, 2));

    double steps =
        Simulated.validSteps(
            truth,
            600,
            50,
            seen -> carried.forecast(truth.slice(0, seen), truth.slice(seen, seen + 600)));
    double own =
        Simulated.validSteps(truth, 600, 50, seen -> there.forecast(plain.slice(0, seen), 600));

    System.out.println("valid steps at rho " + rho + ": " + steps + ", against " + own);
    assertThat(steps).isGreaterThanOrEqualTo(share * own);
  }
}
