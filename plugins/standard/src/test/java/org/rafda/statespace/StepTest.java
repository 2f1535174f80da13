package org.rafda.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Wiring;
import org.rafda.api.statespace.DifferencedDynamics;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.equations.internal.model.EquationsForm;
import org.rafda.equations.internal.model.TypedDynamics;
import org.rafda.equations.internal.model.TypedEquations;
import org.rafda.equations.internal.model.Unknown;
import org.rafda.learning.internal.forms.DelayForm;
import org.rafda.learning.internal.forms.LocalForm;
import org.rafda.learning.internal.forms.SkipForm;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.Vectors;
import org.rafda.paper.internal.RidgeLearner;
import org.rafda.paper.internal.TanhMap;
import org.rafda.paper.internal.forms.ClosureForm;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.paper.internal.systems.TwoScaleLorenz96;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.validation.Signals;
import org.rafda.statespace.wiring.FieldWiring;

/**
 * Holds the derivatives of every kind of step to central differences of the model that forecasts.
 */
class StepTest {
  private static final int VARIABLES = 4;
  private static final int POINTS = 3;
  private static final double PROBE = 1e-5;
  private static final DynamicalSystem SYSTEM =
      new TwoScaleLorenz96(VARIABLES, 2, 20, 1, 10, 10, 0.002);
  private static final Problem PROBLEM = Problem.of(SYSTEM.variables(), 0.1, 10);

  static Stream<Arguments> wirings() {
    List<Wiring> maps =
        Stream.of(
                new DirectForm(),
                new SkipForm(),
                new DelayForm(3, true),
                new LocalForm(1, false),
                new ClosureForm(new ClosureForm.Settings(Integrator.EULER, 1), Optional.of(SYSTEM)))
            .map(form -> form.wire(PROBLEM))
            .toList();
    Stream<Wiring> fields =
        maps.stream().filter(map -> map.window() == 1).map(map -> new FieldWiring(map, 3));
    return Stream.concat(maps.stream(), fields)
        .flatMap(wiring -> IntStream.range(0, 3).mapToObj(seed -> Arguments.of(wiring, seed)));
  }

  @ParameterizedTest
  @MethodSource("wirings")
  void aFormHasTheDerivativesOfItsForecast(Wiring wiring, int seed) {
    Random random = new Random(seed);
    Features features =
        new TanhMap(6, Optional.of(0.5), 1)
            .draw(InputSummary.of(new double[wiring.inputs()][1]), random);
    ReducedFeatureBasis basis =
        ReducedFeatureBasis.of(features).decorrelated(batch(wiring.inputs(), 40, random));
    double[] weights = random.doubles((long) wiring.outputs() * basis.size(), -1, 1).toArray();
    Function<double[], Surrogate> model =
        at -> new FeatureModel(wiring, features, basis.onFeatures(at));
    // A flow's adjoint is integrated a point at a time in a small batch, and at once in a large
    // one.
    int points = seed == 0 ? VARIABLES * VARIABLES + 1 : POINTS;
    Dynamics step = WiredDynamics.of(wiring, basis, points);
    step.setParameters(weights);
    double[][] states = batch(wiring.dimension(), points, random);
    Series times = times(points, wiring instanceof FieldWiring, random);

    double[][] rows = step.linearise(states, forcing(times));

    for (int point = 0; point < points; point++) {
      double[] state = Dense.transpose(states)[point];
      double length = times.step(point + 1);
      assertStateDerivatives(
          step, point, rows, state, at -> next(model.apply(weights), at, length));
      double[][] expected = jacobian(weights, at -> next(model.apply(at), state, length));
      for (int v = 0; v < VARIABLES; v++) {
        double[] gradient = new double[weights.length];
        step.addParameterGradient(point, v, 1, gradient);
        assertThat(gradient).containsExactly(expected[v], within(1e-7));
      }
    }
  }

  static Stream<Learner> wrapped() {
    Learner joint = training -> LinearModel.fit(training.trajectories(), 2, true, 0);
    Learner ridge =
        new RidgeLearner(
            new RidgeLearner.Settings(1, 0, false, Optional.empty()),
            new TanhMap(8, Optional.of(0.5), 1),
            new DelayForm(2, false));
    return Stream.of(
        joint,
        training -> LinearModel.fit(training.trajectories(), 3, false, 0),
        AffineTransform.standardising(ridge),
        AffineTransform.differencing(AffineTransform.standardising(ridge), Set.of(0, 2)));
  }

  @ParameterizedTest
  @MethodSource("wrapped")
  void aSurrogateHasTheDerivativesOfItsForecast(Learner learner) {
    Random random = new Random(1);
    double[][] columns = batch(VARIABLES, 200, random);
    Vectors.scale(3, columns[1]);
    Surrogate model = learner.learn(Signals.training(1, Series.ofColumns(columns)));
    Dynamics step = model.dynamics(POINTS).orElseThrow();
    double[][] states = batch(step.dimension(), POINTS, random);

    double[][] rows = step.linearise(states, Forcing.of(POINTS));

    for (int point = 0; point < POINTS; point++) {
      assertStateDerivatives(
          step, point, rows, Dense.transpose(states)[point], at -> next(model, at, 1));
    }
  }

