package org.rafda.equations.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.rafda.equations.internal.search.LocalSearch.Ending;
import org.rafda.equations.internal.search.LocalSearch.Outcome;

class LocalSearchTest {
  private static final Parameter FREE = Parameter.free("x", 0, 1);

  /** Has a cost, and the slope and the curvature that a search is told of. */
  private record Line(
      Parameter x, DoubleUnaryOperator cost, DoubleUnaryOperator slope, double curvature)
      implements Objective {
    @Override
    public List<Parameter> parameters() {
      return List.of(x);
    }

    @Override
    public Optional<Point> at(double[] u) {
      return Optional.of(
              new Point(
                  u,
                  cost.applyAsDouble(u[0]),
                  new double[] {slope.applyAsDouble(u[0])},
                  new double[][] {{curvature}}))
          .filter(point -> Double.isFinite(point.cost()));
    }

    Outcome search(int iterations) {
      return new LocalSearch(this, -1).from(new double[1], iterations).orElseThrow();
    }
  }

  private static double bowl(double x) {
    return 50 * (x - 3) * (x - 3);
  }

  @Test
  void stopsOnABound() {
    Parameter bounded = new Parameter("x", 0, -1, 2, false, 1);

    Outcome end = new Line(bounded, LocalSearchTest::bowl, x -> 100 * (x - 3), 100).search(50);

    assertThat(end.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(end.point().coordinates()).containsExactly(2);
  }

  @Test
  void stepsThatAllFailAreNotConvergence() {
    assertThat(new Line(FREE, LocalSearchTest::bowl, x -> 100 * (3 - x), 100).search(50).ending())
        .isEqualTo(Ending.UNFINISHED);
  }

  @Test
  void aWallIsNotAnOptimum() {
    Outcome end =
        new Line(FREE, x -> x > 1 ? Double.NaN : bowl(x), x -> 100 * (x - 3), 100).search(300);

    assertThat(end.ending()).isEqualTo(Ending.BLOCKED);
  }

  @Test
  void aCornerIsAnOptimum() {
    Outcome end =
        new Line(FREE, x -> 9 * Math.abs(x - 1.3), x -> 9 * Math.signum(x - 1.3), 20).search(300);

    assertThat(end.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(end.point().coordinates()[0]).isCloseTo(1.3, within(1e-3));
  }

  @Test
  void aProfileFollowsTheCostWhereTheCurvatureMisleads() {
    Line skewed = new Line(FREE, x -> Math.exp(x) - x - 1, Math::expm1, 1);
    Objective.Point best = skewed.at(new double[1]).orElseThrow();

    for (double first : new double[] {-2, 2}) {
      double end = Profile.of(skewed, best, 0, first, 2).value();
      assertThat(end).isCloseTo(first < 0 ? -2.9475 : 1.5052, within(0.02));
    }
  }
}
