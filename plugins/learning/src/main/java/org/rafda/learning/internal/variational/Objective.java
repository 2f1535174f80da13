package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.statespace.Dynamics;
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
  /** The prior deviation of an unknown's change, over its size. It only keeps the steps finite. */
  private static final double DAMPING = 10;

  /** Takes the Gauss-Newton step in the states. */
  SearchPoint smooth(SearchPoint estimate) {
    return smooth(estimate, new InnovationSums(estimate.noise()));
  }

  /** As above, and adds the innovations to some sums. */
  SearchPoint smooth(SearchPoint estimate, InnovationSums sums) {
    model.setParameters(estimate.weights());
    return estimate.map(segment -> smoother.smooth(segment, estimate.noise(), sums));
  }

  /**
   * Finds the Gauss-Newton step in θ; empty if the numbers break down.
   *
   * @param progress receives the part of the record that has been swept
   */
  Optional<Iterate> linearise(SearchPoint estimate, double penalty, DoubleConsumer progress) {
    InnovationSums sums = new InnovationSums(estimate.noise());
    Quadratic misfit = Sensitivities.misfit(model, estimate, sums, smoother.workers(), progress);
    return solve(estimate, sums, misfit, penalty);
  }

  /** Solves a linearisation under a penalty. */
  Optional<Iterate> solve(
      SearchPoint estimate, InnovationSums sums, Quadratic misfit, double penalty) {
    double[] theta = estimate.weights();
    // An unknown's prior is centred on its present value, so it is solved for as a change.
    double[] origin = Arrays.copyOf(Arrays.copyOf(theta, sizes.length), theta.length);
    Priors damping =
        Priors.fixed(
            sizes.length, u -> Math.pow(DAMPING * Math.max(sizes[u], Math.abs(theta[u])), 2));
    Quadratic whole = jacobian.map(squares -> misfit.plus(penalty, squares)).orElse(misfit);
    Quadratic ofChange =
        new Quadratic(MathArrays.ebeSubtract(theta, origin), whole.c(), whole.g(), whole.h());
    Posterior posterior = damping.then(priors).solve(ofChange).orElse(null);
    if (posterior == null) {
      return Optional.empty();
    }
    double[] solution = MathArrays.ebeAdd(origin, posterior.mean());
    double effective = Arrays.stream(posterior.determination()).skip(sizes.length).sum();
    double predicted = cost(solution, sums, misfit, penalty) + posterior.complexity();
    double actual = cost(theta, sums, misfit, penalty) + posterior.complexity();
    return Optional.of(
            new Iterate(
                estimate, sums, misfit, penalty, posterior, solution, effective, predicted, actual))
        .filter(iterate -> Double.isFinite(iterate.promise()));
  }

  /** Returns the deviance and the penalty at some θ. */
  double cost(double[] theta, InnovationSums sums, Quadratic misfit, double penalty) {
    return sums.deviance(misfit.at(theta), knowsScale)
        + jacobian.map(squares -> penalty * squares.at(theta)).orElse(0.0);
  }
}