  @Test
  void differencesGiveTheCoefficientsOfALinearModel() {
    LinearModel model =
        LinearModel.fit(List.of(Series.ofColumns(Signals.redNoise(100, 0.8, 1))), 3, false, 0);
    Dynamics step = new DifferencedDynamics(model, 1, new double[] {1e-3, 1e-3, 1e-3});
    double[][] jacobian = new double[1][3];

    step.linearise(new double[][] {{1}, {2}, {3}}, Forcing.of(1));
    step.stateJacobian(0, jacobian);

    assertThat(jacobian[0]).containsExactly(model.weights()[0], within(1e-10));
  }

  private static void assertStateDerivatives(
      Dynamics step, int point, double[][] rows, double[] state, UnaryOperator<double[]> next) {
    double[][] jacobian = new double[step.width()][step.dimension()];
    step.stateJacobian(point, jacobian);
    double[][] expected = jacobian(state, next);
    assertThat(Dense.transpose(rows)[point]).containsExactly(next.apply(state), within(1e-12));
    for (int v = 0; v < jacobian.length; v++) {
      assertThat(jacobian[v]).containsExactly(expected[v], within(1e-7));
    }
  }

  private static Series times(int points, boolean uneven, Random random) {
    double[] times = new double[points + 1];
    Arrays.setAll(times, n -> n == 0 ? 0 : times[n - 1] + (uneven ? random.nextDouble(0.1, 2) : 1));
    return Series.ofColumns(times).withTimes(times).withUsualStep(1);
  }

  private static Forcing forcing(Series times) {
    Forcing forcing = Forcing.of(times.rows() - 1);
    IntStream.range(0, forcing.points()).forEach(point -> forcing.set(point, times, point + 1));
    return forcing;
  }

  private static double[] next(Surrogate model, double[] window, double length) {
    double[][] state = Dense.transpose(new double[][] {model.start(window)});
    model.propagator(Signals.step(length)).advance(state);
    return IntStream.range(0, model.variables())
        .mapToDouble(v -> state[model.position(v)][0])
        .toArray();
  }

  private static double[][] jacobian(double[] at, UnaryOperator<double[]> function) {
    double[][] columns = new double[at.length][];
    for (int j = 0; j < at.length; j++) {
      double[] above = at.clone();
      double[] below = at.clone();
      above[j] += PROBE;
      below[j] -= PROBE;
      columns[j] = function.apply(above);
      Vectors.addScaled(-1, function.apply(below), columns[j]);
      Vectors.scale(1 / (2 * PROBE), columns[j]);
    }
    return Dense.transpose(columns);
  }

  private static double[][] batch(int entries, int points, Random random) {
    return Stream.generate(() -> random.doubles(points, -1, 1).toArray())
        .limit(entries)
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvSource({"false, 3", "true, 3", "false, 17"})
  void typedEquationsHaveTheDerivativesOfTheirForecast(boolean discrete, int points) {
    Random random = new Random(1);
    Unknown guess =
        new Unknown(
            Optional.of("1"),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());
    TypedEquations equations =
        new EquationsForm(
                new TreeMap<>(
                    Map.of("a", "k*sin(b) - a + learned(a, k*b)", "b", "exp(-c*a*b) + t/10")),
                Map.of(),
                new TreeMap<>(Map.of("c", guess, "k", guess)),
                Map.of(),
                Map.of("seen", "c*a^2 + b"),
                Map.of(),
                discrete,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty())
            .read(Problem.of(List.of("a", "seen"), 0.1, 10))
            .equations();
    Features features =
        new TanhMap(4, Optional.of(0.5), 1).draw(InputSummary.of(new double[2][1]), random);
    TypedDynamics dynamics =
        TypedDynamics.of(equations)
            .withBases(List.of(ReducedFeatureBasis.of(features)))
            .withSubsteps(2);
    double[] theta = random.doubles(dynamics.size(), -1, 1).toArray();
    double[][] states = batch(3, points, random);
    Series times = times(points, !discrete, random);
    Dynamics step = dynamics.step(new double[theta.length], points);
    step.setParameters(theta);

    double[][] rows = step.linearise(states, forcing(times));

    for (int point = 0; point < points; point++) {
      Forcing one = Forcing.of(1);
      one.set(0, times, point + 1);
      BinaryOperator<double[]> next =
          (parameters, from) -> {
            double[][] row = Dense.transpose(new double[][] {from});
            dynamics.propagator(Dense.transpose(new double[][] {parameters}), one).advance(row);
            return Dense.transpose(row)[0];
          };
      double[] state = Dense.transpose(states)[point];
      assertStateDerivatives(step, point, rows, state, at -> next.apply(theta, at));
      double[][] expected = jacobian(theta, at -> next.apply(at, state));
      for (int v = 0; v < expected.length; v++) {
        double[] gradient = new double[theta.length];
        step.addParameterGradient(point, v, 1, gradient);
        assertThat(gradient).containsExactly(expected[v], within(1e-7));
      }
    }
  }
}
