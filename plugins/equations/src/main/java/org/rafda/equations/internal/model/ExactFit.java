package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.equations.internal.model.ColumnLikelihood.Value;
import org.rafda.equations.internal.search.Intervals;
import org.rafda.equations.internal.search.LocalSearch;
import org.rafda.equations.internal.search.MultiStart;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.surrogates.HiddenStateModel;
import org.rafda.statespace.surrogates.WeightDraws;

/** The maximum-likelihood fit of equations with no model error, and what it says of them. */
final class ExactFit {
  /** The integrator's tolerance while the optimum is sought. It is then polished. */
  private static final double COARSE = 1e-5;

  /** The starts in a round: about the guesses, and for each unknown that has only a range. */
  private static final int NEAR_GUESSES = 10;

  private static final int FOR_A_RANGE = 15;
  private static final int MOST_ROUNDS = 3;

  /** An oscillation has many false optima, unless its first rows are fitted first. */
  private static final int FIRST_ROWS = 10;

  /** The chance below which errors are too large for a noise whose size was given. */
  private static final double IMPLAUSIBLE = 1e-4;

  /** A solution follows a column if it leaves less than this share of its variance. */
  private static final double UNEXPLAINED = 0.25;

  /** A solution may pass through so few values of a column, and its noise then seems to be none. */
  private static final int FEW_VALUES = 4;

  private static final int CURVE_POINTS = 200;

  private final Reading reading;
  private final Training training;
  private final Shooting shooting;
  private final MultiStart search;
  private final LocalSearch.Outcome best;

  private ExactFit(
      Reading reading,
      Training training,
      Shooting shooting,
      MultiStart search,
      LocalSearch.Outcome best) {
    this.reading = reading;
    this.training = training;
    this.shooting = shooting;
    this.search = search;
    this.best = best;
  }

  /**
   * Searches for the likeliest solution. It is empty if no start has a finite likelihood.
   *
   * @param large whether each start is so costly that one short round must do
   */
  static Optional<ExactFit> of(Reading reading, Training training, boolean large) {
    List<Series> trials = training.trajectories();
    TrialParameters layout = new TrialParameters(reading, training.problem(), trials);
    Shooting shooting = new Shooting(layout, training.problem(), trials, Solution.FINE);
    int spare = degreesOfFreedom(shooting);
    if (spare < (shooting.columns.stream().anyMatch(column -> column.estimated) ? 1 : 0)) {
      throw new InvalidInputException(
          "%d values are too few to fix %d unknowns and initial values, and to measure the noise. Give some under parameters or initial, or an sd under observations.errors"
              .formatted(spare + layout.parameters.size(), layout.parameters.size()));
    }
    int longest = trials.stream().mapToInt(Series::rows).max().orElseThrow();
    MultiStart search =
        new MultiStart(
            shooting.upTo(longest, COARSE),
            IntStream.iterate(
                    Math.max(FIRST_ROWS, 3 * layout.places[0].length),
                    rows -> 2 * rows <= longest,
                    rows -> 2 * rows)
                .mapToObj(rows -> shooting.upTo(rows, COARSE))
                .toList(),
            j -> !layout.measured.contains(j),
            training);
    long ranges = reading.unknowns().stream().filter(u -> Double.isNaN(u.guess())).count();
    search.run(
        reading
            .starts()
            .orElse((large ? NEAR_GUESSES / 2 : NEAR_GUESSES) + FOR_A_RANGE * (int) ranges),
        reading.starts().isPresent() || large ? 1 : MOST_ROUNDS);
    return search
        .best()
        .filter(best -> shooting.at(best.point().coordinates()).isPresent())
        .map(best -> new ExactFit(reading, training, shooting, search, best));
  }

  private static int degreesOfFreedom(Shooting shooting) {
    return shooting.columns.stream().mapToInt(column -> column.values.size()).sum()
        - shooting.parameters().size();
  }

  /**
   * Tells whether the solution explains most of every column, as it cannot for long under chaos.
   */
  boolean follows() {
    List<Shooting.Path> paths = shooting.paths(best.point().coordinates());
    return IntStream.range(0, shooting.columns.size())
        .allMatch(
            v -> {
              double[] seen = shooting.columns.get(v).observed();
              double[] errors = shooting.expected(paths, v);
              Arrays.setAll(errors, i -> errors[i] - seen[i]);
              return StatUtils.sumSq(errors) / errors.length
                  <= UNEXPLAINED * StatUtils.variance(seen);
            });
  }

