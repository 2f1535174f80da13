package org.rafda.statespace.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.api.Test;

class RandomSignalsTest {
  private static final int ROWS = 1 << 16;
  private static final int ROWS_IN_A_UNIT = 8;

  private static double[] sampled(DoubleBinaryOperator signal) {
    return IntStream.range(0, ROWS)
        .mapToDouble(n -> signal.applyAsDouble((double) n / ROWS_IN_A_UNIT - 100, 7))
        .toArray();
  }

  @Test
  void bothHaveMeanZeroAndVarianceOne() {
    for (double[] values : List.of(sampled(RandomSignals::smooth), sampled(RandomSignals::steps))) {
      assertThat(StatUtils.mean(values)).isCloseTo(0, within(0.04));
      assertThat(StatUtils.variance(values)).isCloseTo(1, within(0.05));
    }
  }

  @Test
  void aSmoothSignalHasAFlatBandAndNextToNothingAboveIt() {
    Complex[] spectrum =
        new FastFourierTransformer(DftNormalization.UNITARY)
            .transform(sampled(RandomSignals::smooth), TransformType.FORWARD);
    double[] power =
        Arrays.stream(spectrum).mapToDouble(c -> 2 * c.abs() * c.abs() / ROWS).toArray();
    int tenth = ROWS / ROWS_IN_A_UNIT / 10;

    assertThat(StatUtils.sum(power, 0, 2 * tenth)).isCloseTo(0.4, within(0.05));
    assertThat(StatUtils.sum(power, 2 * tenth, 2 * tenth)).isCloseTo(0.4, within(0.05));
    assertThat(StatUtils.sum(power, 7 * tenth, ROWS / 2 - 7 * tenth)).isLessThan(0.001);
  }

  @Test
  void stepsHoldEachLevelForOneUnit() {
    double[] values = sampled(RandomSignals::steps);

    assertThat(
            IntStream.range(1, ROWS)
                .filter(n -> values[n] != values[n - 1])
                .map(n -> n % ROWS_IN_A_UNIT)
                .distinct())
        .hasSize(1);
    assertThat(Arrays.stream(values).distinct().count())
        .isCloseTo((long) ROWS / ROWS_IN_A_UNIT, within(1L));
  }

  @Test
  void everyCallIsIndependentOfTheOthers() {
    Map<String, Expression> trees =
        new EquationReader()
            .readSignals(
                "inputs", Map.of("a", "smooth(1)", "b", "smooth(1)", "c", "smooth(1) - smooth(1)"));
    double[][] values = new double[3][10_000];
    BatchFunction.compile(
            List.of(trees.get("a"), trees.get("b"), trees.get("c")),
            List.of(RandomSignals.TIME, RandomSignals.SEED))
        .evaluate(
            new double[][] {
              IntStream.range(0, 10_000).asDoubleStream().toArray(), new double[10_000]
            },
            values);

    assertThat(new PearsonsCorrelation().correlation(values[0], values[1]))
        .isCloseTo(0, within(0.04));
    assertThat(StatUtils.variance(values[2])).isCloseTo(2, within(0.15));
  }
}
