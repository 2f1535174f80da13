package org.rafda.equations.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;

/** The implicit integrator and its sensitivities, against exact solutions and a published one. */
class SolutionTest {
  /** Returns the variables at a time, with their slopes in the unknown k. */
  private static Solution.Values solve(List<String> texts, double k, double time, double... start) {
    List<String> names = List.of("x", "y", "z").subList(0, texts.size());
    EquationReader reader = new EquationReader();
    reader.allow(List.of("x", "y", "z", "k", "t"), "a name");
    Map<String, Expression> laws = new LinkedHashMap<>();
    Map<String, Expression> row = new LinkedHashMap<>();
    for (String name : names) {
      laws.put(name, reader.read(name, texts.get(names.indexOf(name))));
      row.put(name, Expression.of(name));
    }
    assertThat(reader.isSound()).isTrue();
    Flow flow =
        new Flow(new TypedEquations(laws, Map.of(), row, List.of("k"), List.of(), false, 1, false));
    Solution solution = new Solution(flow, Solution.FINE);
    solution.restart(new Solution.Values(start, new double[start.length][1]), u -> k, 2000);
    assertThat(solution.advance(0, time)).isTrue();
    return solution.row(time);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -k*x^2                          | 0.5 | 6   | 0.25  | -0.375
          -1e9*(x - k*t)                  | 2   | 3   | 6     | 3
          2*step(t - k)                   | 1.3 | 3   | 4.4   | -2
          1000*step(t - k)*step(2 - t)    | 1.9 | 500 | 101   | -1000
          1 + 2*step(x - k)               | 2   | 4   | 11    | -2
          -k*step(x)                      | 2   | 3   | 0     | 0
          step(0.25 - mod(t, k))          | 1   | 3.1 | 1.85  | -3
          max(t - k, 0)                   | 1   | 3   | 3     | -2
          """)
  void followsAnExactSolutionAndItsSlope(
      String law, double k, double time, double x, double slope) {
    Solution.Values end = solve(List.of(law), k, time, 1);

    assertThat(end.values()[0]).isCloseTo(x, within(1e-6));
    assertThat(end.slopes()[0][0]).isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope))));
  }

  @Test
  void slidesAlongAJumpWithoutStopping() {
    assertThat(solve(List.of("0.5 - k*sign(x)"), 1, 4, 1).values()[0]).isCloseTo(0, within(0.15));
  }

  @Test
  void solvesRobertsonsReactions() {
    List<String> laws = List.of("k*y*z - 0.04*x", "0.04*x - k*y*z - 3e7*y^2", "3e7*y^2");

    Solution.Values end = solve(laws, 1e4, 40, 1, 0, 0);
    double above = solve(laws, 1.001e4, 40, 1, 0, 0).values()[0];
    double below = solve(laws, 0.999e4, 40, 1, 0, 0).values()[0];

    assertThat(end.values()[0]).isCloseTo(0.7158270687, within(1e-8));
    assertThat(end.values()[1]).isCloseTo(9.185534765e-6, within(1e-12));
    assertThat(end.slopes()[0][0]).isCloseTo((above - below) / 20, within(1e-9));
  }
}
