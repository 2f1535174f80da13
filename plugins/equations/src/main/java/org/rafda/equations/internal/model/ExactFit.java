package org.rafda.equations.internal.model;

import static org.rafda.equations.internal.search.Intervals.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Equations.Term;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.equations.internal.model.Shooting.Path;
import org.rafda.equations.internal.model.Solution.Values;
import org.rafda.equations.internal.search.Intervals;
import org.rafda.equations.internal.search.LocalSearch;
import org.rafda.equations.internal.search.MultiStart;
import org.rafda.equations.internal.search.Objective;
import org.rafda.equations.internal.search.Objective.Point;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.surrogates.HiddenStateModel;
import org.rafda.statespace.surrogates.WeightDraws;

/**
 * The maximum-likelihood fit of equations with no model error, and what it says of them.
 *
 * @param best where the best of the searches ended
 * @param paths the solution of each trial there
 */
record ExactFit(Shooting shooting, MultiStart search, Point best, List<Path> paths) {
  /** The integrator's tolerance while the optimum is sought. It is then polished. */
  private static final double COARSE = 1e-5;

  /** The starts in a round: about the guesses, and for each unknown that has only a range. */
  private static final int NEAR_GUESSES = 10;

  private static final int FOR_A_RANGE = 15;
  private static final int MOST_ROUNDS = 3;

  /** An oscillation has many false optima, unless its first rows are fitted first. */
  private static final int FIRST_ROWS = 10;

  /** A solution may pass through so few values of a column, and its noise then seems to be none. */
  private static final int FEW_VALUES = 4;

  private static final int CURVE_POINTS = 200;

  /**
   * Searches for the likeliest solution. It is empty if no start has a finite likelihood.
   *
   * @param large whether each start is so costly that one short round must do
   */
  static Optional<ExactFit> of(Specification specification, Training training, boolean large) {
    TrialParameters layout = new TrialParameters(specification, training);
    Shooting shooting = Shooting.of(layout, training, Integer.MAX_VALUE, Solution.FINE);
    if (shooting.degreesOfFreedom() < (shooting.estimatesNoise() ? 1 : 0)) {
      throw new InvalidInputException(
          "%s values are too few to fix %s unknowns and initial values, and to measure the noise. Give some under parameters or initial, or an sd under observations.errors"
              .formatted(shooting.values(), layout.parameters.size()));
    }
    int longest = training.trajectories().stream().mapToInt(Series::rows).max().orElseThrow();
    List<Objective> easier = new ArrayList<>();
    int fewest = Math.max(FIRST_ROWS, 3 * layout.places[0].length);
    for (int rows = fewest; rows <= longest / 2; rows *= 2) {
      easier.add(Shooting.of(layout, training, rows, COARSE));
    }
    Optional<Integer> starts = specification.settings().starts();
    int size =
        starts.orElse(NEAR_GUESSES / (large ? 2 : 1) + FOR_A_RANGE * specification.unguessed());
    int rounds = starts.isPresent() || large ? 1 : MOST_ROUNDS;
    Objective whole = Shooting.of(layout, training, longest, COARSE);
    MultiStart search = MultiStart.run(whole, easier, layout.scattered, size, rounds, training);
    Optional<Point> best = search.best().filter(end -> shooting.at(end.coordinates()).isPresent());
    return best.map(end -> new ExactFit(shooting, search, end, shooting.paths(end.coordinates())));
  }

  /** Returns the equations with this fit as their first guesses. None may be for each trial. */
  Specification asGuesses() {
    Specification given = shooting.layout().specification;
    double[] first = paths.get(0).rows().get(0).values();
    return new Specification(
        given.settings(),
        given.equations(),
        IntStream.range(0, given.unknowns().size())
            .mapToObj(u -> given.unknowns().get(u).guessedAt(best.coordinates()[u]))
            .toList(),
        Arrays.stream(first).skip(shooting.columns().size()).boxed().toList(),
        given.initial(),
        true);
  }

