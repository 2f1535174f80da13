package org.rafda.engine.internal.study.truth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.engine.internal.study.Studies;
import org.rafda.engine.internal.study.ToyPlugin.Note;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.numerics.Dense;

class MeasuredSourceTest {
  @TempDir Path folder;

  /** Data row n, from 1 to 100, holds 10 n. */
  @BeforeEach
  void writeStudy() throws IOException {
    Files.writeString(
        folder.resolve("a.csv"),
        IntStream.rangeClosed(1, 100)
            .mapToObj(n -> 10 * n + "\n")
            .collect(Collectors.joining("", "v\n", "")));
    Files.writeString(
        folder.resolve("s.yaml"),
        "{data: {file: a.csv, columns: v, time: none}, learner: probe, metrics: probed}");
  }

  private Experiment experiment(int realisation, String... assignments) {
    Method method = new Studies().plan(folder.resolve("s.yaml"), assignments).methods().get(0);
    return method.source().experiment(method.draws(realisation), SharedWork.none());
  }

  private static List<HeldOut> heldOut(Experiment experiment, int window, int count, int steps) {
    return Studies.heldOut(experiment, new Note(0, 1, window, false), count, steps);
  }

  @Test
  void learnersSeeTheRowsBeforeTheCutAndOriginsRollThroughTheRest() {
    Experiment experiment = experiment(1);
    List<HeldOut> stretches = heldOut(experiment, 2, 4, 8);

    assertThat(experiment.training().get(0).rows()).isEqualTo(80);
    assertThat(stretches)
        .map(stretch -> stretch.start()[1])
        .containsExactly(800.0, 880.0, 910.0, 990.0);
    assertThat(stretches).map(stretch -> stretch.truth().rows()).containsExactly(9, 9, 9, 2);
    assertThat(heldOut(experiment, 1, 500, 1)).hasSize(20);
  }

  @Test
  void eachFoldTrainsOnAllTheRowsBeforeIt() {
    String folds = "data={held-out: 30, folds: 3}";

    assertThat(IntStream.rangeClosed(1, 4).mapToLong(r -> experiment(r, folds).problem().rows()))
        .containsExactly(70L, 80L, 90L, 70L);
    assertThat(heldOut(experiment(2, folds), 1, 2, 1))
        .map(stretch -> stretch.start()[0])
        .containsExactly(800.0, 880.0);
  }

  @Test
  void aGapInAWindowIsFilledAsForAForecastAndAGapInTheTruthIsKept() {
    List<HeldOut> stretches = heldOut(experiment(1, "data.missing=810"), 3, 100, 1);

    assertThat(stretches).hasSize(19);
    assertThat(stretches.get(0).truth().value(1, 0)).isNaN();
    assertThat(stretches.get(1).start())
        .containsExactly(new double[] {800, 810, 820}, within(0.01));
  }

  @Test
  void scalesAndNoiseComeFromTheTrainingRowsAlone() {
    double variance = 100 * (80 * 80 - 1) / 12.0;
    Experiment scaled = experiment(1, "data.standardise=true", "observations.noise-fraction=0.1");

    assertThat(
            experiment(1, "observations.noise-fraction=0.1")
                .problem()
                .noise()
                .orElseThrow()
                .variance(0))
        .isCloseTo(0.1 * variance, within(1e-8));
    assertThat(scaled.problem().noise().orElseThrow().variance(0)).isCloseTo(0.1, within(1e-12));
    assertThat(heldOut(scaled, 1, 1, 1).get(0).truth().value(1, 0))
        .isCloseTo((810 - 405) / Math.sqrt(variance), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "data.held-out=100, nothing to learn from",
    "data.folds=50, nothing to forecast",
    "data.held-out=95, too few rows",
    "data.rows=1:500, 100 data rows",
    "data.file=absent.csv, absent.csv",
    "observations.count=5, data.rows",
    "assimilation.members=5, measured data",
    "learner=true-model, with a system"
  })
  void refuses(String assignment, String reason) {
    assertThatThrownBy(() -> experiment(1, assignment))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  private void writeRows(IntToDoubleFunction value) throws IOException {
    Files.writeString(
        folder.resolve("a.csv"),
        IntStream.range(0, 100)
            .mapToObj(n -> value.applyAsDouble(n) + "\n")
            .collect(Collectors.joining("", "v\n", "")));
  }

  @Test
  void outliersAreNeitherLearnedNorScoredIfTheStudySaysSo() throws IOException {
    writeRows(n -> n == 40 || n == 90 ? 500 : Math.sin(0.3 * n));
    Experiment cleaned = experiment(1, "data.outliers=discount");

    assertThat(experiment(1).training().get(0).value(40, 0)).isEqualTo(500);
    assertThat(cleaned.training().get(0).value(40, 0)).isNaN();
    assertThat(heldOut(cleaned, 1, 1, 20).get(0).truth().value(11, 0)).isNaN();
  }

  @Test
  void anAngleIsLearnedAsItsCosineAndSine() throws IOException {
    writeRows(n -> 30 * n % 360);
    Experiment angles = experiment(1, "data.periodic=v=360");

    assertThat(angles.problem().columns()).containsExactly("cos(v)", "sin(v)");
    assertThat(angles.training().get(0).row(13))
        .containsExactly(new double[] {Math.sqrt(0.75), 0.5}, Offset.offset(1e-12));
  }

  @Test
  void aPositiveColumnIsShownNoLowerThanZeroWhileItsModelGoesOn() throws IOException {
    writeRows(n -> n % 2 == 0 ? 1 : -1);
    Surrogate flipping =
        new Surrogate() {
          @Override
          public int variables() {
            return 1;
          }

          @Override
          public Propagator propagator(int points) {
            return states -> states[0][0] *= -1;
          }
        };
    Surrogate scored = experiment(1, "data.positive=v").scored(flipping);

    double[][] state = Dense.transpose(new double[][] {scored.start(new double[] {2})});
    assertThat(Orbits.of(scored, state, List.of(Series.ofColumns(new double[3])), 2)[0])
        .isDeepEqualTo(new double[][] {{0}, {2}});
  }
}
