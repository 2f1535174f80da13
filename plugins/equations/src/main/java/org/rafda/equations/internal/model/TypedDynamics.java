package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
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
 * Typed equations, compiled: a row's variables evolve, and the next row is worked out from them. It
 * is immutable.
 */
public final class TypedDynamics {
  /**
   * The number of sub-steps that stands for the implicit integrator, which takes no learned term.
   */
  static final int IMPLICIT = Integer.MAX_VALUE;

  private final TypedEquations equations;
  private final TypedFunction laws;
  private final TypedFunction row;
  private final List<ReducedFeatureBasis> bases;
  private final int substeps;
  private final int[] places;
  private final @Nullable Flow implicit;

  private TypedDynamics(
      TypedEquations equations,
      TypedFunction laws,
      TypedFunction row,
      List<ReducedFeatureBasis> bases,
      int substeps,
      @Nullable Flow compiled) {
    this.equations = equations;
    implicit = substeps < IMPLICIT ? null : compiled == null ? new Flow(equations) : compiled;
    this.laws = laws;
    this.row = row;
    this.bases = List.copyOf(bases);
    this.substeps = substeps;
    places = equations.places();
  }

  /** Compiles equations, whose learned terms have no features yet. */
  public static TypedDynamics of(TypedEquations equations) {
    List<Expression> euler = new ArrayList<>();
    equations
        .laws()
        .forEach(
            (name, law) ->
                euler.add(
                    equations.discrete()
                        ? law
                        : Expression.of(name)
                            .plus(Expression.of(equations.interval()).times(law))));
    if (equations.isDriven()) {
      euler.add(Expression.of(TypedFunction.CLOCK).plus(Expression.of(1)));
    }
    return new TypedDynamics(
        equations,
        new TypedFunction(equations, euler, equations.learned(), equations.held()),
        new TypedFunction(equations, List.copyOf(equations.row().values()), Map.of(), false),
        List.of(),
        1,
        null);
  }

  /** Returns these dynamics with a basis for each learned term. */
  public TypedDynamics withBases(List<ReducedFeatureBasis> terms) {
    return new TypedDynamics(equations, laws, row, terms, substeps, implicit);
  }

  /** Returns these dynamics with the given number of Runge-Kutta steps in an interval. */
  public TypedDynamics withSubsteps(int count) {
    return new TypedDynamics(equations, laws, row, bases, count, implicit);
  }

  /** Returns the equations. */
  public TypedEquations equations() {
    return equations;
  }

  /** Returns the basis of each learned term. */
  public List<ReducedFeatureBasis> bases() {
    return bases;
  }

  /** Returns the number of Runge-Kutta steps in an interval. */
  public int substeps() {
    return substeps;
  }

  /** Returns the size of θ when its weights are on the features. */
  public int size() {
    return laws.unknowns + bases.stream().mapToInt(basis -> basis.features().size()).sum();
  }

  /** Turns θ with weights on the bases into θ with weights on their features. */
  public double[] onFeatures(double[] parameters) {
    double[] result = Arrays.copyOf(Arrays.copyOf(parameters, laws.unknowns), size());
    int from = laws.unknowns;
    int to = laws.unknowns;
    for (ReducedFeatureBasis basis : bases) {
      double[] weights =
          basis.onFeatures(Arrays.copyOfRange(parameters, from, from + basis.size()))[0];
      System.arraycopy(weights, 0, result, to, weights.length);
      from += basis.size();
      to += weights.length;
    }
    return result;
  }

  /** Returns the arguments of each learned term at a batch of rows, with the given unknowns. */
  public List<double[][]> arguments(double[][] rows, Forcing forcing, double[] unknowns) {
    TypedParameters parameters =
        new TypedParameters(withBases(List.of()), new double[laws.unknowns][forcing.points()]);
    parameters.set(unknowns);
    double[][] all =
        new TypedStep(laws, parameters, forcing.points())
            .arguments(
                variables(rows, forcing, new double[laws.variables][forcing.points()]), forcing);
    List<double[][]> terms = new ArrayList<>();
    for (int k = 0, first = 0; k < laws.arities.length; first += laws.arities[k++]) {
      terms.add(Arrays.copyOfRange(all, first, first + laws.arities[k]));
    }
    return terms;
  }

