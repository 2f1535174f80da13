package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.statespace.EulerStep;
import org.rafda.statespace.FlowStep;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.Substeps;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.ReducedFeatureBasis;

/**
 * Typed equations, compiled: a row's variables evolve, and the next row is worked out from them. θ
 * is the unknowns, and then each learned term's weights. It is immutable.
 *
 * @param euler the state after one Euler step of a flow, or one iteration of a map
 * @param arguments those of each learned term
 * @param bases that of each learned term
 * @param substeps the number of Runge-Kutta steps in an interval
 * @param implicit the flow, if the implicit integrator follows it instead
 */
public record TypedDynamics(
    TypedEquations equations,
    CompiledTrees euler,
    CompiledTrees row,
    List<CompiledTrees> arguments,
    List<ReducedFeatureBasis> bases,
    int substeps,
    Optional<Flow> implicit) {
  /** The sub-steps that stand for the implicit integrator, which takes no learned term. */
  static final int IMPLICIT = Integer.MAX_VALUE;

  /** Compiles equations, whose learned terms have no features yet. */
  public static TypedDynamics of(TypedEquations equations) {
    List<String> fitted =
        Stream.of(equations.state(), equations.unknowns(), equations.learned().keySet())
            .flatMap(Collection::stream)
            .toList();
    Map<String, Expression> tangents = new HashMap<>();
    equations.learned().forEach((name, own) -> tangents.put(name, LearnedTerm.tangent(name, own)));
    return new TypedDynamics(
        equations,
        new CompiledTrees(equations.eulerStep(), fitted, tangents),
        equations.compile(equations.row().values()),
        equations.learned().values().stream()
            .map(own -> new CompiledTrees(own, List.of(), Map.of()))
            .toList(),
        List.of(),
        1,
        Optional.empty());
  }

  /** Returns these dynamics with a basis for each learned term. */
  public TypedDynamics withBases(List<ReducedFeatureBasis> terms) {
    return new TypedDynamics(equations, euler, row, arguments, terms, substeps, implicit);
  }

  /** Returns these dynamics with the given number of Runge-Kutta steps in an interval. */
  public TypedDynamics withSubsteps(int count) {
    Optional<Flow> flow =
        count < IMPLICIT ? Optional.empty() : implicit.or(() -> Optional.of(new Flow(equations)));
    return new TypedDynamics(equations, euler, row, arguments, bases, count, flow);
  }

  /** Returns the size of θ when its weights are on the features. */
  public int size() {
    return firstWeight(bases.size());
  }

  /** Returns the place in that θ at which a learned term's weights begin. */
  int firstWeight(int term) {
    return equations.unknowns().size()
        + bases.stream().limit(term).mapToInt(basis -> basis.features().size()).sum();
  }

  /** Turns θ with weights on the bases into θ with weights on their features. */
  double[] onFeatures(double[] theta) {
    double[] result = Arrays.copyOf(theta, size());
    for (int k = 0, from = firstWeight(0); k < bases.size(); from += bases.get(k++).size()) {
      double[] own = Arrays.copyOfRange(theta, from, from + bases.get(k).size());
      double[] weights = bases.get(k).onFeatures(own)[0];
      System.arraycopy(weights, 0, result, firstWeight(k), weights.length);
    }
    return result;
  }

  /** Returns the same θ for every point, as {@code [parameter][point]}. */
  static double[][] atEachPoint(double[] theta, int points) {
    return Dense.transpose(Collections.nCopies(points, theta).toArray(double[][]::new));
  }

  /** Returns the arguments of each learned term at a batch of rows. */
  List<double[][]> argumentsAt(double[][] rows, Forcing forcing, double[] theta) {
    int points = forcing.points();
    Bindings bindings = new Bindings(equations, atEachPoint(theta, points), points);
    bindings.depart(rows, forcing);
    return arguments.stream().map(trees -> trees.on(bindings).evaluate()).toList();
  }

  /**
   * Returns the propagator of a batch of rows, with θ on the features as {@code
   * [parameter][point]}, which may change between steps.
   */
  public Propagator propagator(double[][] theta, Forcing forcing) {
    Bindings ends = new Bindings(equations, theta, forcing.points());
    CompiledTrees.Batch entries = row.on(ends);
    Propagator evolution =
        implicit.isPresent()
            ? new ImplicitStep(implicit.get(), theta, ends.points).propagator(forcing)
            : explicit(new TypedStep(this, theta, ends.points), forcing);
    return rows -> {
      evolution.advance(ends.depart(rows, forcing));
      ends.arrive(forcing);
      Matrices.copy(entries.evaluate(), rows);
    };
  }

  private Propagator explicit(TypedStep step, Forcing forcing) {
    Propagator once = states -> Matrices.copy(step.evaluate(states, forcing), states);
    return equations.discrete() ? once : Substeps.flow(once, step.width(), substeps, forcing);
  }

  /** Returns the step of a batch of rows with its derivatives, at θ with weights on the bases. */
  public Dynamics step(double[] theta, int points) {
    return new RowStep(atEachPoint(onFeatures(theta), points), points);
  }

  /** The chain rule through the evolution, and then the row. */
  private final class RowStep implements Dynamics {
    private final int[] places = equations.places();
    private final double[][] theta;
    private final Dynamics evolution;
    private final double[][] evolutionJacobian;
    private final Bindings ends;
    private final CompiledTrees.Batch entries;
    private @Nullable Dynamics twin;

    RowStep(double[][] theta, int points) {
      this.theta = theta;
      Supplier<EulerStep> once = () -> new TypedStep(TypedDynamics.this, theta, points);
      evolution =
          implicit.isPresent()
              ? new ImplicitStep(implicit.get(), theta, points)
              : equations.discrete() ? once.get() : new FlowStep(once, substeps);
      evolutionJacobian = new double[evolution.width()][evolution.width()];
      ends = new Bindings(equations, theta, points);
      entries = row.on(ends);
    }

    @Override
    public int dimension() {
      return entries.values.length;
    }

    @Override
    public int points() {
      return ends.points;
    }

    @Override
    public void setParameters(double[] values) {
      Matrices.copy(atEachPoint(onFeatures(values), points()), theta);
    }

    @Override
    public double[][] linearise(double[][] rows, Forcing forcing) {
      Matrices.copy(evolution.linearise(ends.depart(rows, forcing), forcing), ends.state);
      ends.arrive(forcing);
      entries.differentiate();
      return entries.evaluate();
    }

    @Override
    public Optional<Dynamics> twin() {
      if (twin == null) {
        twin = new RowStep(theta, points());
      }
      return Optional.of(twin);
    }

    @Override
    public void stateJacobian(int point, double[][] jacobian) {
      evolution.stateJacobian(point, evolutionJacobian);
      Dense.clear(jacobian);
      for (int i = 0; i < jacobian.length; i++) {
        for (int w = 0; w < places.length; w++) {
          double slope = entries.slopes[i][w][point];
          for (int v = 0; slope != 0 && v < places.length; v++) {
            jacobian[i][places[v]] += slope * evolutionJacobian[w][v];
          }
        }
      }
    }

    @Override
    public void addParameterGradient(int point, int entry, double factor, double[] sum) {
      double[][] slopes = entries.slopes[entry];
      for (int j = places.length; j < slopes.length; j++) {
        sum[j - places.length] += factor * slopes[j][point];
      }
      for (int v = 0; v < places.length; v++) {
        if (slopes[v][point] != 0) {
          evolution.addParameterGradient(point, v, factor * slopes[v][point], sum);
        }
      }
    }
  }
}
