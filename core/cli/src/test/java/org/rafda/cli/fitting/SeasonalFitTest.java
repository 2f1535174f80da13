package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.internal.Outcome;

class SeasonalFitTest {
  private static final String LINEAR = "--set=learner.learners=[]";

  @TempDir Path folder;

  private static double sales(int week) {
    return 100 + 0.2 * week + 15 * Math.sin(2 * Math.PI * 7 * week / 365.25);
  }

  /** Writes some weeks, each with the same noise in any file. */
  private Path weeks(int from, int to) throws IOException {
    return Files.writeString(
        folder.resolve(from + "-" + to + ".csv"),
        IntStream.range(from, to)
            .mapToObj(
                n ->
                    LocalDate.of(2018, 1, 1).plusWeeks(n)
                        + ","
                        + (sales(n) + new SplittableRandom(n).nextGaussian())
                        + "\n")
            .collect(Collectors.joining("", "date,sales\n", "")));
  }

  private static Outcome run(Object... command) {
    Outcome outcome = Outcome.of(command);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome;
  }

  private Path fit(Path rows) {
    Path model = folder.resolve(rows.getFileName() + ".rafda");
    run("fit", rows, LINEAR, "--horizon=20", "--report=none", "--out", model);
    return model;
  }

  private static double[] forecast(Path model, Path rows) {
    return run("forecast", model, rows, "--steps=30")
        .out()
        .lines()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
        .toArray();
  }

  @Test
  void aLaterFileHasItsSeasonFromItsDates() throws IOException {
    assertThat(forecast(fit(weeks(0, 156)), weeks(170, 190)))
        .containsExactly(
            IntStream.range(190, 220).mapToDouble(SeasonalFitTest::sales).toArray(), within(1.5));
  }

  @Test
  void updateJoinsTheNewRowsToThoseThatAutoHasSeen() throws IOException {
    Path later = folder.resolve("later.rafda");
    Path all = weeks(0, 156);

    Outcome updated = run("update", fit(weeks(0, 60)), weeks(60, 156), "--out", later);

    assertThat(updated.err() + updated.out()).contains("follow the year");
    assertThat(forecast(later, all)).containsExactly(forecast(fit(all), all), within(1e-6));
  }
}
