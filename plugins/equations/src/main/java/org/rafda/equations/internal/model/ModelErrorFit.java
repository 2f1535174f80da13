package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Covariance;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.Dynamics;
import org.rafda.equations.internal.search.Intervals;
import org.rafda.equations.internal.search.Parameter;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseLearning;
import org.rafda.statespace.Segment;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.ParametricFit;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.learning.VectorFields;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.surrogates.HiddenStateModel;
import org.rafda.statespace.surrogates.WeightDraws;

/**
 * Typed equations at a point in a learner's fit, which allows them model error.
 *
 * @param dynamics the equations, with the principal components of each term's features
 * @param parameters θ, with its weights on those components
 * @param record the observations, and the rows that were estimated
 * @param noise the noise and the model error
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ModelErrorFit(
    TypedDynamics dynamics,
    double[] parameters,
    List<Segment> record,
    Noise noise,
    Specification specification,
    Training training)
    implements ParametricFit {
  /**
   * A filter's prior on a learned term, over the error that the term is to explain. It may vary
   * faster than its features do.
   */
  private static final double WIDE = 100;

  private static final int PASSES = 8;
  private static final int SAMPLE = 2048;

  /** The number of states in a batch. */
  private static final int POINTS = 128;

  /** The first model error of a hidden variable, as a share of its first guess. */
  private static final double FIRST_ERROR = 0.1;

  /** An unknown whose standard deviation passes this share of its size is not fixed by the data. */
  private static final double LOOSE = 0.5;

  /**
   * Smooths the record under the first guesses, and draws features for the learned terms on those
   * states.
   *
   * @param sparse whether the monomials that a term's features reproduce come first in its basis
   */
  static ModelErrorFit start(
      Specification specification, FeatureMap features, boolean sparse, Training training) {
    new FitChoice(specification, training).checkModelError();
    TypedEquations equations = withinBounds(specification);
    boolean implicit = canBeImplicit(equations) && equations.hasMovingJump();
    TypedDynamics whole =
        TypedDynamics.of(equations).withSubsteps(implicit ? TypedDynamics.IMPLICIT : 1);
    Map<String, Expression> zeros = new HashMap<>();
    equations.learned().keySet().forEach(name -> zeros.put(name, Expression.of(0)));
    TypedDynamics known = zeros.isEmpty() ? whole : TypedDynamics.of(equations.substitute(zeros));
    double[] guesses = specification.unknowns().stream().mapToDouble(Parameter::first).toArray();
    List<Segment> record = firstRecord(specification, training);
    Noise noise = firstNoise(equations, record.get(0).variances(), training);
    ModelErrorFit smoothed =
        new ModelErrorFit(known, guesses, record, noise, specification, training).settled();
    List<ReducedFeatureBasis> bases = new ArrayList<>();
    for (double[][] arguments : smoothed.arguments(whole)) {
      String purpose = Training.FEATURES + (bases.isEmpty() ? "" : "/" + bases.size());
      Features drawn = features.draw(InputSummary.of(arguments), training.random().stream(purpose));
      ReducedFeatureBasis few = ReducedFeatureBasis.compressed(drawn, most -> arguments);
      double[] origin = new double[arguments.length];
      bases.add(sparse ? few.decorrelated(arguments, origin) : few.decorrelated(arguments));
    }
    int weights = bases.stream().mapToInt(ReducedFeatureBasis::size).sum();
    return smoothed
        .with(whole.withBases(bases).withSubsteps(smoothed.substeps()))
        .at(Arrays.copyOf(guesses, guesses.length + weights), smoothed.record, smoothed.noise);
  }

  private static boolean canBeImplicit(TypedEquations equations) {
    return equations.learned().isEmpty() && !equations.discrete();
  }

  /**
   * A learner knows no bounds, so the equations see each unknown reflected in them. Unlike one that
   * is clipped, it keeps its slope when a step overshoots.
   */
  private static TypedEquations withinBounds(Specification specification) {
    Map<String, Expression> seen = new HashMap<>();
    for (Parameter u : specification.unknowns()) {
      seen.put(u.name(), specification.isHeld(u) ? Expression.of(u.guess()) : u.reflected());
    }
    return specification.equations().substitute(seen);
  }

  private static List<Segment> firstRecord(Specification specification, Training training) {
    double[] hidden = specification.levels().stream().mapToDouble(Double::doubleValue).toArray();
    double[] variances =
        Arrays.stream(hidden).map(level -> level == 0 ? 1 : level * level).toArray();
    return Segment.cut(training.trajectories(), 1).stream()
        .map(segment -> segment.withConstants(hidden, variances))
        .toList();
  }

  /** A column that is only worked out from the variables has no model error of its own. */
  private static Noise firstNoise(TypedEquations equations, double[] variances, Training training) {
    double[] rough = NoiseLevel.estimate(training.trajectories());
    double[] errors = new double[variances.length];
    for (int entry : equations.places()) {
      errors[entry] =
          entry < rough.length ? rough[entry] : FIRST_ERROR * FIRST_ERROR * variances[entry];
    }
    return new Noise(
        Climatology.given(training.problem()).orElse(Covariance.diagonal(rough)), errors);
  }

  private ModelErrorFit with(TypedDynamics others) {
    return new ModelErrorFit(others, parameters, record, noise, specification, training);
  }

  @Override
  public ModelErrorFit at(double[] theta, List<Segment> rows, Noise level) {
    return new ModelErrorFit(dynamics, theta, rows, level, specification, training);
  }

  @Override
  public ModelErrorFit at(WeightDraws ensemble) {
    return with(certain().dynamics()).at(ensemble.mean()[0], record, noise);
  }

  @Override
  public double[] sizes() {
    return specification.unknowns().stream()
        .mapToDouble(unknown -> unknown.first() == 0 ? 1 : Math.abs(unknown.first()))
        .toArray();
  }

  @Override
  public List<ReducedFeatureBasis> bases() {
    return dynamics.bases();
  }

  @Override
  public int[] places() {
    return dynamics.equations().places();
  }

  @Override
  public int substeps() {
    return dynamics.substeps();
  }

  @Override
  public double[] onFeatures(double[] theta) {
    return dynamics.onFeatures(theta);
  }

  @Override
  public Dynamics dynamics(int points) {
    return dynamics.step(parameters, points);
  }

  @Override
  public ModelErrorFit settled() {
    ModelErrorFit resolved = resolved();
    boolean known = Climatology.given(training.problem()).isPresent();
    NoiseLearning learning =
        new NoiseLearning(resolved.dynamics(POINTS), known, training.workers());
    Optional<NoiseLearning.Pass> pass = learning.settle(record, noise, PASSES);
    if (pass.isEmpty()) {
      throw new DivergenceException(
          1,
          "the equations are not finite on these rows",
          "check the first guesses under unknowns, give a hidden variable a typical value under start, and guard a root or a logarithm with max");
    }
    return resolved.at(parameters, pass.get().record(), pass.get().noise());
  }

  @Override
  public ModelErrorFit resolved() {
    if (dynamics.equations().discrete() || dynamics.implicit().isPresent()) {
      return this;
    }
    Sample sample = Sample.ofRows(record, POINTS);
    double[] tolerances = record.get(0).variances().clone();
    System.arraycopy(noise.observationVariances(), 0, tolerances, 0, noise.columns());
    Arrays.setAll(tolerances, v -> tolerances[v] + noise.model(v));
    IntFunction<Propagator> flow =
        count -> with(dynamics.withSubsteps(count)).certain().propagator(sample.forcing());
    int substeps = VectorFields.substeps(substeps(), flow, sample.states(), tolerances);
    boolean stiff =
        substeps >= VectorFields.MOST_SUBSTEPS
            && canBeImplicit(specification.equations())
            && errs(flow.apply(substeps), flow.apply(TypedDynamics.IMPLICIT), sample, tolerances);
    return with(dynamics.withSubsteps(stiff ? TypedDynamics.IMPLICIT : substeps));
  }

  /** Tells whether a step errs by more than the noise, or blows up, where there is a solution. */
  private static boolean errs(
      Propagator step, Propagator exact, Sample sample, double[] variances) {
    double[][] errors = Dense.copy(sample.states());
    double[][] solution = Dense.copy(errors);
    step.advance(errors);
    exact.advance(solution);
    Matrices.addScaled(-1, solution, errors);
    return Dense.isFinite(solution)
        && !IntStream.range(0, variances.length)
            .allMatch(v -> Vectors.dot(errors[v], errors[v]) / errors[v].length <= variances[v]);
  }

  private List<double[][]> arguments(TypedDynamics whole) {
    Sample sample = Sample.ofRows(record, SAMPLE);
    List<double[][]> arguments = whole.argumentsAt(sample.states(), sample.forcing(), parameters);
    if (!arguments.stream().allMatch(Dense::isFinite)) {
      throw new InvalidInputException("an argument of learned(...) is not finite on these rows");
    }
    return arguments;
  }

  @Override
  public EquationModel certain() {
    WeightDraws none = new WeightDraws(new double[1][0][], 1);
    return new EquationModel(
        dynamics, onFeatures(parameters), new double[0], none, Optional.empty());
  }

  @Override
  public double variance(int entry) {
    Stream<double[]> rows = record.stream().map(Segment::rows).flatMap(Arrays::stream);
    double[] values = rows.mapToDouble(row -> row[entry]).toArray();
    return Vectors.variance(values, values.length);
  }

  /**
   * Returns the γ at which a learned term that is drawn from the prior moves the variables well
   * beyond what the model errs without it.
   */
  @Override
  public double gammaOf(int term) {
    TypedEquations equations = dynamics.equations();
    List<String> entries = List.copyOf(equations.row().keySet());
    double error =
        equations.movedBy(term).stream()
            .mapToDouble(v -> noise.model(entries.indexOf(v)))
            .max()
            .orElse(1);
    double[][] values = dynamics.bases().get(term).evaluate(arguments(dynamics).get(term));
    double varying = Arrays.stream(values).mapToDouble(x -> Vectors.variance(x, x.length)).sum();
    double length = equations.discrete() ? 1 : equations.interval();
    return WIDE * error / (length * length) / (varying > 0 ? varying : 1);
  }

  @Override
  public Surrogate finish(double[] deviations, WeightDraws draws) {
    double[] theta = onFeatures(parameters);
    List<String> loose = new ArrayList<>();
    for (int u = 0; u < deviations.length; u++) {
      Parameter unknown = specification.unknowns().get(u);
      boolean held = specification.isHeld(unknown);
      if (!held && !(deviations[u] < LOOSE * Math.max(sizes()[u], Math.abs(theta[u])))) {
        loose.add(unknown.name());
      }
      double[] drawn = draws.values()[0][u];
      Arrays.setAll(drawn, k -> held ? unknown.guess() : unknown.reflected(drawn[k]));
      theta[u] = unknown.reflected(theta[u]);
      unknown.warnIfOnBound(theta[u], deviations[u], training.findings());
    }
    Intervals.warnIfNotFixed(loose, training.findings());
    TypedEquations typed = specification.equations();
    TypedDynamics saved =
        typed.equals(dynamics.equations())
            ? dynamics
            : TypedDynamics.of(typed).withBases(bases()).withSubsteps(substeps());
    EquationModel model = new EquationModel(saved, theta, deviations, draws, Optional.empty());
    if (training.findings().wanted()) {
      new FitFigures(training).draw(record, noise);
      List<double[][]> samples = arguments(dynamics);
      for (int k = 0; k < samples.size(); k++) {
        new LearnedTermFigures(model, k, InputSummary.of(samples.get(k))).draw(training.findings());
      }
    }
    return HiddenStateModel.of(model, typed.hidden(noise.columns()), noise, record);
  }
}
