package org.rafda.statespace.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.statespace.surrogates.Gaps;
import org.rafda.statespace.surrogates.LinearModel;

class GapsTest {
  private static final double[] WAVES =
      Signals.values(600, n -> StrictMath.sin(0.7 * n) + StrictMath.cos(0.23 * n));

  @Test
  void recoversWavesThatAStraightLineWouldMiss() {
    double[] holed =
        Signals.values(600, n -> n > 20 && (n % 29 < 2 || n == 599) ? Double.NaN : WAVES[n]);

    assertThat(Gaps.fill(holed)).containsExactly(WAVES, within(0.02));
  }

  @Test
  void bridgesShortGapsOnlyAndLeavesTheEndsOpen() {
    double[] holed = WAVES.clone();
    Arrays.fill(holed, 100, 108, Double.NaN);
    Arrays.fill(holed, 200, 209, Double.NaN);
    holed[599] = Double.NaN;
    List<Series> seen = new ArrayList<>();
    Learner spy =
        training -> {
          seen.addAll(training.trajectories());
          return LinearModel.persistence(1);
        };

    Gaps.bridging(spy).learn(Signals.training(1, Series.ofColumns(holed)));

    assertThat(IntStream.range(0, 600).filter(n -> !seen.get(0).isComplete(n)))
        .containsExactly(200, 201, 202, 203, 204, 205, 206, 207, 208, 599);
    assertThat(seen.get(0).value(99, 0)).isEqualTo(WAVES[99]);
  }
}
