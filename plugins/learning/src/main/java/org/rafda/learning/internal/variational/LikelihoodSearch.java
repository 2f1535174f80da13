package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rafda.api.Workers;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.NoiseLearning;
import org.rafda.statespace.Segment;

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

  /**
   * The standard deviation, over an unknown's size, of the prior on its change. It only keeps the
   * steps finite.
   */
  private static final double DAMPING = 10;

  private static final int POINTS = 128;

  private final Dynamics model;
  private final Dynamics single;
  private final NoiseLearning noise;
  private final double[] sizes;
  private final Priors priors;
  private final Workers workers;

  /**
   * Where a search ended.
   *
   * @param cost −2 log evidence, less a constant
   */
  record Outcome(
      SearchPoint point, Posterior posterior, double cost, int iterations, boolean converged) {}

  /**
   * Searches for θ: some unknowns, which have no prior, and then weights.
   *
   * @param steps gives the model for a number of points
   * @param sizes a typical size of each unknown
   * @param priors those of the weights
   */
  LikelihoodSearch(
      IntFunction<Dynamics> steps,
      boolean knowsNoise,
      double[] sizes,
      Priors priors,
      Workers workers) {
    this.workers = workers;
    this.model = steps.apply(POINTS);
    this.single = steps.apply(1);
    this.noise = new NoiseLearning(model, knowsNoise, workers);
    this.sizes = sizes;
    this.priors = priors;
  }

  /** Searches from a point. It is empty if the numbers break down there. */
  Optional<Outcome> from(SearchPoint start, int iterations, DoubleConsumer watcher) {
    return from(
        start,
        iterations,
        watcher,
        (point, limit) -> {
          model.setParameters(point.weights());
          NoiseLearning.Pass pass =
              noise.pass(noise.smooth(point.record(), point.noise()), point.noise());
          return pass.deviance() < limit
              ? Optional.of(new SearchPoint(point.weights(), pass.record(), noise.next(pass)))
              : Optional.empty();
        });
  }

  /**
   * Searches with the model error held in its proportion to the noise, and both scaled to match the
   * innovations. The states are the filter's own, so the deviance depends on θ alone, however far
   * from the rows the model strays: the prediction-error method.
   */
  Optional<Outcome> inProportion(SearchPoint start, int iterations) {
    Move move =
        (point, limit) -> {
          single.setParameters(point.weights());
          model.setParameters(point.weights());
          List<Segment> filtered =
              point.record().stream()
                  .map(segment -> segment.filtered(single, point.noise()))
                  .toList();
          NoiseLearning.Pass pass = noise.pass(filtered, point.noise());
          return pass.deviance() < limit
              ? Optional.of(
                  new SearchPoint(
                      point.weights(), filtered, point.noise().rescaled(v -> pass.excess())))
              : Optional.empty();
        };
    return move.to(start, Double.POSITIVE_INFINITY)
        .flatMap(point -> from(point, iterations, cost -> {}, move));
  }

  /**
   * Brings the states and the noise up to new weights, unless the deviance there reaches a limit.
   */
  private interface Move {
    Optional<SearchPoint> to(SearchPoint point, double limit);
  }

  private Optional<Outcome> from(
      SearchPoint start, int iterations, DoubleConsumer watcher, Move move) {
    Optional<Outcome> last = Optional.empty();
    SearchPoint point = start;
    for (int i = 1, agreed = 0; i <= iterations && agreed < PATIENCE; i++) {
      Solution solution = solve(point).orElse(null);
      if (solution == null) {
        break;
      }
      // The solution's complexity is not the point's, unless the solution fits as well as the point
      // does.
      double cost =
          solution.deviance
              + solution.posterior.complexity()
              + Math.max(0, solution.change(solution.weights, point));
      agreed =
          last.filter(before -> Math.abs(before.cost - cost) < solution.tolerance).isPresent()
              ? agreed + 1
              : 0;
      last = Optional.of(new Outcome(point, solution.posterior, cost, i, agreed == PATIENCE));
      watcher.accept(cost);
      point = agreed < PATIENCE ? step(point, solution, move) : point;
    }
    return last;
  }

  /** The problem linearised about a point, and its solution. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Solution(
      Quadratic misfit, Posterior posterior, double[] weights, double deviance, double tolerance) {
    double change(double[] moved, SearchPoint from) {
      return misfit.at(moved) - misfit.at(from.weights());
    }
  }

  private Optional<Solution> solve(SearchPoint point) {
    InnovationSums sums = new InnovationSums(point.noise());
    Quadratic misfit = Sensitivities.misfit(model, point, sums, workers);
    // An unknown's prior is centred on its present value, so it is solved for as a change.
    double[] origin = Arrays.copyOf(Arrays.copyOf(point.weights(), sizes.length), misfit.size());
    double[] centre = point.weights().clone();
    Vectors.addScaled(-1, origin, centre);
    return Priors.fixed(damping(origin))
        .then(priors)
        .solve(misfit.about(centre))
        .filter(posterior -> Double.isFinite(sums.misfit()))
        .map(
            posterior -> {
              Vectors.addScaled(1, posterior.mean(), origin);
              return new Solution(
                  misfit,
                  posterior,
                  origin,
                  sums.deviance(sums.misfit(), true),
                  AGREEMENT * sums.count());
            });
  }

  private double[] damping(double[] unknowns) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(u -> DAMPING * Math.max(sizes[u], Math.abs(unknowns[u])))
        .map(deviation -> deviation * deviation)
        .toArray();
  }

  /**
   * Moves towards a solution, as far as the deviance keeps up with a quarter of the fall that was
   * predicted, and then moves the noise.
   */
  private SearchPoint step(SearchPoint from, Solution solution, Move move) {
    for (int halving = 0; halving <= HALVINGS; halving++) {
      double fraction = halving < HALVINGS ? 1.0 / (1 << halving) : 0;
      double[] weights =
          IntStream.range(0, from.weights().length)
              .mapToDouble(i -> fraction * solution.weights[i] + (1 - fraction) * from.weights()[i])
              .toArray();
      double predicted = solution.change(weights, from);
      double limit =
          fraction == 0
              ? Double.POSITIVE_INFINITY
              : solution.deviance + solution.tolerance + Math.max(predicted / 4, 2 * predicted);
      Optional<SearchPoint> moved =
          move.to(new SearchPoint(weights, from.record(), from.noise()), limit);
      if (moved.isPresent()) {
        return moved.get();
      }
    }
    return from;
  }
}
