package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.api.DivergenceException;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.Dynamics;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.learning.ParametricFit;
import org.rafda.statespace.learning.ParametricForm;
import org.rafda.statespace.surrogates.Gaps;
import org.rafda.statespace.surrogates.WeightDraws;

/** The dynamics that a form brings, such as typed equations, at some number of sub-steps. */
record TypedModel(ParametricFit fit) implements SearchedModel<TypedModel> {
  private static final int POINTS = 128;

  /** The rows of a pilot fit. */
  private static final int PILOT_ROWS = 256;

  /** The fewest columns, and the fewest rows, for which a pilot saves time worth saving. */
  private static final int MANY_COLUMNS = 12;

  private static final int MANY_ROWS = 3 * PILOT_ROWS;

  /** Fits a form from its first guesses. */
  static Surrogate learn(ParametricForm form, VariationalRun run) {
    ParametricFit first = afterPilot(form, run).orElseGet(() -> start(form, run));
    SearchPoint start = pointOf(first);
    VariationalRun.Fit<TypedModel> likeliest =
        run.fit(new TypedModel(first), start)
            .orElseThrow(() -> failure("the equations cannot follow the observations"));
    Outcome outcome = HorizonSearch.from(likeliest, start, run);
    if (outcome.isStuckAt(start)) {
      throw failure("the search never left its first guesses, since " + outcome.reason());
    }
    run.report().close(likeliest.model().name(), "", outcome);
    ParametricFit last = likeliest.model().at(outcome.point());
    Posterior posterior = outcome.last().posterior();
    double[] deviations =
        Arrays.stream(posterior.variances(), 0, first.sizes().length).map(Math::sqrt).toArray();
    return last.finish(
        deviations,
        WeightDraws.around(
            last.parameters(),
            posterior::departure,
            theta -> new double[][] {last.onFeatures(theta)},
            run.training().random()));
  }

  private static ParametricFit start(ParametricForm form, VariationalRun run) {
    return form.start(run.features(), run.settings().gamma().isEmpty(), run.training());
  }

  private static SearchPoint pointOf(ParametricFit fit) {
    return new SearchPoint(fit.parameters(), fit.record(), fit.noise());
  }

  /**
   * A pass costs the cube of the state for each row, and most passes only bring θ and the model
   * error near. So those are made on the first rows of a long, wide record. That is no start if it
   * does not converge, or if learned terms must be drawn for the range of all the rows.
   */
  private static Optional<ParametricFit> afterPilot(ParametricForm form, VariationalRun run) {
    Training training = run.training();
    Series series = training.trajectories().get(0);
    if (training.trajectories().size() > 1
        || series.variables() < MANY_COLUMNS
        || series.rows() < MANY_ROWS
        || Gaps.in(series.slice(0, PILOT_ROWS))) {
      return Optional.empty();
    }
    Training few = training.withTrajectories(List.of(series.slice(0, PILOT_ROWS)));
    return Optional.of(start(form, run.on(few)))
        .filter(first -> first.bases().isEmpty())
        .flatMap(first -> run.on(few.quiet()).fit(new TypedModel(first), pointOf(first)))
        .filter(pilot -> pilot.outcome().converged())
        .map(pilot -> pilot.model().extended(pilot.point(), run));
  }

  /** Returns the fit at a point of a search on a few rows, with the states of all a run's rows. */
  private ParametricFit extended(SearchPoint point, VariationalRun run) {
    Objective objective = objective(point, run);
    // A model with little error left would take the jumps of a filter's states for more.
    SearchPoint filtered = point.track(at(point).certain(), run.record(1));
    SearchPoint smoothed = objective.smooth(filtered.with(point.loosened()));
    return at(objective.smooth(smoothed.with(point.noise())));
  }

  private static DivergenceException failure(String symptom) {
    return new DivergenceException(
        1, symptom, "check the equations, the first guesses under unknowns, and any under start");
  }

  ParametricFit at(SearchPoint point) {
    return fit.at(point.weights(), point.record(), point.noise());
  }

  @Override
  public String name() {
    return "the equations";
  }

  @Override
  public Objective objective(SearchPoint start, VariationalRun run) {
    Dynamics step = fit.dynamics(POINTS);
    Priors priors =
        fit.bases().stream()
            .map(basis -> run.settings().priors(1, basis))
            .reduce(Priors.fixed(0, none -> 0), Priors::then);
    Smoother smoother = new Smoother(step, run.training().workers());
    return new Objective(step, smoother, fit.sizes(), priors, Optional.empty(), true);
  }

  @Override
  public Optional<TypedModel> refined(SearchPoint point) {
    return Optional.of(at(point).resolved())
        .filter(finer -> finer.substeps() > fit.substeps())
        .map(TypedModel::new);
  }
}
