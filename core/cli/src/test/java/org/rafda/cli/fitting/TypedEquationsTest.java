package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.cli.internal.Outcome;
import org.rafda.cli.testing.Csv;
import org.rafda.cli.testing.FormatOneModels;
import org.rafda.cli.testing.Simulated;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

/** Fits to x = exp(−t/10) cos 2t, which solves x″ = −4.01 x − 0.2 x′, and to a pendulum. */
class TypedEquationsTest {
  private static final String SPRING =
      "model: {type: equations, unknowns: {k: 3, c: 0.3}, equations: {x: v, v: -k*x - c*v}}\n";
  private static final String PENDULUM =
      "{type: equations, start: {x: 2.8, v: 0}, equations: {x: v, v: -3*sin(x)}}";
  private static final String SWINGS = "{dt: 0.1, count: 500, noise-variance: 1e-4}";

  @TempDir Path folder;

  private Path spring() {
    Random random = new Random(1);
    return Csv.write(
        folder.resolve("spring.csv"),
        "t,x",
        IntStream.range(0, 400)
            .mapToDouble(n -> n / 20.0)
            .mapToObj(
                t ->
                    new double[] {
                      t, random.nextGaussian(Math.exp(-t / 10) * Math.cos(2 * t), 0.01)
                    })
            .toArray(double[][]::new));
  }

  private Outcome fit(String config) throws IOException {
    return Outcome.of(
        "fit",
        spring(),
        "--config",
        Files.writeString(folder.resolve("fit.yaml"), config),
        "--out",
        model());
  }

  private Path model() {
    return folder.resolve("model.rafda");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "variational", "ekf", "rafda"})
  void everyLearnerFindsTheUnknownsAndTheHiddenVariable(String learner) throws IOException {
    Outcome fitted = fit(SPRING + "learner: " + learner);
    assertThat(fitted.code()).as(fitted.err()).isZero();

    Csv unknowns = Csv.of("equations", model(), "--csv");
    Csv states = Csv.of("assimilate", model(), spring());

    assertThat(unknowns.header()).containsExactly("variable", "term", "value", "sd");
    assertThat(unknowns.lines())
        .extracting(line -> line.get(0) + line.get(1))
        .containsExactly("k", "c");
    assertThat(unknowns.column("value")).containsExactly(new double[] {4.01, 0.2}, within(0.03));
    assertThat(unknowns.column("sd")[0]).isBetween(1e-4, 0.1);
    assertThat(states.header()).containsExactly("row", "x", "x_sd", "v", "v_sd");
    assertThat(states.column("v")[100])
        .isCloseTo(-Math.exp(-0.5) * (0.1 * Math.cos(10) + 2 * Math.sin(10)), within(0.03));
    assertThat(Csv.of("forecast", model(), spring(), "--steps", 1, "--every", 2.05).column("x"))
        .containsExactly(new double[] {Math.exp(-2.2) * Math.cos(44)}, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"variational", "ekf", "rafda"})
  void moreRowsNarrowTheUnknowns(String learner) {
    Series rows = Rafda.create().read(spring()).get(0);
    Model early =
        Simulated.configured(folder, SPRING + "learner: " + learner).fit(rows.slice(0, 100));

    Equations.Term before = early.equations().terms().get(0);
    Equations.Term after = early.update(rows.slice(100, 400)).equations().terms().get(0);

    assertThat(after.deviation()).isLessThan(before.deviation());
    assertThat(after.value()).isCloseTo(4.01, within(0.03));
  }

  @Test
  void warnsOfUnknownsThatOnlyActTogether() throws IOException {
    Outcome fitted =
        fit(
            "model: {type: equations, unknowns: {k: 3, m: 1, c: 0.3}, equations: {x: v, v: -k/m*x - c*v}}");

    assertThat(fitted.err()).contains("the data do not fix k, m:");
  }

  @Test
  void reportsEveryMistakeAtOnce() throws IOException {
    Outcome fitted =
        fit(
            "model:\n  type: equations\n  unknowns: {stiff: 3}\n  equations:\n    x: (v\n    v: -stif*x\n");

    assertThat(fitted.code()).isEqualTo(2);
    assertThat(fitted.err())
        .contains("fit.yaml:5", "never closed", "fit.yaml:6", "did you mean 'stiff'");
    assertThat(model()).doesNotExist();
  }

  @Test
  void anotherLearnerNamesThoseThatFitEquations() throws IOException {
    assertThat(fit(SPRING + "learner: ridge").err())
        .contains("these can: auto, ekf, rafda, variational");
  }

  @ParameterizedTest
  @ValueSource(strings = {"variational", "ekf", "rafda"})
  void aLearnedTermStandsInForTheSine(String learner) {
    Series rows = Simulated.of(folder, PENDULUM, SWINGS, 1);
    Model model =
        Simulated.configured(
                folder,
                "model: {type: equations, equations: {x: v, v: learned(x)}}\nfeatures: {type: tanh, size: 30}\nlearner: "
                    + learner)
            .fit(rows.slice(0, 480));
    model.save(model());

    Series forecast = Rafda.create().load(model()).forecast(rows.slice(0, 480), 20);

    assertThat(Simulated.distance(forecast, rows.slice(480, 500))).isLessThan(0.1);
    assertThat(model.equations().lines()).anyMatch(line -> line.contains("learned(x)"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCandidateTermIsFoundAndPrintedInTheUnitsOfTheData(boolean standardise) {
    Equations found =
        Rafda.create()
            .with("standardise", standardise)
            .with("learner", Map.of("type", "variational", "terms", List.of("sin(x)")))
            .fit(Simulated.of(folder, PENDULUM, SWINGS, 1))
            .equations();

    assertThat(found.terms())
        .extracting(term -> term.variable() + ": " + term.term())
        .containsExactly("x: v", "v: sin(x)");
    assertThat(found.terms().stream().mapToDouble(Equations.Term::value).toArray())
        .containsExactly(new double[] {1, -3}, within(0.01));
  }

  @Test
  void randomFeaturesHaveNoShortEquations() {
    Outcome outcome = Outcome.of("equations", FormatOneModels.file("ridge"));

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("no short equations");
  }
}
