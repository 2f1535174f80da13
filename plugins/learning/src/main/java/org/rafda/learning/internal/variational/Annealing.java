package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;

/**
 * Variational annealing: Gauss-Newton with the model error q lowered for as long as the evidence
 * grows. A large q makes the problem nearly a regression, and a small one makes it sharp but full
 * of false minima.
 */
final class Annealing {
  private static final double FIRST_PENALTY = 0.01;

  /**
   * The truth moves in few directions of a long window. With a light penalty the fit uses the
   * others to follow the noise, and the evidence does not show it.
   */
  private static final double FIRST_WINDOW_PENALTY = 0.25;

  private static final int LONG_WINDOW = 5;
  private static final double PENALTY_GROWTH = 4;
  private static final double LARGEST_PENALTY = 1;
  private static final int MOST_DECADES = 2;
  private static final double SHORTEST_STEP = 0.2;

  /** The gain still promised, for each observed value, above which q is held. */
  private static final double UNSETTLED = 0.25;

  /** The change in a part of the score, in tolerances, that agreeing iterates may show. */
  private static final double SAME_FIT = 5;

  /** The number of values in {@link #schedule}. */
  static final int SCHEDULE_SIZE = 5;

  private final Objective objective;
  private final VariationalSettings settings;
  private final double tolerance;
  private final SearchReport.Watcher watcher;
  private final List<Double> costs = new ArrayList<>();
  private Iterate best;
  private boolean converged;
  private double penalty;

  /**
   * Whether a lower q has been tried, and has failed. Until then, iterates that agree are no end.
   */
  private boolean atLeastError;

  /** The powers of ten by which the next step lowers q. */
  private int decades = 1;

  /** The part of the Gauss-Newton step that is taken next. */
  private double fraction = 1;

  private Annealing(
      Objective objective,
      VariationalSettings settings,
      Iterate first,
      double penalty,
      SearchReport.Watcher watcher) {
    this.objective = objective;
    this.watcher = watcher;
    this.settings = settings;
    this.best = first;
    this.tolerance = first.tolerance();
    this.penalty = penalty;
  }

  /**
   * Searches from an estimate, showing the cost of each accepted iterate. Empty if the first step
   * fails.
   */
  static Optional<Outcome> search(
      Objective objective,
      SearchPoint start,
      VariationalSettings settings,
      SearchReport.Watcher watcher) {
    boolean longWindow = objective.model().window() >= LONG_WINDOW;
    double penalty = settings.penalty().orElse(longWindow ? FIRST_WINDOW_PENALTY : FIRST_PENALTY);
    return objective
        .linearise(start, penalty, watcher::during)
        .map(first -> new Annealing(objective, settings, first, penalty, watcher).run());
  }

  private Outcome run() {
    if (!watcher.earlier(best.predictedCost()).map(this::resume).orElse(false)) {
      note();
    }
    while (!converged && costs.size() < settings.iterations() && fraction >= SHORTEST_STEP) {
      Optional<Iterate> trial = next();
      boolean same = trial.filter(this::agrees).isPresent();
      converged = same && (decades > 0 || atLeastError);
      if (trial.filter(this::improves).isPresent() || (same && !converged)) {
        accept(trial.orElseThrow());
      } else if (!converged) {
        retreat(trial);
      }
      note();
    }
    Ending early = fraction < SHORTEST_STEP ? Ending.STALLED : Ending.ITERATION_LIMIT;
    return new Outcome(
        converged ? best.towardsSolution(1).with(rescaledNoise()) : best.estimate(),
        best,
        objective.unpenalised(best),
        penalty,
        converged ? Ending.CONVERGED : early);
  }

  private void note() {
    costs.add(best.predictedCost());

    watcher.keep(
        SearchStates.State.of(
            costs.stream().mapToDouble(cost -> cost).toArray(), schedule(), best.estimate()));
    watcher.accept(best.predictedCost());
  }

  private double[] schedule() {
    return new double[] {penalty, fraction, decades, atLeastError ? 1 : 0, converged ? 1 : 0};
  }

