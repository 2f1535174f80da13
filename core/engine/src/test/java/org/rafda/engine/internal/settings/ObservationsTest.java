package org.rafda.engine.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.truth.Simulation;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;

class ObservationsTest {
  private final Registry registry = Registry.load(List.of());
  private final Mistakes mistakes = new Mistakes();

  private Mapping yaml(String text) {
    return YamlReader.read(text, "s.yaml", mistakes);
  }

  private Observations observations(String text) {
    return new Assembly(registry, yaml(""), mistakes)
        .bind(yaml(text), "", Observations.class)
        .orElseThrow();
  }

  private Problem problem(String system, String text) {
    DynamicalSystem built =
        new Assembly(registry, yaml("system: " + system), mistakes).system().orElseThrow();
    return new Simulation(
            built,
            observations(text),
            dt ->
                List.of(
                    Series.ofColumns(
                        new double[] {-2, 2, -2, 2},
                        new double[] {-4, 4, 0, 0},
                        new double[] {-4, 4, -4, 4})),
            mistakes.at(yaml(text), Observations.KEY))
        .problem();
  }

  private Covariance noise(String variance) {
    return problem("lorenz63", "{dt: 1, variables: [x, y], noise-variance: " + variance + "}")
        .noise()
        .orElseThrow();
  }

  @Test
  void countIsStepsAndVariablesAreNamesOrNumbers() {
    Problem problem = problem("lorenz63", "{dt: 0.02, count: 4000, variables: [3, x]}");
    assertThat(problem.rows()).isEqualTo(4001);
    assertThat(problem.interval()).isEqualTo(0.02);
    assertThat(problem.columns()).containsExactly("z", "x");
    assertThat(problem.noise().orElseThrow().variance(1)).isZero();
  }

  @Test
  void noiseIsAScalarAListOrAMatrix() {
    assertThat(noise("0.2").variance(1)).isEqualTo(0.2);
    assertThat(noise("[0.2, 0.3]").variance(1)).isEqualTo(0.3);
    assertThat(noise("[[2, -1], [-1, 3]]").entry(0, 1)).isEqualTo(-1);
    assertThat(mistakes.count()).isZero();
  }

  @Test
  void aSystemMaySupplyTheInterval() {
    assertThat(problem("lorenz63", "{count: 5}").interval()).isEqualTo(0.02);
    assertThat(mistakes.count()).isZero();
    problem("lorenz96-two-scale", "{count: 5}");
    assertThatThrownBy(mistakes::throwIfAny).hasMessageContaining("observations.dt: missing");
  }

  @Test
  void aSubsetKeepsTheSystemsDistances() {
    Problem problem = problem("{type: lorenz96, size: 10}", "{dt: 1, variables: [1, 4, 10]}");
    assertThat(problem.geometry().orElseThrow().distance(0, 1)).isEqualTo(3);
    assertThat(problem.geometry().orElseThrow().distance(0, 2)).isEqualTo(1);
  }

  @Test
  void aFractionIsOfEachColumnsVariance() {
    Series series = Series.ofColumns(new double[] {-2, Double.NaN, 2}, new double[] {0, 3, 6});
    Covariance noise =
        observations("noise-fraction: 0.5")
            .problem(List.of(series), mistakes.at(yaml(""), ""))
            .noise()
            .orElseThrow();
    assertThat(List.of(noise.variance(0), noise.variance(1))).containsExactly(2.0, 3.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {dt: 1, variables: [w]}                                      | unknown variable 'w'
          {dt: 1, variables: [0]}                                      | a number from 1 to 3
          {dt: 1, variables: [x, 1]}                                   | 'x' is listed twice
          {dt: 1, variables: []}                                       | at least one variable
          {dt: 1, noise-fraction: 0.1, noise-variance: 1}              | not both
          {dt: 1, noise-variance: -1}                                  | zero or positive
          {dt: 1, noise-variance: [1, 2]}                              | 2 variables, but 3
          {dt: 1, variables: [x, y], noise-variance: [[1, 2], [2, 1]]} | positive definite
          {dt: 1, variables: [x, y], noise-variance: [[1, 0], [1, 1]]} | symmetric
          {dt: 1, variables: [x, y], noise-variance: [[1, 0], [1]]}    | square
          """)
  void objects(String text, String words) {
    problem("lorenz63", text);
    assertThatThrownBy(mistakes::throwIfAny).hasMessageContainingAll("observations.", words);
  }
}
