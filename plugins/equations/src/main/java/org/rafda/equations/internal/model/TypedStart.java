package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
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
 * Typed equations made ready for any learner: the states that the first guesses give, and features
 * for the learned terms on those.
 *
 * @param dynamics the equations, with the principal components of each term's features
 * @param parameters θ at the first guesses, with weights of zero
 * @param record the observations, and the rows that were estimated
 * @param noise the noise and the model error that suit the first guesses
 * @param sizes the size of each first guess, or 1 for zero
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TypedStart(
    TypedDynamics dynamics,
    double[] parameters,
    List<Segment> record,
    Noise noise,
    double[] sizes,
    Reading reading,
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
   * Smooths the record under the first guesses.
   *
   * @param sparse whether the monomials that a term's features reproduce come first in its basis
   */
  static TypedStart of(Reading reading, FeatureMap features, boolean sparse, Training training) {
    TypedEquations equations = reading.equations().substitute(reflections(reading));
    double[] guesses = reading.unknowns().stream().mapToDouble(Parameter::first).toArray();
    List<Segment> record =
        Segment.cut(training.trajectories(), 1).stream()
            .map(segment -> widened(segment, reading.levels()))
            .toList();
    new FitChoice(reading, training).checkModelError();
    boolean implicit = canBeImplicit(equations) && equations.hasMovingJump();
    TypedDynamics whole =
        TypedDynamics.of(equations).withSubsteps(implicit ? TypedDynamics.IMPLICIT : 1);
    TypedDynamics known =
        equations.learned().isEmpty() ? whole : TypedDynamics.of(equations.withoutLearned());
    TypedStart smoothed =
        new TypedStart(
                known,
                guesses,
                record,
                firstNoise(equations, record.get(0).variances(), training),
                Arrays.stream(guesses).map(value -> value == 0 ? 1 : Math.abs(value)).toArray(),
                reading,
                training)
            .settled();
    List<ReducedFeatureBasis> bases = new ArrayList<>();
    for (double[][] arguments : smoothed.arguments(whole)) {
      InputSummary summary = InputSummary.of(arguments);
      Features drawn =
          features.draw(
              summary,
              training.random().stream(
                  bases.isEmpty() ? Training.FEATURES : Training.FEATURES + "/" + bases.size()));
      ReducedFeatureBasis few = ReducedFeatureBasis.compressed(drawn, most -> arguments);
      bases.add(
          sparse
              ? few.decorrelated(arguments, new double[arguments.length])
              : few.decorrelated(arguments));
    }
    return smoothed.with(
        whole.withBases(bases).withSubsteps(smoothed.dynamics.substeps()),
        Arrays.copyOf(
            guesses, guesses.length + bases.stream().mapToInt(ReducedFeatureBasis::size).sum()),
        smoothed.record,
        smoothed.noise);
  }

  private static boolean canBeImplicit(TypedEquations equations) {
    return equations.learned().isEmpty() && !equations.discrete();
  }

  /**
   * A learner knows no bounds, so the equations see each unknown reflected in them. Unlike one that
   * is clipped, it keeps its slope when a step overshoots.
   */
  private static Map<String, Expression> reflections(Reading reading) {
    Map<String, Expression> reflected = new HashMap<>();
    reading
        .unknowns()
        .forEach(
            u ->
                reflected.put(
                    u.name(),
                    reading.isHeld(u)
                        ? Expression.of(u.guess())
                        : u.reflected(Expression.of(u.name()))));
    return reflected;
  }

  private static Segment widened(Segment segment, List<Double> levels) {
    double[] hidden = levels.stream().mapToDouble(Double::doubleValue).toArray();
    return segment.withHidden(
        IntStream.range(0, segment.rows().length).mapToObj(n -> hidden).toArray(double[][]::new),
        Arrays.stream(hidden).map(level -> level == 0 ? 1 : level * level).toArray());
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

  private TypedStart with(TypedDynamics others, double[] theta, List<Segment> rows, Noise level) {
    return new TypedStart(others, theta, rows, level, sizes, reading, training);
  }

  @Override
  public TypedStart at(double[] theta, List<Segment> rows, Noise level) {
    return with(dynamics, theta, rows, level);
  }

  @Override
  public TypedStart at(WeightDraws ensemble) {
    return with(certain().dynamics(), ensemble.mean()[0], record, noise);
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
  public boolean knowsNoise() {
    return Climatology.given(training.problem()).isPresent();
  }

  @Override
  public Dynamics dynamics(int points) {
    Dynamics step = dynamics.step(points);
    step.setParameters(parameters);
    return step;
  }

  @Override
  public TypedStart settled() {
    TypedStart resolved = resolved();
    NoiseLearning.Pass pass =
        new NoiseLearning(resolved.dynamics(POINTS), knowsNoise(), training.workers())
            .settle(record, noise, PASSES)
            .orElseThrow(
                () ->
                    new DivergenceException(
                        1,
                        "the equations are not finite on these rows",
                        "check the first guesses under unknowns, give a hidden variable a typical value under start, and guard a root or a logarithm with max"));
    return with(resolved.dynamics, parameters, pass.record(), pass.noise());
  }

  @Override
  public TypedStart resolved() {
    if (dynamics.equations().discrete() || substeps() == TypedDynamics.IMPLICIT) {
      return this;
    }
    Sample sample = Sample.ofRows(record, POINTS);
    double[] tolerances =
        IntStream.range(0, noise.width())
            .mapToDouble(
                v ->
                    noise.model(v)
                        + (v < noise.columns()
                            ? noise.observation(v, v)
                            : record.get(0).variances()[v]))
            .toArray();
    int substeps =
        VectorFields.substeps(
            dynamics.substeps(),
            n -> certain(dynamics.withSubsteps(n)).propagator(sample.forcing()),
            sample.states(),
            tolerances);
    boolean stiff =
        substeps >= VectorFields.MOST_SUBSTEPS
            && canBeImplicit(reading.equations())
            && isStiff(substeps, sample, tolerances);
    return with(
        dynamics.withSubsteps(stiff ? TypedDynamics.IMPLICIT : substeps),
        parameters,
        record,
        noise);
  }

  /**
   * Tells whether explicit steps err by more than the noise, or blow up, where there is a solution.
   */
  private boolean isStiff(int substeps, Sample sample, double[] variances) {
    double[][] explicit = Dense.copy(sample.states());
    double[][] implicit = Dense.copy(explicit);
    certain(dynamics.withSubsteps(substeps)).propagator(sample.forcing()).advance(explicit);
    certain(dynamics.withSubsteps(TypedDynamics.IMPLICIT))
        .propagator(sample.forcing())
        .advance(implicit);
    Matrices.addScaled(-1, implicit, explicit);
    return Dense.isFinite(implicit)
        && !IntStream.range(0, variances.length)
            .allMatch(
                v -> Vectors.dot(explicit[v], explicit[v]) / explicit[v].length <= variances[v]);
  }

  private List<double[][]> arguments(TypedDynamics whole) {
    Sample sample = Sample.ofRows(record, SAMPLE);
    List<double[][]> arguments = whole.arguments(sample.states(), sample.forcing(), parameters);
    if (!arguments.stream().allMatch(Dense::isFinite)) {
      throw new InvalidInputException("an argument of learned(...) is not finite on these rows");
    }
    return arguments;
  }

  @Override
  public EquationModel certain() {
    return certain(dynamics);
  }

  private EquationModel certain(TypedDynamics stepped) {
    return new EquationModel(
        stepped,
        stepped.onFeatures(parameters),
        new double[0],
        new WeightDraws(new double[1][0][], 1));
  }

  @Override
  public double variance(int entry) {
    double[] values =
        record.stream()
            .flatMap(segment -> Arrays.stream(segment.rows()))
            .mapToDouble(row -> row[entry])
            .toArray();
    return Vectors.variance(values, values.length);
  }

  /**
   * Returns the γ at which a learned term that is drawn from the prior moves the variables well
   * beyond what the model errs without it.
   */
  @Override
  public double gammaOf(int term) {
    TypedEquations equations = dynamics.equations();
    String name = List.copyOf(equations.learned().keySet()).get(term);
    List<Expression> laws = List.copyOf(equations.laws().values());
    double error =
        IntStream.range(0, laws.size())
            .filter(v -> laws.get(v).names().contains(name))
            .map(v -> equations.places()[v])
            .mapToDouble(noise::model)
            .max()
            .orElse(1);
    double[][] values = dynamics.bases().get(term).evaluate(arguments(dynamics).get(term));
    double varying = Arrays.stream(values).mapToDouble(x -> Vectors.variance(x, x.length)).sum();
    return WIDE
        * error
        / (equations.discrete() ? 1 : equations.interval() * equations.interval())
        / (varying > 0 ? varying : 1);
  }

  @Override
  public Surrogate finish(double[] deviations, WeightDraws draws) {
    TypedEquations equations = dynamics.equations();

    List<String> loose =
        IntStream.range(0, deviations.length)
            .filter(u -> !reading.isHeld(reading.unknowns().get(u)))
            .filter(u -> !(deviations[u] < LOOSE * Math.max(sizes[u], Math.abs(parameters[u]))))
            .mapToObj(equations.unknowns()::get)
            .toList();
    if (!loose.isEmpty()) {
      training.findings().warn(Intervals.notFixed(String.join(", ", loose)));
    }
    double[] theta = dynamics.onFeatures(parameters);
    for (int u = 0; u < deviations.length; u++) {
      Parameter unknown = reading.unknowns().get(u);
      double[] drawn = draws.values()[0][u];
      Arrays.setAll(
          drawn, k -> reading.isHeld(unknown) ? unknown.guess() : unknown.reflected(drawn[k]));
      theta[u] = unknown.reflected(theta[u]);
      unknown.warnIfOnBound(theta[u], deviations[u], training.findings());
    }
    if (training.findings().wanted()) {
      new FitFigures(training).draw(record, noise);
      LearnedTerms.draw(dynamics, theta, draws, arguments(dynamics), training.findings());
    }
    return HiddenStateModel.of(
        new EquationModel(
            equations.equals(reading.equations())
                ? dynamics
                : TypedDynamics.of(reading.equations()).withBases(bases()).withSubsteps(substeps()),
            theta,
            deviations,
            draws),
        equations.row().keySet().stream().skip(noise.columns()).toList(),
        noise,
        record);
  }
}
