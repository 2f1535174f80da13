package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

/** Laws from clean, short or loosely solved records, with no settings. */
class DiscoveryAcceptanceTest {
  private static final Path CASES = Path.of(System.getProperty("rafda.shared"), "modelling");
  private static final Pattern NUMBER = Pattern.compile("\\d+\\.\\d+");

  private static List<Double> numbers(String law) {
    return NUMBER.matcher(law).results().map(it -> Double.valueOf(it.group())).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "noise-free, dx/dt = 1.0*y; dy/dt = -1.0*x + 1.5*y - 1.5*x^2*y",
    "loose-solver, dx/dt = 1.0*y; dy/dt = -1.0*x + 1.5*y - 1.5*x^2*y",
    "pendulum, dangle/dt = 1.0*speed; dspeed/dt = -0.15*speed - 4.0*sin(angle)",
    "enzyme, ds/dt = -1.5*s/(0.8 + s)"
  })
  void findsExactlyTheTrueTerms(String name, String law) {
    Rafda rafda =
        Rafda.create()
            .withFindings(Findings.ignored())
            .with("learner", "variational")
            .with("calibration", Map.of("refit", false, "assimilate", false))
            .with("horizon", 1);

    String found =
        String.join("; ", rafda.fit(rafda.read(CASES.resolve(name + ".csv"))).equations().lines());

    assertThat(NUMBER.matcher(found).replaceAll("k"))
        .isEqualTo(NUMBER.matcher(law).replaceAll("k"));
    assertThat(numbers(found))
        .zipSatisfy(
            numbers(law),
            (value, truth) -> assertThat(value).isCloseTo(truth, withinPercentage(2)));
  }

  @Test
  void aChaoticMapIsNotPassedOffAsNoiseAboutAConstant() {
    double[] rows = DoubleStream.iterate(0.3, x -> 3.9 * x * (1 - x)).limit(103).toArray();
    Random random = new Random(1);
    Series seen =
        Series.ofColumns(
            Arrays.stream(rows, 0, 100).map(x -> x + 1e-4 * random.nextGaussian()).toArray());

    Model model =
        Rafda.create()
            .withFindings(Findings.ignored())
            .with("learner", "variational")
            .with("features", Map.of("type", "polynomial", "degree", 2))
            .with("horizon", 20)
            .fit(seen);

    assertThat(model.forecast(seen, 3).column(0))
        .containsExactly(Arrays.copyOfRange(rows, 100, 103), within(0.01));
  }

  @Test
  void aLawWithNoTermsIsSavedAndOpened(@TempDir Path folder) {
    Random random = new Random(1);
    Series noise =
        Series.ofColumns(DoubleStream.generate(random::nextGaussian).limit(100).toArray());
    Rafda rafda =
        Rafda.create()
            .withFindings(Findings.ignored())
            .with("learner", Map.of("type", "variational", "forbid", Map.of("x", List.of("1"))));
    Model model = rafda.fit(noise.withColumns(List.of("x")));
    model.save(folder.resolve("still.rafda"));

    assertThat(rafda.load(folder.resolve("still.rafda")).equations().terms()).isEmpty();
  }
}
