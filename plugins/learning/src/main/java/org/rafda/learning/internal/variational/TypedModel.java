package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.Optional;
import org.rafda.api.DivergenceException;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.Dynamics;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.learning.ParametricFit;
import org.rafda.statespace.learning.ParametricForm;

/** The dynamics that a form brings, such as typed equations, at some number of sub-steps. */
record TypedModel(ParametricFit fit) implements SearchedModel<TypedModel> {
  private static final int POINTS = 128;

  /** Fits a form from its first guesses. */
  static Surrogate learn(ParametricForm form, VariationalRun run) {
    Training training = run.training();
    ParametricFit first = form.start(run.features(), run.settings().gamma().isEmpty(), training);
    SearchPoint start = new SearchPoint(first.parameters(), first.record(), first.noise());
    VariationalRun.Fit<TypedModel> likeliest =
        run.fit(new TypedModel(first), start)
            .orElseThrow(() -> failure("the equations cannot follow the observations"));
    Outcome outcome = HorizonSearch.from(likeliest, start, run);
    if (outcome.isStuckAt(start)) {
      throw failure("the search never left its first guesses, since " + outcome.ending().reason());
    }
    run.report().close(likeliest.model().name(), "", outcome);
    ParametricFit last = likeliest.model().at(outcome.point());
    Posterior posterior = outcome.last().posterior();
    return last.finish(
        Arrays.stream(posterior.variances(), 0, first.sizes().length).map(Math::sqrt).toArray(),
        posterior.draws(
            last.parameters(),
            theta -> new double[][] {last.onFeatures(theta)},
            training.random()));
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
    return new Objective(
        step,
        new Smoother(step, run.training().workers()),
        fit.sizes(),
        fit.bases().stream()
            .map(basis -> run.settings().priors(1, basis))
            .reduce(Priors.fixed(new double[0]), Priors::then),
        Optional.empty(),
        true);
  }

  @Override
  public Optional<TypedModel> refined(SearchPoint point) {
    return Optional.of(at(point).resolved())
        .filter(finer -> finer.substeps() > fit.substeps())
        .map(TypedModel::new);
  }
}
