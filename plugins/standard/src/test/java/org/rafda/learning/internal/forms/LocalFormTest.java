package org.rafda.learning.internal.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.Grid;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.learning.internal.features.PolynomialMap;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.paper.internal.RidgeLearner;

class LocalFormTest {
  private static final int ROWS = 6;
  private static final int COLUMNS = 7;

  /** A channel, periodic along each row, with an island of one point. */
  private static final Grid CHANNEL =
      Grid.of(ROWS, COLUMNS).withWrapping(false, true).withFields(2).withMask(p -> p == 17);

  /** The first field is 0 on every wall; the second is carried down the rows and has no walls. */
  private static double[] step(double[] state) {
    double[][][] at = new double[2][ROWS + 2][COLUMNS];
    for (int c = 0; c < state.length; c++) {
      at[c % 2][CHANNEL.point(c) / COLUMNS + 1][CHANNEL.point(c) % COLUMNS] = state[c];
    }
    double[] next = new double[state.length];
    for (int c = 0; c < state.length; c += 2) {
      int i = CHANNEL.point(c) / COLUMNS + 1;
      int j = CHANNEL.point(c) % COLUMNS;
      double[][] u = at[0];
      double around =
          u[i - 1][j] + u[i + 1][j] + u[i][(j + 1) % COLUMNS] + u[i][(j + COLUMNS - 1) % COLUMNS];
      next[c] = 0.2 * around + u[i][j] * at[1][i][j];
      next[c + 1] = 0.5 * at[1][i][j] - 0.3 * u[i - 1][j];
    }
    return next;
  }

  private static Problem problem() {
    return Problem.of(IntStream.range(0, CHANNEL.columns()).mapToObj(c -> "c" + c).toList(), 1, 60)
        .withGeometry(CHANNEL);
  }

  private static Surrogate fit() {
    Random random = new Random(1);
    List<Series> pairs = new ArrayList<>();
    for (int k = 0; k < 30; k++) {
      double[] state = random.doubles(CHANNEL.columns()).toArray();
      pairs.add(Series.of(new double[][] {state, step(state)}));
    }
    return new RidgeLearner(
            new RidgeLearner.Settings(1e-9, 0, true, Optional.empty()),
            new PolynomialMap(2, Optional.empty()),
            new LocalForm(1, true))
        .learn(Training.of(problem(), pairs, RandomStreams.of(1, 1)));
  }

  @Test
  void oneSetOfWeightsHoldsTheInteriorLawAndTheWalls() {
    double[] unseen = new Random(2).doubles(CHANNEL.columns()).toArray();
    double[][] batch = Dense.transpose(new double[][] {unseen});
    fit().propagator(1).advance(batch);
    assertThat(Dense.transpose(batch)[0]).containsExactly(step(unseen), within(1e-6));
  }

  @Test
  void theEquationOfASiteAtAWallHasNoTermFromBeyondIt() {
    assertThat(fit().equations(problem()).orElseThrow().terms())
        .filteredOn(term -> term.variable().equals("c0") && Math.abs(term.value()) > 1e-5)
        .extracting(term -> term.term() + " " + Math.round(10 * term.value()))
        .containsExactlyInAnyOrder("c2 2", "c12 2", "c14 2", "c0*c1 10");
  }

  @Test
  void aStencilMustFitTheShorterAxis() {
    List<String> reasons = new ArrayList<>();
    new LocalForm(3, false).check(problem(), (key, reason) -> reasons.add(reason));
    assertThat(reasons)
        .containsExactly("the stencil is wider than the grid 6x7; the radius can be at most 2");
  }
}
