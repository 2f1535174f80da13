package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.List;
import org.rafda.api.DivergenceException;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.learning.ParametricFit;
import org.rafda.statespace.learning.ParametricForm;

/** One fit of typed equations. */
final class TypedRun {
  /** Each iteration moves the noise too, so it takes more of them than a search for weights. */
  private static final int PATIENCE = 2;

  private TypedRun() {}

  static Surrogate fit(
      VariationalSettings settings, ParametricForm form, FeatureMap features, Training training) {
    ParametricFit first = form.start(features, settings.gamma().isEmpty(), training);
    Priors priors =
        first.bases().stream()
            .map(
                basis ->
                    settings
                        .gamma()
                        .map(gamma -> Priors.fixed(basis.size(), gamma))
                        .orElseGet(() -> Priors.learned(1, basis, basis.isQuadratic())))
            .reduce(Priors.fixed(new double[0]), Priors::then);
    SearchReport report = new SearchReport(training, first.record());
    ParametricFit at = first;
    LikelihoodSearch search;
    LikelihoodSearch.Outcome outcome;
    int substeps;
    do { // Again, whenever the θ that was found needs more sub-steps.
      substeps = at.substeps();
      search =
          new LikelihoodSearch(
              at::dynamics, first.knowsNoise(), first.sizes(), priors, training.workers());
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
          at.at(outcome.point().weights(), outcome.point().record(), outcome.point().noise())
              .resolved();
    } while (at.substeps() > substeps);
    if (!at.noise().hasNegligibleModelError(at.record())) {
      ParametricFit likeliest = at;
      outcome =
          HorizonSearch.from(
              outcome,
              List.of(
                  new SearchPoint(first.parameters(), first.record(), first.noise()),
                  outcome.point()),
              search,
              point -> likeliest.at(point.weights(), point.record(), point.noise()).model(),
              training);
      at = at.at(outcome.point().weights(), outcome.point().record(), outcome.point().noise());
    }
    report.close("the equations", outcome.converged(), outcome.posterior(), at.noise());
    if (!outcome.converged()) {
      training
          .findings()
          .warn(
              "the fit of the equations did not settle; try other first guesses, or more iterations");
    }
    ParametricFit last = at;
    return last.finish(
        Arrays.stream(outcome.posterior().variances(), 0, first.sizes().length)
            .map(Math::sqrt)
            .toArray(),
        outcome
            .posterior()
            .draws(
                at.parameters(),
                theta -> new double[][] {last.onFeatures(theta)},
                training.random()));
  }
}
