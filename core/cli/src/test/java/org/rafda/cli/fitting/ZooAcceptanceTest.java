package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

/** Fits noisy chaos with no settings, and prints the figures that docs/fitting.md quotes. */
class ZooAcceptanceTest {
  private static final int SEEN = 4000;

  /** The last figure is nine tenths of the valid steps of the yardstick's echo state network. */
  @ParameterizedTest
  @CsvSource({"THOMAS, -1, 100, 71", "LORENZ_96, -1, 100, 70", "LORENZ, 0, 100, 108"})
  void forecastsLastAndBandsCoverNineInTen(Flows flow, int only, int horizon, int least) {
    Series truth = only < 0 ? flow.truth(10_000) : flow.truth(10_000).select(only);
    Series rows = Flows.noisy(truth);
    Model model =
        Rafda.create()
            .withFindings(Findings.ignored())
            .with("horizon", horizon)
            .fit(rows.slice(0, SEEN));
    double[] variances =
        IntStream.range(0, rows.variables())
            .mapToDouble(v -> StatUtils.variance(truth.column(v)))
            .toArray();

    DoubleSummaryStatistics cover = new DoubleSummaryStatistics();
    DoubleSummaryStatistics valid = new DoubleSummaryStatistics();
    for (int seen = 4200; seen < 9200; seen += 50) {
      Model.Band band = model.band(rows.slice(0, seen), horizon, 10);
      for (int n = 0; n < horizon; n++) {
        for (int v = 0; v < rows.variables(); v++) {
          double value = rows.value(seen + n, v);
          cover.accept(band.low().value(n, v) <= value && value <= band.high().value(n, v) ? 1 : 0);
        }
      }
      valid.accept(
          validSteps(
              model.forecast(rows.slice(0, seen), 8 * horizon),
              truth.slice(seen, truth.rows()),
              variances));
    }

    System.out.printf(
        "%s %d: valid steps %.0f, cover %.3f%n",
        flow, only, valid.getAverage(), cover.getAverage());
    assertThat(cover.getAverage()).isBetween(0.85, 0.95);
    assertThat(valid.getAverage()).isGreaterThan(least);
  }

  @ParameterizedTest
  @CsvSource({
    "CHUA, -1, 100, 152",
    "FOOD_CHAIN, -1, 100, 332",
    "HINDMARSH_ROSE, -1, 100, 108",
    "COARSE_LORENZ, -1, 15, 11",
    "LORENZ, 1, 100, 93",
    "ROSSLER, 0, 100, 249"
  })
  @Tag("long")
  void soDoThoseOfTheOtherSystems(Flows flow, int only, int horizon, int least) {
    forecastsLastAndBandsCoverNineInTen(flow, only, horizon, least);
  }

  private static int validSteps(Series forecast, Series truth, double[] variances) {
    return (int)
        IntStream.range(0, forecast.rows())
            .takeWhile(
                n ->
                    IntStream.range(0, variances.length)
                            .mapToDouble(
                                v ->
                                    Math.pow(forecast.value(n, v) - truth.value(n, v), 2)
                                        / variances[v])
                            .sum()
                        <= 0.09 * variances.length)
            .count();
  }

  @Test
  void pathsHaveTheHistogramsOfTheTrueEquations() {
    Series truth = Flows.LORENZ.truth(30_000);
    Series rows = Flows.noisy(truth);
    Model model = Rafda.create().with("horizon", 100).fit(rows.slice(0, SEEN));
    Random random = new Random(2);

    double ours = 0;
    double exact = 0;
    for (int seen = 5000; seen < 29_000; seen += 400) {
      Series later = truth.slice(seen, seen + 1000);
      for (Series path : model.paths(rows.slice(0, seen), 1000, 2)) {
        ours += distance(path, later);
        // The true equations get a start that is as good as a filter's: a tenth of the noise off.
        double[] start =
            Arrays.stream(truth.row(seen - 1)).map(x -> x + 0.04 * random.nextGaussian()).toArray();
        exact += distance(Flows.LORENZ.from(start, 1000), later);
      }
    }

    System.out.printf("paths' histograms: %.2f times the true equations' distance%n", ours / exact);
    assertThat(ours / exact).isLessThan(1.2);
  }

  @Test
  void aLatentModelGoesOnLearning() {
    Series truth = Flows.LORENZ.truth(2600).select(0);
    Series rows = Flows.noisy(truth);
    Model first =
        Rafda.create()
            .with("model", Map.of("type", "latent", "hidden", 2))
            .with("calibration.refit", false)
            .fit(rows.slice(0, 1500));

    Model later = first.update(rows.slice(1500, 2500));

    // The noise has a standard deviation of 0.4.
    assertThat(later.forecast(rows.slice(0, 2500), 10).column(0))
        .containsExactly(truth.slice(2500, 2510).column(0), within(0.8));
  }

  /** Returns the total variation between each column's histograms, in bins of width 2. */
  private static double distance(Series one, Series other) {
    double distance = 0;
    for (int v = 0; v < one.variables(); v++) {
      Map<Long, Integer> counts = new HashMap<>();
      Arrays.stream(one.column(v)).forEach(x -> counts.merge(Math.round(x / 2), 1, Integer::sum));
      Arrays.stream(other.column(v))
          .forEach(x -> counts.merge(Math.round(x / 2), -1, Integer::sum));
      distance += counts.values().stream().mapToInt(Math::abs).sum() / (2.0 * one.rows());
    }
    return distance;
  }
}
