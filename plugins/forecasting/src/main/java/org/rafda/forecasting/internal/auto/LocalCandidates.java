package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Training;
import org.rafda.forecasting.internal.calibration.Start;
import org.rafda.learning.internal.features.PolynomialMap;
import org.rafda.learning.internal.forms.LocalForm;
import org.rafda.paper.internal.ridge.RidgeLearner;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.learning.FilterLearning.Target;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** The candidates whose sites share one law, for columns that lie on a grid. */
final class LocalCandidates {
  static final String LOCAL = "local";

  /** The most columns for a learner that estimates the states, whose cost grows as their cube. */
  static final int MOST_STATES = 64;

  /** A law of the lattice needs the first radius; a differential equation gains from the second. */
  private static final int[] LAW_RADII = {2, 4};

  private static final int FEWEST_LAW_TERMS = 60;
  private static final int MOST_LAW_TERMS = 130;
  private static final int MOST_REGRESSION_TERMS = 700;

  /** Every site gives an example at each row, so this many need few rows of a large grid. */
  private static final int EXAMPLES = 100_000;

  private static final int FEWEST_ROWS = 32;

  /** The ridge penalty for each example, on standardised fields. */
  private static final double PENALTY = 1e-7;

  /** The factor by which a local model must beat the linear baseline to end the race. */
  private static final double DECISIVE = 10;

  private final Grid grid;
  private final Problem problem;

  LocalCandidates(Grid grid, Problem problem) {
    this.grid = grid;
    this.problem = problem.withGeometry(grid);
  }

  /** Tells whether one of them leads so far that models which share nothing need not be tried. */
  static boolean haveWon(Race race) {
    return race.leader().family().equals(LOCAL)
        && DECISIVE * race.leader().score() < race.baseline().score();
  }

  /** Tries sparse vector fields on ever wider stencils, until one is exact. */
  void tryLaws(Race race, StateSpaceCandidates stateSpace) {
    for (int radius : LAW_RADII) {
      double terms = terms(radius, 2);
      if (grid.columns() <= MOST_STATES && terms <= MOST_LAW_TERMS && !race.hasExactLeader()) {
        stateSpace.tryLaw(
            LOCAL, within(radius), (int) Math.max(FEWEST_LAW_TERMS, terms), form(radius), grid);
      }
    }
  }

  /** Tries regressions, whose cost is linear in the grid, and enters the best. */
  void tryRegressions(Race race) {
    Validation validation = race.validation();
    List<Recipe> recipes = new ArrayList<>();
    for (int degree = 2; degree <= 3; degree++) {
      int radius = terms(2, degree) <= MOST_REGRESSION_TERMS ? 2 : 1;
      if (terms(radius, degree) <= MOST_REGRESSION_TERMS) {
        recipes.add(
            regression(
                "a vector field of degree " + degree,
                radius,
                Target.FIELD,
                new PolynomialMap(new PolynomialMap.Settings(degree))));
      }
    }
    map().ifPresent(recipes::add);
    validation
        .best(recipes, 1)
        .forEach(raw -> race.enter(LOCAL, Start.choose(validation, raw).candidate()));
  }

  private Optional<Recipe> map() {
    int radius = Math.min(2, LocalForm.widestRadius(grid));
    return radius == 0
        ? Optional.empty()
        : Optional.of(
            regression(
                "a map of " + Recipes.SMALL + " tanh features",
                radius,
                Target.MAP,
                StateSpaceCandidates.tanh(Recipes.SMALL)));
  }

  /**
   * Returns the mean squared error one step ahead, over the variance, of a local map on the last
   * few rows; infinity if there is no such map.
   */
  double firstStepError(Training training) {
    try {
      Validation few =
          Validation.once(recent(training.quiet().withProblem(problem.withHorizon(1))));
      return map().flatMap(few::attempt).map(Candidate::score).orElse(Double.POSITIVE_INFINITY);
    } catch (InvalidInputException tooFewRows) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private Recipe regression(String name, int radius, Target target, FeatureMap features) {
    Learner ridge =
        AffineTransform.standardising(
            rows -> {
              double beta = PENALTY * rows.problem().rows() * grid.sites();
              return new RidgeLearner(
                      new RidgeLearner.Settings(beta, 0, false, Optional.of(target)),
                      features,
                      form(radius))
                  .learn(rows);
            });
    return new Recipe(
        "ridge, " + name + " " + within(radius), rows -> ridge.learn(placed(recent(rows))));
  }

  private Training recent(Training training) {
    return training.withTrajectories(
        Rows.last(training.trajectories(), Math.max(FEWEST_ROWS, EXAMPLES / grid.sites())));
  }

  private Training placed(Training training) {
    return training.withProblem(training.problem().withGeometry(grid));
  }

  /** Returns the number of monomials of a stencil; infinity if it does not fit the grid. */
  private double terms(int radius, int degree) {
    return radius > LocalForm.widestRadius(grid)
        ? Double.POSITIVE_INFINITY
        : PolynomialFeatures.count(
            form(radius).wire(problem).inputs() + 2 * problem.inputs().size(), degree);
  }

  private String within(int radius) {
    return "within radius "
        + radius
        + (grid.axes() == 2 ? "" : grid.wraps(0) ? " on a ring" : " on a line");
  }

  private static LocalForm form(int radius) {
    return new LocalForm(new LocalForm.Settings(radius, true));
  }
}
