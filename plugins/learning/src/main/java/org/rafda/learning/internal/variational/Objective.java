package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.Smoother;

/**
 * Σ |u − y|²/Γ + Σ |u′ − Ψ(u)|²/q + λ Σ |∂Ψ/∂u|² + the priors, for one kind of dynamics Ψ. Its
 * minimum always rises as q falls and falls as weights are added, so estimates are compared by the
 * evidence: the likelihood of the observations with states and weights integrated out.
 *
 * @param model Ψ, whose parameters each sweep sets
 * @param jacobian Σ |∂Ψ/∂u|²
 * @param knowsNoise whether Γ is given, not estimated
 */
record Objective(
    Dynamics model, Smoother smoother, Priors priors, Quadratic jacobian, boolean knowsNoise) {

  /** Takes the Gauss-Newton step in the states. */
  SearchPoint smooth(SearchPoint estimate) {
    InnovationSums tally = new InnovationSums(estimate.noise());
    model.setParameters(estimate.weights());
    List<Segment> record =
        estimate.record().stream()
            .map(segment -> smoother.smooth(segment, estimate.noise(), tally))
            .toList();
    return new SearchPoint(estimate.weights(), record, estimate.noise());
  }

  /**
   * Finds the Gauss-Newton step in the weights; empty if the numbers break down.
   *
   * @param progress receives the part of the record that has been swept
   */
  Optional<Iterate> linearise(SearchPoint estimate, double penalty, DoubleConsumer progress) {
    InnovationSums tally = new InnovationSums(estimate.noise());
    return solve(
        estimate,
        tally,
        Sensitivities.misfit(model, estimate, tally, smoother.workers(), progress),
        penalty);
  }

  /** Solves an earlier linearisation under another penalty. */
  Optional<Iterate> solve(Iterate iterate, double penalty) {
    return solve(iterate.estimate(), iterate.innovations(), iterate.misfit(), penalty);
  }

  private Optional<Iterate> solve(
      SearchPoint estimate, InnovationSums tally, Quadratic misfit, double penalty) {
    return priors
        .solve(misfit.plus(penalty, jacobian))
        .map(
            posterior -> {
              double[] weights = posterior.mean();
              double promised =
                  deviance(misfit.at(weights), tally) + penalty * jacobian.at(weights);
              double attained =
                  deviance(tally.misfit(), tally) + penalty * jacobian.at(estimate.weights());
              double complexity = posterior.complexity();
              return new Iterate(
                  estimate, tally, misfit, posterior, promised + complexity, attained + complexity);
            })
        .filter(iterate -> Double.isFinite(iterate.predictedCost()));
  }

  /**
   * Returns −2 log evidence for an iterate's solution, without the penalty, by which searches that
   * end with different ones are compared.
   */
  double unpenalised(Iterate iterate) {
    return deviance(iterate.misfit().at(iterate.posterior().mean()), iterate.innovations())
        + iterate.posterior().complexity();
  }

  private double deviance(double misfit, InnovationSums tally) {
    return tally.deviance(misfit, knowsNoise);
  }

  /** Moves a fraction of the way to an iterate's solution, and multiplies q by a factor. */
  SearchPoint step(Iterate from, double fraction, double factor) {
    SearchPoint old = from.estimate();
    double[] weights = old.weights().clone();
    Vectors.scale(1 - fraction, weights);
    Vectors.addScaled(fraction, from.posterior().mean(), weights);
    return new SearchPoint(weights, old.record(), noise(from).withModelTimes(factor));
  }

  /** Returns the noise, with estimated variances rescaled to match the innovations. */
  private Noise noise(Iterate from) {
    if (knowsNoise) {
      return from.estimate().noise();
    }
    InnovationSums tally = from.innovations();
    double remaining = from.misfit().at(from.posterior().mean()) / tally.misfit();
    double freedom = 1 - Arrays.stream(from.posterior().determination()).sum() / tally.count();
    return from.estimate().noise().rescaled(v -> tally.excess(v) * remaining / freedom);
  }
}
