package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.report.Findings;
import org.rafda.cli.testing.Simulated;
import org.rafda.cli.testing.Summary;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

/** Finding and fitting equations. It prints the figures that the manual quotes. */
class EquationsAcceptanceTest {
  private static final Path DATA = Path.of(System.getProperty("rafda.shared"), "data");
  private static final Path EXAMPLES = Path.of(System.getProperty("rafda.root"), "examples");

  @TempDir Path folder;

  /** The polynomial flows' equations, multiplied out: for each variable, coefficients and terms. */
  private static final Map<String, String> LAWS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry(
                  "lorenz63", "x: -10 x, 10 y; y: 28 x, -1 y, -1 x*z; z: -2.6666667 z, 1 x*y"),
              Map.entry("rossler", "x: -1 y, -1 z; y: 1 x, 0.2 y; z: 0.2 1, -5.7 z, 1 x*z"),
              Map.entry(
                  "aizawa",
                  "x: -0.7 x, -3.5 y, 1 x*z; y: 3.5 x, -0.7 y, 1 y*z; z: 0.6 1, 0.95 z, -0.3333333 z^3, -1 x^2, -1 y^2, -0.25 x^2*z, -0.25 y^2*z, 0.1 x^3*z"),
              Map.entry("arneodo", "x: 1 y; y: 1 z; z: 5.5 x, -4.5 y, -1 z, -1 x^3"),
              Map.entry("chen", "x: -35 x, 35 y; y: -7 x, 28 y, -1 x*z; z: -3 z, 1 x*y"),
              Map.entry(
                  "halvorsen",
                  "x: -1.27 x, -4 y, -4 z, -1 y^2; y: -4 x, -1.27 y, -4 z, -1 z^2; z: -4 x, -4 y, -1.27 z, -1 x^2"),
              Map.entry(
                  "hindmarsh-rose",
                  "x: -1 x, 33.33333 y, 33.33333 z, 33.33333 x^2, -16.33333 x^3; y: 1 z, -0.49 x^3; z: 0.04025 1, -1.25 x, -1.25 z"),
              Map.entry(
                  "hyper-lorenz",
                  "x: -10 x, 10 y, 1 w; y: 28 x, -1 y, -1 x*z; z: -2.667 z, 1 x*y; w: 1.1 w, -1 x*z"),
              Map.entry(
                  "hyper-qi",
                  "x: -50 x, 50 y, 1 y*z; y: 24 x, 24 y, -1 x*z; z: -13 z, -33 w, 1 x*y; w: 30 z, -8 w, 1 x*y"),
              Map.entry(
                  "lorenz84",
                  "x: 1.8 1, -0.2 x, -1 y^2, -1 z^2; y: 1 1, -1 y, 1 x*y, -4 x*z; z: -1 z, 4 x*y, 1 x*z"),
              Map.entry(
                  "lorenz-stenflo",
                  "x: -2 x, 2 y, 1.5 w; y: 26 x, -1 y, -1 x*z; z: -0.7 z, 1 x*y; w: -1 x, -2 w"),
              Map.entry("rucklidge", "x: -2 x, 6.7 y, -1 y*z; y: 1 x; z: -1 z, 1 y^2"),
              Map.entry("sprott-jerk", "x: 1 y; y: 1 z; z: -1 x, -2.017 z, 1 y^2")));

  private static final String RING =
      "x1: 8 1, -1 x1, 1 x2*x5, -1 x4*x5; x2: 8 1, -1 x2, 1 x1*x3, -1 x1*x5; x3: 8 1, -1 x3, 1 x2*x4, -1 x1*x2; "
          + "x4: 8 1, -1 x4, 1 x3*x5, -1 x2*x3; x5: 8 1, -1 x5, 1 x1*x4, -1 x3*x4";

  private static Map<String, Double> coefficients(String law) {
    Map<String, Double> terms = new HashMap<>();
    for (String equation : law.split("; ", -1)) {
      String[] sides = equation.split(": ", -1);
      for (String term : sides[1].split(", ", -1)) {
        String[] factors = term.split(" ", -1);
        terms.put(sides[0] + ": " + factors[1], Double.parseDouble(factors[0]));
      }
    }
    return terms;
  }

  /** Returns the terms that are found in 4,000 rows; none if the model has no short equations. */
  private Map<String, Double> found(String system, String observations, int realisation) {
    Model model =
        Rafda.create()
            .withFindings(Findings.ignored())
            .with("learner", "variational")
            .with("calibration", Map.of("refit", false, "assimilate", false))
            .with("horizon", 1)
            .fit(Simulated.of(folder, system, "{count: 4000, " + observations + "}", realisation));
    try {
      return model.equations().terms().stream()
          .collect(
              Collectors.toMap(
                  term -> term.variable() + ": " + term.term(), Equations.Term::value));
    } catch (InvalidInputException none) {
      return Map.of();
    }
  }

  /** Returns the norm of the coefficients' errors, over that of the true ones. */
  private static double error(Map<String, Double> found, Map<String, Double> truth) {
    double squares =
        Stream.concat(found.keySet().stream(), truth.keySet().stream())
            .distinct()
            .mapToDouble(
                term -> Math.pow(found.getOrDefault(term, 0.0) - truth.getOrDefault(term, 0.0), 2))
            .sum();
    return Math.sqrt(squares / truth.values().stream().mapToDouble(x -> x * x).sum());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"lorenz63|0.02", "rossler|0.1", "{type: lorenz96, size: 5, forcing: 8}|0.04"})
  void findsExactlyTheTrueTerms(String system, double interval) {
    Map<String, Double> truth = coefficients(LAWS.getOrDefault(system, RING));

    List<Map<String, Double>> fits =
        IntStream.rangeClosed(1, 10)
            .mapToObj(
                realisation ->
                    found(system, "dt: " + interval + ", noise-fraction: 0.0025", realisation))
            .toList();

    long exact = fits.stream().filter(found -> found.keySet().equals(truth.keySet())).count();
    double worst = fits.stream().mapToDouble(found -> error(found, truth)).max().orElseThrow();
    System.out.println(
        system + ": exact in " + exact + " of 10, with a relative error of at most " + worst);
    assertThat(exact).isGreaterThanOrEqualTo(9);
    assertThat(worst).isLessThan(0.01);
  }

  @Test
  @Tag("long")
  void beatsWeakSindyOverThePolynomialSystems() {
    Map<String, Double> errors = new TreeMap<>();
    LAWS.forEach(
        (system, law) ->
            errors.put(system, error(found(system, "noise-fraction: 1e-4", 1), coefficients(law))));

    System.out.println("relative errors at 1% noise: " + errors);
    assertThat(errors.values().stream().sorted().toList().get(errors.size() / 2)).isLessThan(0.004);
  }

  @Test
  void fitsLotkaVolterraToThePelts() {
    Rafda rafda = Rafda.create().withConfig(EXAMPLES.resolve("fit-lotka-volterra.yaml"));
    double[] published = {0.540, 0.0272, 0.796, 0.0237};

    List<Equations.Term> unknowns =
        rafda.fit(rafda.read(DATA.resolve("hudson-bay-lynx-hare.csv"))).equations().terms();

    System.out.println(unknowns);
    assertThat(IntStream.range(0, 4).mapToObj(u -> unknowns.get(u).value() / published[u]))
        .allSatisfy(ratio -> assertThat(ratio).isBetween(0.75, 1.25));
  }

  @Test
  @Tag("long")
  void theDoublePendulumsEquationsForecastTheOtherTrial() {
    List<Series> trials =
        Rafda.create()
            .read(DATA.resolve("real_double_pend_h_1.txt"), Map.of("columns", "3,4"))
            .stream()
            .map(trial -> trial.withColumns(List.of("a1", "a2")))
            .toList();
    Series other = trials.get(1);

    double[] errors =
        Stream.of(
                Rafda.create().withConfig(EXAMPLES.resolve("fit-double-pendulum.yaml")),
                Rafda.create().with("learner", "autoregression"))
            .map(
                rafda ->
                    rafda.withFindings(Findings.ignored()).with("horizon", 50).fit(trials.get(0)))
            .mapToDouble(
                model ->
                    IntStream.iterate(200, seen -> seen + 50 <= other.rows(), seen -> seen + 10)
                        .filter(seen -> other.isComplete(seen - 1))
                        .mapToDouble(
                            seen ->
                                Math.pow(
                                    Simulated.distance(
                                        model.forecast(other.slice(0, seen), 50),
                                        other.slice(seen, seen + 50)),
                                    2))
                        .average()
                        .orElseThrow())
            .toArray();

    System.out.println(
        "squared errors of the equations and the autoregression: " + Arrays.toString(errors));
    assertThat(errors[0]).isLessThan(errors[1] / 3);
  }

  @Test
  void knowingMostOfTheLawBeatsLearningItAll() throws IOException {
    Summary summary = Summary.ofRun(folder, EXAMPLES.resolve("grey-box.yaml"), "realisations=2");

    assertThat(summary.mean("grey-box", "valid-prediction-time"))
        .isGreaterThanOrEqualTo(1.3 * summary.mean("black-box", "valid-prediction-time"));
  }
}