  /** Finds the intervals, reports on the fit, and returns its model. */
  Surrogate finish(Training training) {
    Findings findings = training.findings();
    Intervals intervals =
        Intervals.of(
            shooting,
            LocalSearch.polished(shooting, best).orElseThrow(),
            shooting.layout().unknowns,
            shooting.estimatesNoise() ? shooting.degreesOfFreedom() : 0,
            training.workers());
    search.report(findings);
    intervals.report(search, findings);
    List<Path> solved = shooting.paths(intervals.coordinates());
    List<ColumnFit> fits = shooting.compare(solved);
    report(fits, intervals, findings);
    List<Path> curves = new ArrayList<>();
    for (Path path : solved) {
      int parts = 1 + CURVE_POINTS / path.rows().size();
      curves.add(shooting.path(intervals.coordinates(), curves.size(), parts).orElse(path));
    }
    FitFigures figures = new FitFigures(training);
    double[] variances = new double[fits.size()];
    for (int v = 0; v < variances.length; v++) {
      ColumnFit fit = fits.get(v);
      double size = sizeOf(fit, intervals) * fit.column.medianSpread();
      DoubleUnaryOperator noise = value -> fit.column.likelihood.variance(value, size);
      variances[v] =
          noise.applyAsDouble(Math.sqrt(StatUtils.sumSq(fit.expected) / fit.expected.length));
      for (int k = 0; k < curves.size() && findings.wanted(); k++) {
        int[] places = shooting.layout().places[k];
        List<Values> points = curves.get(k).rows();
        int column = v;
        figures.draw(
            FitFigures.inTrial(k, training),
            shooting.trials().get(k),
            v,
            curves.get(k).times(),
            points.stream().mapToDouble(point -> point.values()[column]).toArray(),
            noise,
            n -> intervals.variance(places, points.get(n).slopes()[column]));
      }
    }
    return model(intervals, curves, variances, training.random());
  }

  private static double sizeOf(ColumnFit fit, Intervals intervals) {
    return fit.size * (fit.column.estimated ? intervals.widening() : 1);
  }

  /** Shows the initial values and the noises, and warns of what the residuals say. */
  private void report(List<ColumnFit> fits, Intervals intervals, Findings findings) {
    List<String> misfits =
        fits.stream().filter(ColumnFit::showsModelError).map(fit -> fit.column.name).toList();
    if (!misfits.isEmpty()) {
      findings.warn(
          "the residuals of %s are not like noise, so the intervals are too narrow: the equations or the noise are not quite right, or the search missed the best fit"
              .formatted(String.join(", ", misfits)));
    }
    List<List<String>> also = new ArrayList<>();
    for (Term term : intervals.terms().stream().skip(shooting.layout().unknowns).toList()) {
      also.add(List.of(term.term(), text(term.value(), 5), text(term.deviation(), 2)));
    }
    for (ColumnFit fit : fits.stream().filter(each -> each.column.estimated).toList()) {
      String noise = "the noise of " + fit.column.name;
      also.add(List.of(noise, text(sizeOf(fit, intervals), 3), ""));
      if (fit.expected.length <= Math.min(FEW_VALUES, shooting.layout().places[0].length)) {
        findings.warn(
            noise
                + " cannot be measured from so few values, which the fit may follow too closely; give its sd under observations.errors");
      }
    }
    if (!also.isEmpty()) {
      findings.add(new Table("Also estimated", List.of("what", "value", "sd"), also));
    }
  }

  /**
   * In the saved model, an unknown of each trial is a hidden variable that never changes. So a
   * forecast finds it from the rows before, for a new trial too.
   */
  private Surrogate model(
      Intervals intervals, List<Path> curves, double[] variances, RandomSource random) {
    TrialParameters layout = shooting.layout();
    TypedEquations typed = layout.specification.equations();
    List<String> perTrial = layout.specification.perTrial();
    TypedEquations equations = typed.withVariables(perTrial);
    List<Term> terms = intervals.terms();
    List<Segment> record = new ArrayList<>();
    for (int k = 0; k < curves.size(); k++) {
      double[] own = layout.pick(terms, perTrial, k).mapToDouble(Term::value).toArray();
      double[][] rows = curves.get(k).rows().stream().map(Values::values).toArray(double[][]::new);
      record.add(new Segment(shooting.trials().get(k), rows, variances).withConstants(own, own));
    }
    List<double[]> all = intervals.draws(random.stream("weight draws"));
    double[][][] draws = {layout.pick(all, equations.unknowns(), 0).toArray(double[][]::new)};
    List<Term> shared = layout.pick(terms, equations.unknowns(), 0).toList();
    return HiddenStateModel.around(
        new EquationModel(
            TypedDynamics.of(equations).withSubsteps(typed.discrete() ? 1 : TypedDynamics.IMPLICIT),
            shared.stream().mapToDouble(Term::value).toArray(),
            shared.stream().mapToDouble(Term::deviation).toArray(),
            new WeightDraws(draws, Intervals.DRAWS),
            Optional.of(new Equations(typed.lines(), terms.subList(0, layout.unknowns)))),
        equations.hidden(variances.length),
        new Noise(Covariance.diagonal(variances), new double[equations.row().size()]),
        record);
  }
}
