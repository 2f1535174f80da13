package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.engine.Rafda;

/**
 * The univariate benchmark of Gilpin (2021), against N-BEATS. It takes minutes, so it runs only
 * when it is named; docs/fitting.md has the command.
 */
class DystsBenchmark {
  private static final Path FILE = Path.of(System.getProperty("rafda.shared"), "data", "dysts.npz");

  private static Series read(String variable, String layout) {
    return Rafda.create()
        .read(FILE, Map.of("variable", variable, "layout", layout, "time", "none", "trial", "none"))
        .get(0);
  }

  @ParameterizedTest
  @CsvSource({"nbeats_clean, 0", "nbeats_noisy, 0.2"})
  void reportsItsWinsOverTheBestPublishedModel(String published, double noise) {
    Series all = read("series", "rows");
    double[] rivals = read(published, "columns").column(0);
    Rafda rafda = Rafda.create().withFindings(Findings.ignored()).with("horizon", 199);
    Random random = new Random(1);

    int wins = 0;
    double worst = 0;
    for (int k = 0; k < all.variables(); k++) {
      double deviation = noise * Math.sqrt(StatUtils.variance(all.column(k), 0, 1000));
      double[] y =
          Arrays.stream(all.column(k)).map(x -> x + deviation * random.nextGaussian()).toArray();
      Series past = Series.ofColumns(y).slice(0, 1000);
      double[] f = rafda.fit(past).forecast(past, 199).column(0);
      double smape = 0;
      double error = 0;
      for (int n = 0; n < f.length; n++) {
        smape +=
            200
                * Math.abs(f[n] - y[1000 + n])
                / (Math.abs(f[n]) + Math.abs(y[1000 + n]))
                / f.length;
        error += Math.pow(f[n] - y[1000 + n], 2) / f.length / StatUtils.variance(y);
      }
      System.out.printf(
          "series %d: sMAPE %.1f against %.1f, error %.2g%n", k + 1, smape, rivals[k], error);
      wins += smape < rivals[k] ? 1 : 0;
      worst = Math.max(worst, error);
    }

    System.out.printf("%s: %d wins, worst error %.2f%n", published, wins, worst);
    assertThat(worst).as("every forecast has a value").isFinite();
  }
}