  /**
   * Returns the columns whose residuals show model error. That makes successive residuals alike, so
   * the evidence for it is judged by the Bayesian information criterion of their correlation. It
   * also makes them too large for a noise of a given size.
   */
  private List<String> misfits(List<Shooting.Path> paths) {
    List<String> names = new ArrayList<>();
    for (int v = 0; v < shooting.columns.size(); v++) {
      ColumnLikelihood column = shooting.columns.get(v);
      double[] expected = shooting.expected(paths, v);
      double[] z = column.residuals(expected, column.size(expected));
      double squares = StatUtils.sumSq(z);
      double correlation =
          IntStream.range(1, z.length)
                  .filter(i -> column.values.get(i).trial() == column.values.get(i - 1).trial())
                  .mapToDouble(i -> z[i] * z[i - 1])
                  .sum()
              / squares;
      double evidence = -z.length * Math.log1p(-correlation * correlation) - Math.log(z.length);
      // Errors far under the noise, or under its floor, are those of rounding.
      boolean alike = correlation > 0 && evidence > 2 && squares > z.length / 10.0;
      if (alike || (!column.estimated && isImplausible(squares, z.length))) {
        names.add(training.problem().columns().get(v));
      }
    }
    return names;
  }

  boolean showsModelError() {
    return !misfits(shooting.paths(best.point().coordinates())).isEmpty();
  }

  /** Twice χ² leaves room for heavy tails, and for counts that are mostly zero. */
  private static boolean isImplausible(double squares, int count) {
    return count > 0 && Gamma.regularizedGammaQ(count / 2.0, squares / 4) < IMPLAUSIBLE;
  }

  /**
   * Returns the reading with this fit as its first guesses. No unknown may be one for each trial.
   */
  Reading asGuesses() {
    double[] at = best.point().coordinates();
    double[] first = shooting.paths(at).get(0).rows().get(0).values();
    return reading.withGuesses(
        u -> shooting.parameters().get(u).value(at[u]),
        entry -> first[training.problem().variables() + entry]);
  }

  /** Finds the intervals, reports on the fit, and returns its model. */
  Surrogate finish() {
    Findings findings = training.findings();
    int spare = degreesOfFreedom(shooting);
    Intervals intervals =
        Intervals.of(
            shooting,
            LocalSearch.polished(shooting, best.point()).orElseThrow(),
            shooting.layout.unknowns,
            shooting.columns.stream().anyMatch(column -> column.estimated) ? spare : 0,
            training.workers());
    search.report(findings);
    intervals.report(search, findings);
    double[] at = intervals.coordinates();
    List<Shooting.Path> paths = shooting.paths(at);
    List<String> misfits = misfits(paths);
    if (!misfits.isEmpty()) {
      findings.warn(
          "the residuals of "
              + String.join(", ", misfits)
              + " are not like noise, so the intervals are too narrow: the equations or the noise are not quite right, or the search missed the best fit");
    }
    List<List<String>> also = new ArrayList<>();
    for (int j = shooting.layout.unknowns; j < at.length; j++) {
      Equations.Term term = intervals.term(j);
      also.add(
          List.of(
              term.term(), Intervals.text(term.value(), 5), Intervals.text(term.deviation(), 2)));
    }
    double[] variances = new double[shooting.columns.size()];
    FitFigures figures = new FitFigures(training);
    List<Shooting.Path> curves =
        IntStream.range(0, paths.size())
            .mapToObj(
                k ->
                    shooting
                        .path(at, k, 1 + CURVE_POINTS / paths.get(k).rows().size())
                        .orElse(paths.get(k)))
            .toList();
    for (int v = 0; v < variances.length; v++) {
      ColumnLikelihood column = shooting.columns.get(v);
      double[] expected = shooting.expected(paths, v);
      double size = column.size(expected);
      double[] residuals = column.residuals(expected, size);
      size *= column.estimated ? intervals.widening() : 1;
      if (column.estimated) {
        if (expected.length <= Math.min(FEW_VALUES, shooting.layout.places[0].length)) {
          findings.warn(
              "the noise of "
                  + training.problem().columns().get(v)
                  + " cannot be measured from so few values, which the fit may follow too closely; give its sd under observations.errors");
        }
        also.add(
            List.of(
                "the noise of " + training.problem().columns().get(v),
                Intervals.text(size, 3),
                ""));
      }
      size *= StatUtils.percentile(column.values.stream().mapToDouble(Value::spread).toArray(), 50);
      variances[v] =
          column.likelihood.variance(Math.sqrt(StatUtils.sumSq(expected) / expected.length), size);
      for (int k = 0; k < curves.size() && findings.wanted(); k++) {
        draw(figures, curves.get(k), k, v, residuals, size, intervals);
      }
    }
    if (!also.isEmpty()) {
      findings.add(new Table("Also estimated", List.of("what", "value", "sd"), also));
    }
    return model(intervals, curves, variances);
  }

