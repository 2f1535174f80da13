package org.rafda.forecasting.internal.baselines;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Training;
import org.rafda.numerics.RandomStreams;
import org.rafda.paper.internal.systems.Classical;

class MovingAverageTest {
  private final SharedWork shared = new SharedWork() {};

  private Training handedOn(int width, Series... trajectories) {
    List<Training> seen = new ArrayList<>();
    Learner spy =
        training -> {
          seen.add(training);
          return new TrueModel(Classical.lorenz63(), 1);
        };
    Problem problem = Problem.of(List.of(trajectories)).withNoise(Covariance.scalar(1, 0.6));
    new MovingAverage(width, spy)
        .learn(
            Training.of(problem, List.of(trajectories), RandomStreams.of(1, 1)).withShared(shared));
    return seen.get(0);
  }

  @Test
  void averagesNeighboursAndNeverFillsAGap() {
    Series rows = Series.ofColumns(new double[] {3, 0, 6, 9, NaN, 3, 3, 0}).withInterval(0.5);
    Training training = handedOn(3, rows, rows.slice(0, 2));

    assertThat(training.trajectories()).hasSize(1);
    assertThat(training.trajectories().get(0).column(0)).containsExactly(3, 5, NaN, NaN, NaN, 2);
    assertThat(training.trajectories().get(0).interval()).isEqualTo(0.5);
    assertThat(training.problem().rows()).isEqualTo(6);
    assertThat(training.problem().noise().orElseThrow().variance(0)).isCloseTo(0.2, within(1e-15));
  }

  @Test
  void sharesNoWorkWithMethodsThatSawTheRawRows() {
    assertThat(handedOn(3, Series.ofColumns(new double[9])).shared()).isNotSameAs(shared);
  }

  @Test
  void refusesAWidthThatLeavesNoStep() {
    assertThatThrownBy(() -> handedOn(4, Series.ofColumns(new double[4])))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("lower width");
  }
}
