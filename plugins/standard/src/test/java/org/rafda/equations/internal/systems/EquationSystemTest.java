package org.rafda.equations.internal.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Problem;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.paper.internal.systems.Lorenz63;
import org.rafda.statespace.systems.SpinUp;
import org.rafda.testkit.SystemContract;

class EquationSystemTest {
  private static final EquationSystem LORENZ =
      system("x: 10*(y - x); y: x*(28 - z) - y; z: x*y - 8/3*z", "x: 1", "", false, 0.01, 0.001);

  private static Map<String, String> block(String text) {
    Map<String, String> entries = new LinkedHashMap<>();
    Arrays.stream(text.split("; "))
        .filter(entry -> !entry.isEmpty())
        .forEach(entry -> entries.put(entry.split(": ", 2)[0], entry.split(": ", 2)[1]));
    return entries;
  }

  private static EquationSystem system(
      String equations, String start, String observe, boolean map, double step, double scatter) {
    return new EquationSystem(
        new EquationSystem.Settings(
            block(equations),
            Map.of(),
            Map.of(),
            Map.of(),
            block(start),
            block(observe),
            map,
            step,
            scatter,
            Optional.empty(),
            Optional.empty(),
            Optional.empty()));
  }

  private static List<String> objections(DynamicalSystem system, double interval, int rows) {
    List<String> found = new ArrayList<>();
    system.check((key, reason) -> found.add(key + ": " + reason));
    system.check(
        Problem.of(system.variables(), interval, rows),
        (key, reason) -> found.add(key + ": " + reason));
    return found;
  }

  private static double[] after(double time, DynamicalSystem system) {
    double[][] state = SpinUp.starts(system, 1, new SplittableRandom(1));
    system.propagator(time, 1).advance(state);
    return Arrays.stream(state).mapToDouble(variable -> variable[0]).toArray();
  }

  @Test
  void typedLorenzIsTheBuiltInSystem() {
    double[][] typed = {{1, -3}, {2, 5}, {20, 31}};
    double[][] builtIn = {{1, -3}, {2, 5}, {20, 31}};
    LORENZ.propagator(5, 2).advance(typed);
    new Lorenz63(new Lorenz63.Settings(10, 28, 8.0 / 3, 0.01)).propagator(5, 2).advance(builtIn);
    assertThat(typed).isEqualTo(builtIn);
    assertThat(LORENZ.lyapunovExponent().orElseThrow()).isCloseTo(0.9056, withinPercentage(2));
  }

  @Test
  void aForcedFlowAndItsObservationsFollowTheExactSolution() {
    EquationSystem system = system("x: cos(t) - x", "x: 2", "square: x^2; x: x", false, 0.01, 0);
    double x = 1.5 * Math.exp(-3) + (Math.cos(3) + Math.sin(3)) / 2;
    assertThat(system.variables()).containsExactly("square", "x");
    assertThat(system.lyapunovExponent()).isEmpty();
    assertThat(after(3, system)).containsExactly(new double[] {x * x, x, 3}, within(1e-9));
  }

  @Test
  void aMapUpdatesEveryVariableAtOnceAndTakesWholeSteps() {
    EquationSystem fibonacci = system("a: b; b: a + b; sum: sum + t", "b: 1", "", true, 1, 0);
    assertThat(after(10, fibonacci)).containsExactly(55, 89, 45, 10);
    assertThat(objections(fibonacci, 2, 10)).isEmpty();
    assertThat(objections(fibonacci, 0.5, 10)).singleElement().asString().contains("whole number");
  }

  @Test
  void aSpunUpStartIsAtTimeZero() {
    EquationSystem ueda =
        system("x: v; v: 7.5*sin(t) - x^3 - 0.05*v", "x: 2.5", "", false, 0.025, 0);
    double[] start = after(0, ueda);
    assertThat(start[0]).isNotEqualTo(2.5);
    assertThat(start[2]).isCloseTo(0, within(1e-8));
  }

  @Test
  void shearIsNotChaos() {
    assertThat(system("x: v; v: -x^3", "x: 2", "", false, 0.01, 0.01).lyapunovExponent()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x: -1e6*(x - cos(t))                   | x: 0 | 10 | -0.8390720731
          x: -t*t*t*(x - cos(t)) - sin(t)        | x: 1 | 20 | 0.4080820618
          x: v; v: -10001*x - 2*v                | x: 1 | 1  | 0.3153665698
          a: 1e4*b*c - 0.04*a; b: 0.04*a - 1e4*b*c - 3e7*b^2; c: 3e7*b^2 | a: 1 | 40 | 0.7158270687
          """)
  void aStiffSystemIsFollowedWithoutBeingAsked(
      String equations, String start, double time, double exact) {
    EquationSystem system = system(equations, start, "", false, 0.01, 0);

    assertThat(objections(system, 0.01, 4000)).isEmpty();
    assertThat(after(time, system)[0]).isCloseTo(exact, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x: x^2           | x: 1     | false | 1
          x: x^2           | x: 10000 | false | 0.0001
          x: -1; y: log(x) | x: 3     | false | 3
          x: x^2           | x: 2     | true  | 10
          """)
  void aBlowUpIsGivenItsTime(String equations, String start, boolean map, double time) {
    List<String> found = objections(system(equations, start, "", map, 0.01, 0), 1, 100);
    assertThat(found).singleElement().asString().contains("the solution blows up");
    assertThat(Double.parseDouble(found.get(0).replaceAll(".*about t = ([^,;]+).*", "$1")))
        .isCloseTo(time, withinPercentage(5));
  }

  @Test
  void aBlowUpAfterTheRecordEndsIsNoMistake() {
    assertThat(objections(system("x: x^2", "x: 0.01", "", false, 0.01, 0), 0.1, 100)).isEmpty();
  }

  @Test
  void aNamedSystemRefusesAParameterThatItLacks() {
    NamedSystem.Changes changes =
        new NamedSystem.Changes(Map.of("alfa", "9"), Map.of(), Map.of(), Optional.empty());
    assertThat(objections(new NamedSystem(KnownSystem.CHUA, changes), 0.1, 100))
        .singleElement()
        .asString()
        .startsWith("parameters.alfa: unknown parameter 'alfa'; did you mean 'alpha'?");
  }

  @Nested
  class Contract extends SystemContract {
    @Override
    protected DynamicalSystem system() {
      return LORENZ;
    }

    @Override
    protected double interval() {
      return 0.02;
    }
  }
}