  /** Leaps to a state that an earlier run reached, and tells whether it could. */
  private boolean resume(SearchStates.State state) {
    double[] schedule = state.schedule();
    Optional<Iterate> reached =
        objective.linearise(state.estimate(best.estimate()), schedule[0], part -> {});
    if (reached.isEmpty()) {
      return false;
    }
    best = reached.get();
    penalty = schedule[0];
    fraction = schedule[1];
    decades = (int) schedule[2];
    atLeastError = schedule[3] == 1;
    converged = schedule[4] == 1;
    Arrays.stream(state.costs()).forEach(costs::add);
    costs.forEach(watcher::accept);
    return true;
  }

  /**
   * One iteration: moves the weights, lowers q if they have settled, smooths the states, and solves
   * for the weights again.
   */
  private Optional<Iterate> next() {
    decades = isSettled(best) ? decades : 0;
    SearchPoint moved =
        best.towardsSolution(fraction)
            .with(rescaledNoise().withModelTimes(StrictMath.pow(10, -decades)));
    return objective.linearise(objective.smooth(moved), penalty, watcher::during);
  }

  /** Returns the noise, with estimated variances rescaled to match the innovations. */
  private Noise rescaledNoise() {
    if (objective.knowsScale()) {
      return best.estimate().noise();
    }
    InnovationSums sums = best.innovations();
    double remaining = best.misfit().at(best.solution()) / sums.misfit();
    double freedom = 1 - Arrays.stream(best.posterior().determination()).sum() / sums.count();
    // Weights that are still far off leave errors that persist, and would pass for a memory.
    return best.estimate()
        .noise()
        .rescaled(v -> sums.excess(v) * remaining / freedom)
        .withMemoryOf(sums, isSettled(best) ? fraction : 0);
  }

  /**
   * The cost that a linearisation predicts can be too low far from the solution, so a fall in the
   * actual cost counts too.
   */
  private boolean improves(Iterate trial) {
    return trial.predictedCost() < best.predictedCost() || trial.actualCost() < best.actualCost();
  }

  /** Tells whether an iterate's weights are near its solution. */
  private static boolean isSettled(Iterate iterate) {
    return iterate.promise() < UNSETTLED * iterate.innovations().count();
  }

  /**
   * Tells whether a whole step has found the same fit again: the same cost, and forecasts as sure.
   */
  private boolean agrees(Iterate trial) {
    double change =
        trial.innovations().forecastUncertainty() - best.innovations().forecastUncertainty();
    double cost = trial.predictedCost();
    // A term on the verge of significance may come and go for ever. The better of the two fits
    // stays.
    boolean cycles =
        costs.size() > 1
            && cost > best.predictedCost() + tolerance
            && Math.abs(cost - costs.get(costs.size() - 2)) <= tolerance;
    boolean same =
        Math.abs(cost - best.predictedCost()) <= tolerance
            && Math.abs(change) <= SAME_FIT * tolerance;
    return fraction == 1 && isSettled(trial) && (same || cycles);
  }

  private void accept(Iterate trial) {
    best = trial;
    decades = fraction == 1 ? Math.min(decades + 1, MOST_DECADES) : 0;
    fraction = 1;
  }

  /** Makes the next attempt more cautious, in the way that the failure points to. */
  private void retreat(Optional<Iterate> trial) {
    if (trial.filter(this::chasesNoise).isPresent()
        && settings.penalty().isEmpty()
        && penalty < LARGEST_PENALTY) {
      penalty *= PENALTY_GROWTH;
      best =
          objective.solve(best.estimate(), best.innovations(), best.misfit(), penalty).orElse(best);
    } else if (decades > 0) {
      atLeastError = --decades == 0;
    } else {
      fraction /= 2;
    }
  }

  /**
   * Tells whether a step failed because the model became unstable: the forecasts' variance rose,
   * though q fell.
   */
  private boolean chasesNoise(Iterate failed) {
    double rise =
        failed.innovations().forecastUncertainty() - best.innovations().forecastUncertainty();
    return rise > (failed.predictedCost() - best.predictedCost()) / 2;
  }
}
