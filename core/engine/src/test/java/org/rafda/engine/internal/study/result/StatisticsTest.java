package org.rafda.engine.internal.study.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.rafda.api.run.Trial;
import org.rafda.engine.CollectedFindings;

class StatisticsTest {
  /** Student's own sleep data: the paired differences, and the interval that textbooks give. */
  @Test
  void matchesStudentsSleepData() {
    Statistics gain = Statistics.of(1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4, Double.NaN);

    assertThat(gain.n()).isEqualTo(10);
    assertThat(new double[] {gain.mean(), gain.median(), gain.sd(), gain.low(), gain.high()})
        .containsExactly(new double[] {1.58, 1.3, 1.229995, 0.7001142, 2.4598858}, within(1e-6));
  }

  @Test
  void oneValueHasNoSpreadAndNoneHasNoMean() {
    assertThat(Statistics.of(3))
        .isEqualTo(new Statistics(1, 3, 3, Double.NaN, Double.NaN, Double.NaN));
    assertThat(Statistics.of().mean()).isNaN();
  }

  @Test
  void aFailureWithNoLeadTimeCountsAtEveryLeadTime() {
    Variant variant = new Variant("a", List.of());
    Measure metric = new Measure("m", "", "lead", OptionalDouble.empty());
    Layout layout = new Layout(List.of(), List.of(variant), List.of(metric), 2, Set.of());
    List<Outcome> trials =
        List.of(
            outcome(new Reading("m", OptionalDouble.empty(), Double.NaN, "broke")),
            outcome(new Reading("m", OptionalDouble.of(1), 5, Reading.OK)));

    List<Summary> rows =
        new StudyResults("s", "", Map.of(), layout, Map.of(variant, trials), List.of()).summary();

    assertThat(rows).map(Summary::at).containsExactly(OptionalDouble.of(1));
    assertThat(rows.get(0).failed()).isEqualTo(1);
    assertThat(rows.get(0).values()).containsExactly(Double.NaN, 5.0);
  }

  @Test
  void decimalsReadBackExactly() {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      double value = Math.scalb(random.nextGaussian(), random.nextInt(200) - 100);
      assertThat(Double.parseDouble(Decimals.exact(value))).isEqualTo(value);
    }
    assertThat(
            List.of(
                Decimals.exact(1200),
                Decimals.exact(0.1),
                Decimals.place(OptionalDouble.of(3 * 0.1))))
        .containsExactly("1200", "0.1", "0.3");
  }

  private static Outcome outcome(Reading reading) {
    return new Outcome(Trial.of(0, 1), List.of(reading), 0, 0, new CollectedFindings(), true);
  }
}
