package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.forecasting.internal.baselines.Tuning;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.search.GivenParts;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** Regressions whose sites share one law, so that their cost is linear in the size of a grid. */
record LocalRegressions(Grid grid, LearnerFactory factory) {
  private static final int MOST_TERMS = 700;

  /** Every site gives an example at each row, so this many need few rows of a large grid. */
  private static final int EXAMPLES = 100_000;

  /** The ridge penalty for each example, on standardised fields. */
  private static final double PENALTY = 1e-7;

  /** Returns quadratic and cubic vector fields and a map, each on the widest stencil that suits. */
  List<Recipe> recipes(Problem problem) {
    return Stream.of(field(2, problem), field(3, problem), map(problem))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Recipe> field(int degree, Problem problem) {
    Map<String, Object> own = new HashMap<>(Map.of("learner.target", "field"));
    own.putAll(Map.of("features.type", "standard:polynomial", "features.degree", degree));
    return radius(problem, inputs -> PolynomialFeatures.count(inputs, degree) <= MOST_TERMS)
        .map(radius -> regression("a vector field of degree " + degree, radius, own));
  }

  private Optional<Recipe> map(Problem problem) {
    int size = RidgeSearch.SMALL;
    Map<String, Object> own =
        Map.of("features.type", "standard:tanh", "features.size", size, "features.b", 1.5);
    return radius(problem, inputs -> true)
        .map(radius -> regression("a map of " + size + " tanh features", radius, own));
  }

  /**
   * Returns the mean squared error one step ahead, over the variance, of a local map on the last
   * few rows; infinity if there is no such map.
   */
  double firstStepError(Training training) {
    Problem problem = training.problem().withGeometry(grid).withHorizon(1);
    try {
      Validation few = Validation.once(recent(training.quiet().withProblem(problem)));
      return map(problem)
          .flatMap(few::attempt)
          .map(Candidate::score)
          .orElse(Double.POSITIVE_INFINITY);
    } catch (InvalidInputException tooFewRows) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private Recipe regression(String name, int radius, Map<String, Object> own) {
    Learner ridge =
        AffineTransform.standardising(
            rows -> {
              Map<String, Object> settings = new HashMap<>(own);
              settings.putAll(form(radius));
              settings.put("learner.type", RidgeSource.RIDGE);
              settings.put("learner.compress", false);
              settings.put("learner.beta", PENALTY * rows.problem().rows() * grid.sites());
              return factory.create(settings, rows.problem()).learn(rows);
            });
    return new Recipe(
        "ridge, " + name + " " + GivenParts.describe(grid, radius),
        rows -> ridge.learn(recent(rows.withProblem(rows.problem().withGeometry(grid)))));
  }

  private Training recent(Training training) {
    return training.withTrajectories(
        Rows.last(training.trajectories(), Math.max(Tuning.FEWEST_ROWS, EXAMPLES / grid.sites())));
  }

  /** Returns the wider of two stencils that fits the grid, and whose inputs can be afforded. */
  private Optional<Integer> radius(Problem columns, IntPredicate affordable) {
    Problem problem = columns.withGeometry(grid);
    for (int radius : List.of(2, 1)) {
      ModelForm form = factory.component(Kind.MODEL, form(radius), ModelForm.class);
      List<String> objections = new ArrayList<>();
      form.check(problem, (key, reason) -> objections.add(reason));
      if (objections.isEmpty()
          && affordable.test(form.wire(problem).inputs() + 2 * problem.inputs().size())) {
        return Optional.of(radius);
      }
    }
    return Optional.empty();
  }

  private static Map<String, Object> form(int radius) {
    return Map.of("model.type", "standard:local", "model.radius", radius, "model.skip", true);
  }
}
