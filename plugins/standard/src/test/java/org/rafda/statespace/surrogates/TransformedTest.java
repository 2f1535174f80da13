package org.rafda.statespace.surrogates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.validation.Signals;

class TransformedTest {
  /** A transform that the project does not have, as a plugin would write it. */
  private static final class Logarithm implements ColumnTransform {
    @Override
    public int columns() {
      return 1;
    }

    @Override
    public boolean isPointwise() {
      return true;
    }

    @Override
    public Series apply(Series rows) {
      return rows.withValues(Arrays.stream(rows.column(0)).map(Math::log).toArray());
    }

    @Override
    public Problem apply(Problem problem) {
      return problem.withColumns(List.of("log"));
    }

    @Override
    public void apply(double[][] rows, double[][] transformed) {
      Arrays.setAll(transformed[0], p -> Math.log(rows[0][p]));
    }

    @Override
    public void restore(double[][] transformed, double[][] rows) {
      Arrays.setAll(rows[0], p -> Math.exp(transformed[0][p]));
    }

    @Override
    public double[] restore(double[] transformed) {
      return new double[] {Math.exp(transformed[0])};
    }
  }

  /** Holds the mean of its last four rows, which only {@code startAfter} can know. */
  private static final class Level implements Surrogate {
    @Override
    public int variables() {
      return 1;
    }

    @Override
    public int history() {
      return 4;
    }

    @Override
    public double[] startAfter(Series past) {
      return new double[] {Arrays.stream(past.state(past.rows() - 1, 4)).average().orElseThrow()};
    }

    @Override
    public Propagator propagator(int points) {
      return states -> {};
    }
  }

  @Test
  void aPowerLawIsLinearInLogarithms() {
    Series rows = Series.ofColumns(Signals.values(12, n -> Math.pow(50, Math.pow(0.8, n))));
    ColumnTransform logarithm = new Logarithm();
    Surrogate model =
        Transformed.learn(
            logarithm,
            run -> LinearModel.fit(run.trajectories(), 1, false, 0),
            logarithm.apply(Signals.training(1, rows)));

    assertThat(Signals.forecast(model, Series.ofColumns(new double[] {1e5}), 0, 2))
        .containsExactly(new double[] {1e4, Math.pow(10, 3.2)}, within(1e-5));
  }

  @Test
  void aModelStartsFromItsOwnHistoryWhateverIsAroundIt() {
    Series rows = Series.ofColumns(new double[] {100, 1, 2, 4, 8, 17});
    Training run = Signals.training(1, rows);
    Surrogate scaled = AffineTransform.standardising(unused -> new Level()).learn(run);
    Surrogate mean = Average.of(List.of(new Level(), scaled), new double[] {0.5, 0.5});

    for (Surrogate model : List.of(new Level(), scaled, mean)) {
      assertThat(Signals.forecast(model, rows, 0, 1)[0]).isCloseTo(31 / 4.0, within(1e-12));
    }
    assertThat(
            Signals.forecast(
                AffineTransform.differencing(unused -> new Level(), Set.of(0)).learn(run),
                rows,
                0,
                1))
        .containsExactly(17 + 4);
  }

  @Test
  void aModelThatTakesNoGapsIsGivenEstimatesOfThem() {
    Series rows = Series.ofColumns(new double[] {1, 2, Double.NaN, 4});

    assertThat(Signals.forecast(new Level(), rows, 0, 1)).containsExactly(2.5);
  }
}
