package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.cli.fitting.LaterRows.Skill;

/** Fits public series with no settings, and prints the figures that docs/fitting.md quotes. */
class NoSettingsAcceptanceTest {
  private static final Path DATA = Path.of(System.getProperty("rafda.shared"), "data");
  private static final LaterRows LASER =
      new LaterRows(DATA.resolve("santafe_laser.txt"), List.of(), 8000, 50, 10);

  @TempDir Path folder;

  private Skill measure(LaterRows series, String learner, Object... forecastOptions) {
    Path model = folder.resolve(learner + ".rafda");
    String saved =
        series
            .fit(model, "--set", "learner=" + learner)
            .out()
            .lines()
            .filter(line -> line.contains(" saved "))
            .findFirst()
            .orElse("");
    Skill skill = series.score(model, forecastOptions);
    System.out.println(
        series.file().getFileName() + " " + series.reading() + " " + learner + " " + skill + saved);
    return skill;
  }

  @Test
  void forecastsTheLaserWithinCalibratedBands() {
    Skill skill = measure(LASER, "auto", "--members", 100);

    assertThat(skill.error()).isLessThanOrEqualTo(0.09);
    assertThat(skill.coverage()).isBetween(0.80, 0.97);
  }

  /**
   * A few collapses of the laser's pulses make its error, which moves by a fifth between seeds. So
   * this takes the median of four, which in release 1.0.0 was no less than 0.060.
   */
  @Test
  @Tag("long")
  void isNeverMuchWorseThanTheFirstReleaseOnTheLaser() {
    Path model = folder.resolve("laser.rafda");
    double[] errors = new double[4];
    for (int seed = 1; seed <= errors.length; seed++) {
      LASER.fit(model, "--set", "seed=" + seed);
      errors[seed - 1] = LASER.score(model).error();
    }

    System.out.println("the laser at four seeds: " + Arrays.toString(errors));
    assertThat(StatUtils.percentile(errors, 50)).isLessThanOrEqualTo(1.1 * 0.060);
  }

  @Test
  @Tag("long")
  void forecastsMackeyGlass() {
    Skill skill =
        measure(
            new LaterRows(DATA.resolve("MackeyGlass_t17.txt"), List.of(), 4000, 300, 100), "auto");

    assertThat(skill.error()).isLessThanOrEqualTo(1.1 * 2.0e-7); // Release 1.0.0's error.
  }

  /** The last figure is the error that release 1.0.0 had. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          sstoi.indices.txt,        --columns 10,                 425,  12, 1,  0.724
          hudson-bay-lynx-hare.csv, --columns 2:3,                16,   2,  1,  1.1013
          airquality_R.csv,         --columns 2:5,                122,  5,  1,  0.900
          """)
  void isNeverMuchWorseThanTheFirstRelease(
      String name, String reading, int rows, int horizon, int stride, double earlier) {
    LaterRows series =
        new LaterRows(DATA.resolve(name), List.of(reading.split(" ")), rows, horizon, stride);

    assertThat(measure(series, "auto", "--members", 100).error())
        .isLessThanOrEqualTo(1.1 * earlier);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          SN_m_tot_V2.0.csv,        --columns 4,                  2600, 24, 5,  0.243
          sstoi.indices.txt,        --columns 3:10,               425,  12, 1,  0.556
          co2_mm_mlo.txt,           --columns 4 --missing -99.99, 575,  24, 1,  0.0054
          vonKarman_a.dat,          --columns 2:10,               2400, 50, 10, 0.0017
          real_double_pend_h_1.txt, --columns 3:6,                1216, 10, 3,  0.103
          """)
  @Tag("long")
  void norOnTheLargerSeries(
      String name, String reading, int rows, int horizon, int stride, double earlier) {
    isNeverMuchWorseThanTheFirstRelease(name, reading, rows, horizon, stride, earlier);
  }

  @Test
  @Tag("long")
  void theDelayExampleHalvesTheErrorOfAnAutoregressionOnTheLaser() {
    Path model = folder.resolve("laser.rafda");
    LASER.fit(
        model, "--config", Path.of(System.getProperty("rafda.root"), "examples/fit-delay.yaml"));

    assertThat(LASER.score(model).error()).isLessThan(measure(LASER, "autoregression").error() / 2);
  }
}
