package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.cli.internal.Outcome;

/** Outliers, angles and counts, through the commands. */
class AwkwardValuesTest {
  @TempDir Path folder;

  private final Random random = new Random(1);
  private Path file;

  private Outcome fit(IntToDoubleFunction values, Object... options) throws IOException {
    file =
        Files.write(
            folder.resolve("data.csv"),
            Stream.concat(
                    Stream.of("x"),
                    IntStream.range(0, 400).mapToDouble(values).mapToObj(String::valueOf))
                .toList());
    return run(
        options,
        "fit",
        file,
        "--out",
        model(),
        "--report",
        "none",
        "--horizon",
        4,
        "--set",
        "learner=autoregression");
  }

  private Path model() {
    return folder.resolve("m.rafda");
  }

  private static Outcome run(Object[] options, Object... command) {
    return Outcome.of(Stream.of(command, options).flatMap(Arrays::stream).toArray());
  }

  private Outcome forecast(Object... options) {
    return run(options, "forecast", model(), file, "--steps", 4);
  }

  private static double[] column(Outcome outcome, int place) {
    return outcome
        .out()
        .lines()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[place]))
        .toArray();
  }

  private double wave(int n) {
    return 20 + Math.sin(n / 4.0) + 0.02 * random.nextGaussian();
  }

  private static double[] waveAfter(int seen) {
    return IntStream.range(seen, seen + 4).mapToDouble(n -> 20 + Math.sin(n / 4.0)).toArray();
  }

  @Test
  void outliersAreNamedByTheirDataRowsAndDiscountedEvenAtTheOrigin() throws IOException {
    Outcome fitted =
        fit(n -> n == 120 || n == 399 ? 85 : n == 200 || n == 201 ? -3 : wave(n), "--rows", "51:");

    assertThat(fitted.err())
        .contains(
            "4 outliers", "85 in column 'x' at data row 121", "row 201", "row 202", "row 400");
    Outcome forecast = forecast();
    assertThat(forecast.err()).contains("an outlier", "data row 400");
    assertThat(column(forecast, 2)).containsExactly(waveAfter(400), within(0.1));
    assertThat(column(run(new Object[0], "assimilate", model(), file), 1)[120])
        .isCloseTo(waveAfter(120)[0], within(0.1));
  }

  @Test
  void theUserCanKeepThem() throws IOException {
    assertThat(fit(n -> n == 120 ? 85 : wave(n), "--set", "outliers=keep").err())
        .doesNotContain("outlier");
    assertThat(forecast("--origins", 121).err()).doesNotContain("outlier");
  }

  @Test
  void stepsPulsesAndHeavyTailsAreNoOutliers() throws IOException {
    assertThat(fit(n -> wave(n) + (n / 100 % 2) * 30).err()).doesNotContain("outlier");
    assertThat(column(forecast("--origins", 301), 2)[0]).isGreaterThan(40);
    assertThat(fit(n -> wave(n) + 60 * Math.exp(-Math.pow(n % 130 - 60, 2))).err())
        .doesNotContain("outlier");
    assertThat(fit(n -> Math.pow(1 + n * 0.618 % 1 * 399, -0.7) * (n % 2)).err())
        .doesNotContain("outlier");
  }

  private double turning(int n) {
    return (36_000 + 23.0 * n + 2 * random.nextGaussian()) % 360;
  }

  private static double turn(double from, double to) {
    return Math.IEEEremainder(to - from, 360);
  }

  @Test
  void anAngleIsForecastRoundItsCircle() throws IOException {
    fit(this::turning, "--periodic", "x=360");

    Outcome forecast = forecast("--origins", "300:396:2", "--members", 100);

    assertThat(forecast.err()).doesNotContain("warning");
    double[] measured = column(run(new Object[0], "inspect", file, "--csv"), 0);
    double[][] table =
        IntStream.range(0, 5).mapToObj(k -> column(forecast, k)).toArray(double[][]::new);
    int covered = 0;
    for (int line = 0; line < table[0].length; line++) {
      int row = (int) (table[0][line] + table[1][line]) - 1;
      assertThat(table[2][line]).isBetween(0.0, 360.0);
      assertThat(turn(table[2][line], 23.0 * row)).isCloseTo(0, within(4.0));
      covered +=
          turn(table[3][line], measured[row]) > 0 && turn(measured[row], table[4][line]) > 0
              ? 1
              : 0;
    }
    assertThat((double) covered / table[0].length).isBetween(0.8, 0.97);
    assertThat(turn(column(run(new Object[0], "assimilate", model(), file), 1)[200], 23.0 * 200))
        .isCloseTo(0, within(5.0));
  }

  @Test
  void anAngleThatIsNotDeclaredGetsTheOptionNamed() throws IOException {
    assertThat(fit(this::turning).err()).contains("--periodic x=360").doesNotContain("outlier");
    assertThat(forecast("--periodic", "x=360").err()).contains("not fitted with this --periodic");
  }

  @ParameterizedTest
  @CsvSource({
    "--periodic, x, a column and its period",
    "--periodic, y=360, which are x",
    "--positive, y, which are x"
  })
  void anOptionThatNamesNothingIsRefused(String option, String value, String words)
      throws IOException {
    Outcome outcome = fit(this::wave, option, value);

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(option, words);
  }

  @Test
  void aColumnThatIsNeverNegativeGetsNoNegativeBandOrPath() throws IOException {
    fit(n -> Math.max(0, 3 * Math.sin(n / 9.0) + random.nextGaussian()));

    assertThat(StatUtils.min(column(forecast("--origins", "100:400:5", "--members", 20), 3)))
        .isZero();
    Outcome paths = forecast("--origins", "100:400:50", "--paths", 9);
    assertThat(paths.out()).startsWith("origin,member,step,x").hasLineCount(1 + 7 * 9 * 4);
    assertThat(StatUtils.min(column(paths, 3))).isZero();
  }

  @Test
  void aNegativeValueLiftsTheFloorUnlessTheUserHasSetIt() throws IOException {
    IntToDoubleFunction falling = n -> 35.05 - 0.1 * n;

    fit(falling, "--rows", ":300");
    assertThat(column(forecast(), 2)[0]).isCloseTo(-4.95, within(1e-3));
    fit(falling, "--positive", "x");
    assertThat(column(forecast(), 2)).containsOnly(0);
  }

  @Test
  void aSpikeInTheFirstRowDoesNotCastDoubtOnThoseAfterIt() throws IOException {
    assertThat(fit(n -> n == 0 ? 90 : wave(n)).err()).contains("90 in column 'x' at data row 1");

    Outcome estimates = Outcome.of("assimilate", model(), file);

    assertThat(estimates.code()).isZero();
    assertThat(estimates.err()).doesNotContain("data row 2");
  }
}
