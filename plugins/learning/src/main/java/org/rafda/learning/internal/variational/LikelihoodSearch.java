package org.rafda.learning.internal.variational;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.rafda.api.statespace.Dynamics;
import org.rafda.learning.internal.variational.Outcome.Ending;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.NoiseLearning;
import org.rafda.statespace.learning.Climatology;

/**
 * Gauss-Newton in θ, in turn with the likeliest noise and model error of each entry. Nothing tells
 * the size of a hidden variable's error in advance, so no one factor can lower them all as {@link
 * Annealing} does. A poor θ makes the errors large, and they fall as it improves.
 */
final class LikelihoodSearch {
  /** The times that a step is halved before it is given up. */
  private static final int HALVINGS = 6;

  /** The change in deviance, for each observed value, within which two iterates agree. */
  private static final double AGREEMENT = 2e-4;

  /** The iterates in succession that must agree. */
  private static final int PATIENCE = 2;

  /** Each iteration moves the noise too, so it takes more of them than {@link Annealing} does. */
  private static final int MORE_ITERATIONS = 2;

  private final Objective objective;
  private final NoiseLearning noise;
  private final int iterations;

  /** Brings the states and the noise up to a new θ, unless the deviance there reaches a limit. */
  private interface Move {
    Optional<SearchPoint> to(SearchPoint point, double limit);
  }

  LikelihoodSearch(Objective objective, VariationalRun run) {
    this.objective = objective;
    boolean knowsNoise = Climatology.given(run.training().problem()).isPresent();
    noise = new NoiseLearning(objective.model(), knowsNoise, run.training().workers());
    iterations = run.settings().iterations();
  }

  /** Searches from a point. It is empty if the numbers break down there. */
  Optional<Outcome> from(SearchPoint start, DoubleConsumer watcher) {
    Move move =
        (point, limit) -> {
          NoiseLearning.Pass pass = noise.pass(objective.smooth(point).record(), point.noise());
          return pass.deviance() < limit
              ? Optional.of(point.with(pass.record()).with(noise.next(pass)))
              : Optional.empty();
        };
    return from(start, MORE_ITERATIONS * iterations, watcher, move);
  }

  /**
   * Searches with the model error held in its proportion to the noise, and both scaled to match the
   * innovations. The states are the filter's own, so the deviance depends on θ alone, however far
   * from the rows the model strays: the prediction-error method.
   *
   * @param single the model's step for one state
   */
  Optional<Outcome> inProportion(SearchPoint start, Dynamics single) {
    Move move =
        (point, limit) -> {
          single.setParameters(point.weights());
          objective.model().setParameters(point.weights());
          InnovationSums unused = new InnovationSums(point.noise());
          SearchPoint filtered =
              point.map(segment -> segment.filtered(single, point.noise(), unused));
          NoiseLearning.Pass pass = noise.pass(filtered.record(), point.noise());
          double excess = pass.sums().misfit() / pass.sums().count();
          return pass.deviance() < limit
              ? Optional.of(filtered.with(point.noise().rescaled(v -> excess)))
              : Optional.empty();
        };
    return move.to(start, Double.POSITIVE_INFINITY)
        .flatMap(point -> from(point, iterations, cost -> {}, move));
  }

  private Optional<Outcome> from(SearchPoint start, int most, DoubleConsumer watcher, Move move) {
    Iterate iterate = objective.linearise(start, 0, part -> {}).orElse(null);
    if (iterate == null) {
      return Optional.empty();
    }
    watcher.accept(cost(iterate));
    for (int done = 1, agreed = 0; agreed < PATIENCE; done++) {
      if (done >= most) {
        return end(iterate, Ending.ITERATION_LIMIT);
      }
      Iterate next = objective.linearise(step(iterate, move), 0, part -> {}).orElse(null);
      if (next == null) {
        return end(iterate, Ending.NOT_FINITE);
      }
      agreed = Math.abs(cost(next) - cost(iterate)) < agreement(next) ? agreed + 1 : 0;
      iterate = next;
      watcher.accept(cost(iterate));
    }
    // The cost stands still, too, when every step is refused. Only the slope tells that apart.
    return end(iterate, iterate.isNearSolution() ? Ending.CONVERGED : Ending.STALLED);
  }

  private static Optional<Outcome> end(Iterate last, Ending ending) {
    return Optional.of(new Outcome(last.estimate(), last, cost(last), ending));
  }

  /** The solution's complexity is not the point's, unless it fits as well as the point does. */
  private static double cost(Iterate iterate) {
    return Math.max(iterate.actualCost(), iterate.predictedCost());
  }

  private static double agreement(Iterate iterate) {
    return AGREEMENT * iterate.innovations().count();
  }

  /**
   * Moves towards a solution, as far as the deviance keeps up with a quarter of the fall that was
   * predicted, and then moves the noise. If it never does, only the states and the noise move.
   */
  private static SearchPoint step(Iterate from, Move move) {
    InnovationSums sums = from.innovations();
    double allowed = sums.deviance() + agreement(from);
    for (int halving = 0; halving < HALVINGS; halving++) {
      SearchPoint trial = from.towardsSolution(1.0 / (1 << halving));
      double predicted =
          from.misfit().at(trial.weights()) - from.misfit().at(from.estimate().weights());
      Optional<SearchPoint> moved =
          move.to(trial, allowed + Math.max(predicted / 4, 2 * predicted));
      if (moved.isPresent()) {
        return moved.get();
      }
    }
    return move.to(from.estimate(), Double.POSITIVE_INFINITY).orElse(from.estimate());
  }
}
