package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Features;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.surrogates.Forced;
import org.rafda.statespace.surrogates.ParametricModel;
import org.rafda.statespace.surrogates.WeightDraws;

/**
 * Typed equations with their fitted θ. Its variables are all the entries of a row, hidden ones too.
 */
public final class EquationModel implements ParametricModel, Forced {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("equations", EquationModel::read);

  /** The same with held inputs, the implicit integrator or intervals, which 1.1.0 would misread. */
  public static final Format SECOND_FORMAT = new Format("equations-2", EquationModel::read);

  private final TypedDynamics dynamics;
  private final double[] parameters;
  private final double[] deviations;
  private final WeightDraws draws;

  /** The equations and estimates as an exact fit gave them, with each trial's own. */
  private final Optional<Equations> printed;

  /**
   * Takes over θ, whose weights are on the features.
   *
   * @param deviations the standard deviation of each unknown
   * @param draws equally likely θ, as one row
   */
  public EquationModel(
      TypedDynamics dynamics, double[] parameters, double[] deviations, WeightDraws draws) {
    this(dynamics, parameters, deviations, draws, Optional.empty());
  }

  private EquationModel(
      TypedDynamics dynamics,
      double[] parameters,
      double[] deviations,
      WeightDraws draws,
      Optional<Equations> printed) {
    this.printed = printed;
    this.dynamics =
        dynamics.withBases(
            dynamics.bases().stream()
                .map(basis -> ReducedFeatureBasis.of(basis.features()))
                .toList());
    this.parameters = parameters;
    this.deviations = deviations;
    this.draws = draws;
  }

  EquationModel printedAs(Equations equations) {
    return new EquationModel(dynamics, parameters, deviations, draws, Optional.of(equations));
  }

  /** Returns the equations, with the features of their learned terms. */
  public TypedDynamics dynamics() {
    return dynamics;
  }

  @Override
  public double[] deviations() {
    return deviations.clone();
  }

  @Override
  public int size() {
    return dynamics.size();
  }

  @Override
  public Propagator propagator(double[][] theta, Forcing forcing) {
    return dynamics.propagator(theta, forcing);
  }

  @Override
  public EquationModel with(WeightDraws ensemble) {
    return new EquationModel(
        dynamics,
        ensemble.mean()[0],
        Arrays.stream(ensemble.values()[0], 0, dynamics.equations().unknowns().size())
            .mapToDouble(values -> Math.sqrt(Vectors.variance(values, ensemble.count())))
            .toArray(),
        ensemble);
  }

  @Override
  public WeightDraws draws() {
    return draws;
  }

  private static EquationModel read(ArrayReader in) {
    TypedEquations equations = TypedEquations.read(in);
    List<ReducedFeatureBasis> bases = new ArrayList<>();
    for (List<Expression> arguments : equations.learned().values()) {
      Features features = in.part("features-" + (bases.size() + 1), Features.class);
      if (features.inputs() != arguments.size()) {
        throw in.corrupt("the features of a learned term do not match its arguments");
      }
      bases.add(ReducedFeatureBasis.of(features));
    }
    TypedDynamics dynamics =
        TypedDynamics.of(equations).withBases(bases).withSubsteps(in.count("substeps"));
    return new EquationModel(
        dynamics,
        in.vector("theta", dynamics.size()),
        in.vector("deviations", equations.unknowns().size()),
        dynamics.size() == 0
            ? new WeightDraws(new double[1][0][], 1)
            : WeightDraws.read(in, 1, dynamics.size()),
        in.has("line-1") ? Optional.of(readPrinted(in)) : Optional.empty());
  }

  private static Equations readPrinted(ArrayReader in) {
    List<Equations.Term> terms = new ArrayList<>();
    for (String name : TypedEquations.texts(in, "estimated")) {
      double[] estimate = in.vector("estimate-" + (terms.size() + 1), 4);
      terms.add(new Equations.Term("", name, estimate[0], estimate[1], estimate[2], estimate[3]));
    }
    return new Equations(TypedEquations.texts(in, "line"), terms);
  }

  private static void writePrinted(Equations equations, ArrayWriter out) {
    TypedEquations.write(out, "line", equations.lines());
    TypedEquations.write(
        out, "estimated", equations.terms().stream().map(Equations.Term::term).toList());
    int k = 0;
    for (Equations.Term term : equations.terms()) {
      out.vector(
          "estimate-" + ++k,
          new double[] {term.value(), term.deviation(), term.low(), term.high()});
    }
  }

  @Override
  public int variables() {
    return dynamics.equations().row().size();
  }

  @Override
  public boolean isContinuous() {
    return !dynamics.equations().discrete();
  }

  @Override
  public boolean isDriven() {
    return dynamics.equations().isDriven();
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    return dynamics.propagator(
        Arrays.stream(parameters)
            .mapToObj(value -> DoubleStream.generate(() -> value).limit(forcing.points()).toArray())
            .toArray(double[][]::new),
        forcing);
  }

  @Override
  public Propagator sampler(Forcing forcing, RandomGenerator random) {
    int first = random.nextInt(draws.count());
    return dynamics.propagator(
        Arrays.stream(draws.values()[0])
            .map(
                values ->
                    IntStream.range(first, first + forcing.points())
                        .mapToDouble(p -> values[p % draws.count()])
                        .toArray())
            .toArray(double[][]::new),
        forcing);
  }

  @Override
  public Optional<Dynamics> dynamics(int points) {
    Dynamics step = dynamics.step(points);
    step.setParameters(parameters);
    return Optional.of(step);
  }

  @Override
  public Optional<Equations> equations(Problem problem) {
    if (printed.isPresent()) {
      return printed;
    }
    TypedEquations equations = dynamics.equations();
    return Optional.of(
        new Equations(
            equations.lines(),
            IntStream.range(0, deviations.length)
                .mapToObj(
                    u ->
                        new Equations.Term(
                            "", equations.unknowns().get(u), parameters[u], deviations[u]))
                .toList()));
  }

  @Override
  public String format() {
    boolean newer =
        printed.isPresent()
            || dynamics.equations().held()
            || dynamics.substeps() == TypedDynamics.IMPLICIT;
    return (newer ? SECOND_FORMAT : FORMAT).name();
  }

  @Override
  public void write(ArrayWriter out) {
    dynamics.equations().write(out);
    printed.ifPresent(equations -> writePrinted(equations, out));
    for (int k = 0; k < dynamics.bases().size(); k++) {
      out.part("features-" + (k + 1), dynamics.bases().get(k).features());
    }
    out.number("substeps", dynamics.substeps());
    out.vector("theta", parameters);
    out.vector("deviations", deviations);
    if (parameters.length > 0) {
      draws.write(out);
    }
  }
}
