package org.rafda.standard.internal.learners.variational;

import java.util.Arrays;
import java.util.List;
import org.rafda.api.DivergenceException;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.standard.internal.forms.EquationsForm;
import org.rafda.standard.internal.learners.TypedStart;
import org.rafda.standard.internal.statespace.TypedDynamics;

/** One fit of typed equations. */
final class TypedRun {
  /** Each iteration moves the noise too, so it takes more of them than a search for weights. */
  private static final int PATIENCE = 2;

  private TypedRun() {}

  static Surrogate fit(
      VariationalSettings settings, EquationsForm form, FeatureMap features, Training training) {
    TypedStart first = TypedStart.of(form, features, settings.gamma().isEmpty(), training);
    Priors priors =
        first.dynamics().bases().stream()
            .map(
                basis ->
                    settings
                        .gamma()
                        .map(gamma -> Priors.fixed(basis.size(), gamma))
                        .orElseGet(() -> Priors.learned(1, basis, basis.isQuadratic())))
            .reduce(Priors.fixed(new double[0]), Priors::then);
    SearchReport report = new SearchReport(training, first.record());
    TypedStart at = first;
    LikelihoodSearch search;
    LikelihoodSearch.Outcome outcome;
    int substeps;
    do { // Again, whenever the θ that was found needs more sub-steps.
      substeps = at.dynamics().substeps();
      search =
          new LikelihoodSearch(
              at::step, first.knowsNoise(), first.sizes(), priors, training.workers());
      outcome =
          search
              .from(
                  new SearchPoint(at.parameters(), at.record(), at.noise()),
                  PATIENCE * settings.iterations(),
                  report.watcher("the equations"))
              .orElseThrow(
                  () ->
                      new DivergenceException(
                          1,
                          "the equations cannot follow the observations",
                          "check them, and the first guesses under unknowns"));
      at =
          at.with(
                  at.dynamics(),
                  outcome.point().weights(),
                  outcome.point().record(),
                  outcome.point().noise())
              .resolved();
    } while (at.dynamics().substeps() > substeps);
    if (!at.noise().isLawful(at.record())) {
      TypedStart likeliest = at;
      outcome =
          HorizonSearch.from(
              outcome,
              List.of(
                  new SearchPoint(first.parameters(), first.record(), first.noise()),
                  outcome.point()),
              search,
              point ->
                  likeliest
                      .with(likeliest.dynamics(), point.weights(), point.record(), point.noise())
                      .model(),
              training);
      at =
          at.with(
              at.dynamics(),
              outcome.point().weights(),
              outcome.point().record(),
              outcome.point().noise());
    }
    report.close("the equations", outcome.converged(), outcome.posterior(), at.noise());
    if (!outcome.converged()) {
      training
          .findings()
          .warn(
              "the fit of the equations did not settle; try other first guesses, or more iterations");
    }
    TypedDynamics dynamics = at.dynamics();
    return first.finish(
        at,
        Arrays.stream(outcome.posterior().variances(), 0, first.sizes().length)
            .map(Math::sqrt)
            .toArray(),
        outcome
            .posterior()
            .draws(
                at.parameters(),
                theta -> new double[][] {dynamics.onFeatures(theta)},
                training.random()));
  }
}