  /**
   * Returns the propagator of a batch of rows, with θ on the features as {@code
   * [parameter][point]}, which may change between steps.
   */
  public Propagator propagator(double[][] parameters, Forcing forcing) {
    if (implicit != null) {
      return new ImplicitStep(implicit, parameters, forcing.points()).propagator(forcing);
    }
    TypedParameters theta = new TypedParameters(this, parameters);
    TypedStep evolve = new TypedStep(laws, theta, forcing.points());
    TypedStep observe = new TypedStep(row, theta, forcing.points());
    Propagator euler = states -> Matrices.copy(evolve.evaluate(states, forcing), states);
    Propagator step =
        equations.discrete() ? euler : Substeps.flow(euler, laws.variables, substeps, forcing);
    double[][] variables = new double[laws.variables][forcing.points()];
    return rows -> {
      step.advance(variables(rows, forcing, variables));
      Matrices.copy(observe.evaluate(variables, forcing), rows);
    };
  }

  /** Returns the step of a batch of rows, whose θ has its weights on the bases. */
  public Dynamics step(int points) {
    double[][] parameters = new double[size()][points];
    return implicit == null
        ? new RowStep(new TypedParameters(this, parameters), points)
        : new ImplicitStep(implicit, parameters, points);
  }

  private double[][] variables(double[][] rows, Forcing forcing, double[][] variables) {
    for (int v = 0; v < places.length; v++) {
      System.arraycopy(rows[places[v]], 0, variables[v], 0, forcing.points());
    }
    if (laws.driven) {
      Arrays.setAll(variables[places.length], p -> -forcing.length(p));
    }
    return variables;
  }

  /** The chain rule through the evolution, and then the row. */
  private final class RowStep implements Dynamics {
    private final TypedParameters parameters;
    private final Dynamics evolve;
    private final Dynamics observe;
    private final double[][] variables;
    private final double[][] evolution = new double[laws.variables][laws.variables];
    private final double[][] observation = new double[row.outputs][laws.variables];
    private final double[][] product = new double[row.outputs][laws.variables];

    private @Nullable Dynamics twin;

    RowStep(TypedParameters parameters, int points) {
      this.parameters = parameters;
      Supplier<EulerStep> euler = () -> new TypedStep(laws, parameters, points);
      evolve = equations.discrete() ? euler.get() : new FlowStep(euler, substeps);
      observe = new TypedStep(row, parameters, points);
      variables = new double[laws.variables][points];
    }

    @Override
    public int dimension() {
      return row.outputs;
    }

    @Override
    public int width() {
      return row.outputs;
    }

    @Override
    public int points() {
      return evolve.points();
    }

    @Override
    public void setParameters(double[] values) {
      evolve.setParameters(values);
    }

    @Override
    public double[][] linearise(double[][] states, Forcing forcing) {
      return observe.linearise(
          evolve.linearise(variables(states, forcing, variables), forcing), forcing);
    }

    @Override
    public Optional<Dynamics> twin() {
      if (twin == null) {
        twin = new RowStep(parameters, points());
      }
      return Optional.of(twin);
    }

    @Override
    public void stateJacobian(int point, double[][] jacobian) {
      evolve.stateJacobian(point, evolution);
      observe.stateJacobian(point, observation);
      Matrices.multiply(observation, evolution, product);
      Dense.clear(jacobian);
      for (int i = 0; i < jacobian.length; i++) {
        for (int v = 0; v < places.length; v++) {
          jacobian[i][places[v]] = product[i][v];
        }
      }
    }

    @Override
    public void addParameterGradient(int point, int entry, double factor, double[] sum) {
      observe.addParameterGradient(point, entry, factor, sum);
      for (int v = 0; v < places.length; v++) {
        if (observation[entry][v] != 0) {
          evolve.addParameterGradient(point, v, factor * observation[entry][v], sum);
        }
      }
    }
  }
}