  private void draw(
      FitFigures figures,
      Shooting.Path curve,
      int trial,
      int v,
      double[] residuals,
      double size,
      Intervals intervals) {
    ColumnLikelihood column = shooting.columns.get(v);
    double[] own = new double[shooting.trials.get(trial).rows()];
    Arrays.fill(own, Double.NaN);
    IntStream.range(0, residuals.length)
        .filter(i -> column.values.get(i).trial() == trial)
        .forEach(i -> own[column.values.get(i).row()] = residuals[i]);
    figures.draw(
        figures.trial(trial),
        shooting.trials.get(trial),
        v,
        curve.times().stream().mapToDouble(Double::doubleValue).toArray(),
        curve.rows().stream().mapToDouble(row -> row.values()[v]).toArray(),
        curve.rows().stream()
            .mapToDouble(
                row ->
                    column.likelihood.variance(row.values()[v], size)
                        + intervals.variance(shooting.layout.places[trial], row.slopes()[v]))
            .toArray(),
        own);
  }

  /**
   * In the saved model, an unknown of each trial is a hidden variable that never changes. So a
   * forecast finds it from the rows before, for a new trial too.
   */
  private Surrogate model(Intervals intervals, List<Shooting.Path> curves, double[] variances) {
    TypedEquations equations = reading.equations().withVariables(reading.perTrial());
    List<String> names = reading.equations().unknowns();
    List<Segment> record = new ArrayList<>();
    for (int k = 0; k < curves.size(); k++) {
      int[] places = shooting.layout.places[k];
      double[] own =
          reading.perTrial().stream()
              .mapToDouble(name -> intervals.term(places[names.indexOf(name)]).value())
              .toArray();
      double[][] rows =
          curves.get(k).rows().stream().map(Solution.Values::values).toArray(double[][]::new);
      double[][] constants = new double[rows.length][];
      Arrays.fill(constants, own);
      record.add(new Segment(shooting.trials.get(k), rows, variances).withHidden(constants, own));
    }
    int[] shared =
        equations.unknowns().stream()
            .mapToInt(name -> shooting.layout.places[0][names.indexOf(name)])
            .toArray();
    double[][] draws = intervals.draws(training.random().stream("weight draws"));
    EquationModel model =
        new EquationModel(
            TypedDynamics.of(equations)
                .withSubsteps(equations.discrete() ? 1 : TypedDynamics.IMPLICIT),
            Arrays.stream(shared).mapToDouble(j -> intervals.term(j).value()).toArray(),
            Arrays.stream(shared).mapToDouble(j -> intervals.term(j).deviation()).toArray(),
            new WeightDraws(
                new double[][][] {
                  Arrays.stream(shared).mapToObj(j -> draws[j]).toArray(double[][]::new)
                },
                Intervals.DRAWS));
    return HiddenStateModel.around(
        model.printedAs(
            new Equations(
                reading.equations().lines(),
                IntStream.range(0, shooting.layout.unknowns).mapToObj(intervals::term).toList())),
        equations.row().keySet().stream().skip(variances.length).toList(),
        new Noise(Covariance.diagonal(variances), new double[equations.row().size()]),
        record);
  }
}
