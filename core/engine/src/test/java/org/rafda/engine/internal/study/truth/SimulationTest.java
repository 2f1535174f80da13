package org.rafda.engine.internal.study.truth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rafda.engine.internal.study.Studies.TOY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.Series;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.SharedWork;
import org.rafda.engine.internal.study.Studies;
import org.rafda.engine.internal.study.ToyPlugin.Note;
import org.rafda.engine.internal.study.plan.Method;

class SimulationTest {
  private static Experiment experiment(String observations) {
    Method method = new Studies().plan(TOY, "observations=" + observations).methods().get(0);
    return method.source().experiment(method.draws(1), SharedWork.none());
  }

  private static Series training(String observations) {
    return experiment(observations).training().get(0);
  }

  @Test
  void noiseHasItsCovarianceAndValuesAreMissingAtTheirRate() {
    Series clean = training("{count: 20000}");
    Series noisy =
        training("{count: 20000, noise-variance: [[4, -1.5], [-1.5, 1]], missing-fraction: 0.1}");
    int[] whole = IntStream.range(0, noisy.rows()).filter(noisy::isComplete).toArray();
    double[][] moments = new double[2][2];
    for (int n : whole) {
      for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
          moments[i][j] +=
              (noisy.value(n, i) - clean.value(n, i))
                  * (noisy.value(n, j) - clean.value(n, j))
                  / whole.length;
        }
      }
    }

    assertThat(noisy.rows()).isEqualTo(20_001);
    assertThat(whole.length / 20_001.0).isCloseTo(0.81, within(0.01));
    assertThat(moments[0]).containsExactly(new double[] {4, -1.5}, within(0.15));
    assertThat(moments[1]).containsExactly(new double[] {-1.5, 1}, within(0.07));
  }

  @Test
  void aShorterRecordOfFewerVariablesHasTheSameNoiseAndGaps() {
    Series all = training("{count: 50, noise-variance: 2, missing-fraction: 0.2}");
    Series some = training("{count: 30, noise-variance: 2, missing-fraction: 0.2, variables: [y]}");

    assertThat(some.columns()).containsExactly("y");
    assertThat(some.column(0)).isEqualTo(Arrays.copyOf(all.column(1), 31));
  }

  @Test
  void heldOutStretchesAreCleanIndependentAndTheSameForAnyWindowOrLength() {
    Experiment experiment = experiment("{noise-variance: 1, variables: [y]}");
    List<HeldOut> brief = Studies.heldOut(experiment, new Note(0, 1, 1, false), 3, 1);
    List<HeldOut> longer = Studies.heldOut(experiment, new Note(0, 1, 3, false), 3, 3);
    double y = brief.get(2).start()[0];

    assertThat(longer.get(2).start()).containsExactly(y - 4, y - 2, y);
    assertThat(longer.get(2).truth().column(0)).containsExactly(y, y + 2, y + 4, y + 6);
    assertThat(brief.get(0).start()[0]).isNotEqualTo(y);
    assertThat(Math.abs(experiment.training().get(0).value(0, 0) - brief.get(0).start()[0]))
        .isGreaterThan(1000);
    assertThat(Studies.heldOut(experiment, new Note(0, 1, 1000, false), 1, 1).get(0).start())
        .hasSize(1000)
        .isSorted();
  }

  @Test
  void theTrueModelStartsFromTheWholeStateAndIsScoredOnEveryResolvedVariable() {
    HeldOut stretch =
        Studies.heldOut(experiment("{variables: [y]}"), new Note(0, 2, 1, true), 1, 2).get(0);
    double x = stretch.start()[0];

    assertThat(stretch.start()).containsExactly(x, 2 * x, 3 * x);
    assertThat(stretch.truth().row(2)).containsExactly(x + 2, 2 * x + 4);
  }
}
