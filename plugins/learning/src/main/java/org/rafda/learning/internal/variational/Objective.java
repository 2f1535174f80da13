package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Smoother;

/**
 * Σ |u − y|²/Γ + Σ |u′ − Ψ(u)|²/q + λ Σ |∂Ψ/∂u|² + the priors, for one kind of dynamics Ψ. Its
 * minimum always rises as q falls and falls as weights are added, so estimates are compared by the
 * evidence: the likelihood of the observations with states and θ integrated out.
 *
 * @param model Ψ, whose parameters each sweep sets
 * @param sizes a typical size of each unknown constant, with which θ begins
 * @param priors those of the weights, which follow
 * @param jacobian Σ |∂Ψ/∂u|², if it is penalised
 * @param knowsScale false to take Γ and q at the common scale that suits each misfit best
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Objective(
    Dynamics model,
    Smoother smoother,
    double[] sizes,
    Priors priors,
    Optional<Quadratic> jacobian,
    boolean knowsScale) {
  /**
   * The standard deviation, over an unknown's size, of the prior on its change. It only keeps the
   * steps finite.
   */
  private static final double DAMPING = 10;

  /** Takes the Gauss-Newton step in the states. */
  SearchPoint smooth(SearchPoint estimate) {
    return smooth(estimate, new InnovationSums(estimate.noise()));
  }

  /** As above, and adds the innovations to some sums. */
  SearchPoint smooth(SearchPoint estimate, InnovationSums sums) {
    model.setParameters(estimate.weights());
    return estimate.with(
        estimate.record().stream()
            .map(segment -> smoother.smooth(segment, estimate.noise(), sums))
            .toList());
  }

  /**
   * Finds the Gauss-Newton step in θ; empty if the numbers break down.
   *
   * @param progress receives the part of the record that has been swept
   */
  Optional<Iterate> linearise(SearchPoint estimate, double penalty, DoubleConsumer progress) {
    InnovationSums sums = new InnovationSums(estimate.noise());
    return solve(
        estimate,
        sums,
        Sensitivities.misfit(model, estimate, sums, smoother.workers(), progress),
        penalty);
  }

  /** Solves a linearisation under a penalty. */
  Optional<Iterate> solve(
      SearchPoint estimate, InnovationSums sums, Quadratic misfit, double penalty) {
    double[] theta = estimate.weights();
    // An unknown's prior is centred on its present value, so it is solved for as a change.
    double[] origin = Arrays.copyOf(Arrays.copyOf(theta, sizes.length), theta.length);
    double[] centre = theta.clone();
    Vectors.addScaled(-1, origin, centre);
    ToDoubleFunction<double[]> penalised =
        at -> jacobian.map(squares -> penalty * squares.at(at)).orElse(0.0);
    return Priors.fixed(damping(theta))
        .then(priors)
        .solve(jacobian.map(squares -> misfit.plus(penalty, squares)).orElse(misfit).about(centre))
        .map(
            posterior -> {
              double[] solution = posterior.mean().clone();
              Vectors.addScaled(1, origin, solution);
              double promised =
                  sums.deviance(misfit.at(solution), knowsScale)
                      + penalised.applyAsDouble(solution);
              double attained =
                  sums.deviance(sums.misfit(), knowsScale) + penalised.applyAsDouble(theta);
              double complexity = posterior.complexity();
              return new Iterate(
                  estimate,
                  sums,
                  misfit,
                  posterior,
                  solution,
                  promised + complexity,
                  attained + complexity);
            })
        .filter(iterate -> Double.isFinite(iterate.promise()));
  }

  private double[] damping(double[] theta) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(u -> DAMPING * Math.max(sizes[u], Math.abs(theta[u])))
        .map(deviation -> deviation * deviation)
        .toArray();
  }

  /**
   * Returns −2 log evidence for an iterate's solution, without the penalty, by which searches that
   * end with different ones are compared.
   */
  double unpenalised(Iterate iterate) {
    return iterate.innovations().deviance(iterate.misfit().at(iterate.solution()), knowsScale)
        + iterate.posterior().complexity();
  }
}
