package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.cli.testing.Simulated;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

/** Ordinary problems give SciPy's maximum likelihood, and intervals hold what they claim. */
class ExactFitAcceptanceTest {
  private static final Path CASES = Path.of(System.getProperty("rafda.shared"), "modelling");

  @TempDir Path folder;

  /** Each value is followed by its tolerance. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          outbreak,     1.30 0.32 0.45 0.11
          known-start,  0.584 0.007 0.1537 0.001 2.754 0.014
          heater,       0.2999 0.0015 5.99 0.03
          proportional, 1.498 0.008 0.1999 0.0012 0.00989 0.00016
          log-normal,   0.802 0.011 2.26e7 0.13e7
          poisson,      0.5024 0.0055 0.51 0.1
          given-sd,     0.2509 0.0016 7.985 0.04
          switch,       2.038 0.014 0.3591 0.0028 7.301 0.037
          schedule,     1.6 0.008 0.6973 0.0042 0.3556 0.0018
          few-rows,     0.04194 0.00047
          replicates,   0.715 0.011 1.597 0.008
          stiff,        0.04713 0.00056 7500 100
          rare-sensor,  0.3007 0.0015 0.1193 0.0006
          subjects,     0.295 0.0021 18.2 0.1 27.38 0.15 40.94 0.25 55.18 0.38
          """)
  void givesTheRightValuesWithNoWarning(String name, String right) {
    Rafda rafda = Rafda.create().withConfig(CASES.resolve(name + ".yaml"));
    Map<String, String> options = name.equals("heater") ? Map.of("inputs", "power") : Map.of();

    Model model = rafda.fit(rafda.open(List.of(CASES.resolve(name + ".csv")), options));

    double[] wanted = Arrays.stream(right.split(" ")).mapToDouble(Double::parseDouble).toArray();
    List<Equations.Term> terms = model.equations().terms();
    assertThat(model.warnings()).isEmpty();
    assertThat(terms).hasSize(wanted.length / 2);
    for (int u = 0; u < terms.size(); u++) {
      assertThat(terms.get(u).value()).isCloseTo(wanted[2 * u], within(wanted[2 * u + 1]));
    }
  }

  @Test
  @Tag("long")
  void nineInTenIntervalsHoldTheRatesOfAnOutbreak() {
    String equations = "equations: {S: -beta*S*I/1200, I: beta*S*I/1200 - gamma*I}";
    Series truth =
        Simulated.of(
            folder,
            "{type: equations, parameters: {beta: 1.55, gamma: 0.42}, start: {S: 1196, I: 4}, scatter: 0, "
                + equations
                + "}",
            "{dt: 1, count: 15, variables: [I]}",
            1);
    Rafda rafda =
        Simulated.configured(
            folder,
            "observations: {errors: poisson}\nmodel: {type: equations, unknowns: {beta: 2, gamma: 0.6, seeded: 10}, initial: {S: 1200 - seeded, I: seeded}, "
                + equations
                + "}");
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
    List<List<Equations.Term>> fits = new ArrayList<>();
    for (int outbreak = 0; outbreak < 100; outbreak++) {
      double[] counts = Arrays.stream(truth.column(0)).map(random::nextPoisson).toArray();
      fits.add(rafda.fit(truth.withValues(counts)).equations().terms());
    }

    double[] rates = {1.55, 0.42};
    for (int u : new int[] {0, 1}) {
      long held =
          fits.stream()
              .filter(fit -> fit.get(u).low() <= rates[u] && rates[u] <= fit.get(u).high())
              .count();
      System.out.println(fits.get(0).get(u).term() + " is in " + held + " of 100 intervals");
      assertThat(held).isBetween(85L, 95L);
    }
  }
}
