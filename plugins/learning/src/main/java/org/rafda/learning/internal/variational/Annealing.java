package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.rafda.learning.internal.variational.Outcome.Ending;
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

  private final Objective objective;
  private final VariationalRun run;
  private final DoubleConsumer watcher;
  private final List<Double> costs = new ArrayList<>();
  private Iterate best;
  private boolean converged;

  /**
   * Whether a lower q has been tried and has failed. Until then, iterates that agree are no end.
   */
  private boolean atLeastError;

  /** The powers of ten by which the next step lowers q. */
  private int decades = 1;

  /** The part of the Gauss-Newton step that is taken next. */
  private double fraction = 1;

  private Annealing(
      Objective objective, VariationalRun run, DoubleConsumer watcher, Iterate first) {
    this.objective = objective;
    this.run = run;
    this.watcher = watcher;
    best = first;
  }

  /** Searches from a point, showing each iteration's least cost. Empty if it fails there. */
  static Optional<Outcome> search(
      Objective objective, SearchPoint start, VariationalRun run, DoubleConsumer watcher) {
    double first = objective.model().window() >= LONG_WINDOW ? FIRST_WINDOW_PENALTY : FIRST_PENALTY;
    double penalty = run.settings().penalty().orElse(first);
    return objective
        .linearise(objective.smooth(start), penalty, run.report()::during)
        .map(iterate -> new Annealing(objective, run, watcher, iterate).run());
  }

  private Outcome run() {
    if (!run.states().begin(best.predictedCost()).map(this::resume).orElse(false)) {
      note();
    }
    while (!converged && costs.size() < run.settings().iterations() && fraction >= SHORTEST_STEP) {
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
    // Searches that end with different penalties are compared without them.
    double cost =
        objective.cost(best.solution(), best.innovations(), best.misfit(), 0)
            + best.posterior().complexity();
    Ending early = fraction < SHORTEST_STEP ? Ending.STALLED : Ending.ITERATION_LIMIT;
    return converged
        ? new Outcome(best.towardsSolution(1).with(rescaledNoise()), best, cost, Ending.CONVERGED)
        : new Outcome(best.estimate(), best, cost, early);
  }

  private void note() {
    costs.add(best.predictedCost());
    double[] schedule = {
      best.penalty(), fraction, decades, atLeastError ? 1 : 0, converged ? 1 : 0
    };
    run.states().keep(costs, schedule, best.estimate(), run.training().checkpoints());
    watcher.accept(best.predictedCost());
  }

  /** Leaps to a state that an earlier run reached, and tells whether it could. */
  private boolean resume(SearchStates.State state) {
    double[] schedule = state.schedule();
    SearchPoint point = new SearchPoint(state.weights(), best.estimate().record(), state.noise());
    Optional<Iterate> reached =
        objective.linearise(point.withRows(state.rows()), schedule[0], part -> {});
    if (reached.isPresent()) {
      best = reached.get();
      fraction = schedule[1];
      decades = (int) schedule[2];
      atLeastError = schedule[3] == 1;
      converged = schedule[4] == 1;
      Arrays.stream(state.costs()).forEach(costs::add);
      costs.forEach(watcher::accept);
    }
    return reached.isPresent();
  }

  /** Moves the weights, lowers q if they have settled, smooths the states, and solves again. */
  private Optional<Iterate> next() {
    decades = isSettled(best) ? decades : 0;
    Noise noise = rescaledNoise().withModelTimes(StrictMath.pow(10, -decades));
    SearchPoint moved = objective.smooth(best.towardsSolution(fraction).with(noise));
    return objective.linearise(moved, best.penalty(), run.report()::during);
  }

  /** Returns the noise, with estimated variances rescaled to match the innovations. */
  private Noise rescaledNoise() {
    Noise noise = best.estimate().noise();
    InnovationSums sums = best.innovations();
    double remaining = best.misfit().at(best.solution()) / sums.misfit();
    double freedom = 1 - best.effectiveWeights() / sums.count();
    // Weights that are still far off leave errors that persist, and would pass for a memory.
    return objective.knowsScale()
        ? noise
        : noise
            .rescaled(v -> sums.excess(v) * remaining / freedom)
            .withMemoryOf(sums, isSettled(best) ? fraction : 0);
  }

  /**
   * A lower q must promise more evidence. At the same q a fall in the actual cost counts too, since
   * far from the solution a promise can be too good.
   */
  private boolean improves(Iterate trial) {
    return trial.predictedCost() < best.predictedCost()
        || (decades == 0 && trial.actualCost() < best.actualCost());
  }

  private static boolean isSettled(Iterate iterate) {
    return iterate.promise() < UNSETTLED * iterate.innovations().count();
  }

  /**
   * Tells whether a whole step has found the same fit again: the same cost, and forecasts as sure.
   */
  private boolean agrees(Iterate trial) {
    double tolerance = best.tolerance();
    double cost = trial.predictedCost();
    // A term on the verge of significance may come and go for ever. The better fit stays.
    boolean cycles =
        costs.size() > 1
            && cost > best.predictedCost() + tolerance
            && Math.abs(cost - costs.get(costs.size() - 2)) <= tolerance;
    // Once q has stopped falling, a change is noise if the weights' draws differ by as much.
    double noise = tolerance + (atLeastError && decades == 0 ? best.effectiveWeights() : 0);
    boolean same =
        Math.abs(cost - best.predictedCost()) <= noise
            && Math.abs(lostCertainty(trial)) <= SAME_FIT * tolerance;
    return fraction == 1 && isSettled(trial) && (same || cycles);
  }

  private void accept(Iterate trial) {
    best = trial;
    decades = fraction == 1 ? Math.min(decades + 1, MOST_DECADES) : 0;
    fraction = 1;
  }

  /**
   * Makes the next attempt more cautious, in the way that the failure points to. If the forecasts'
   * variance rose though q fell, the model has become unstable.
   */
  private void retreat(Optional<Iterate> trial) {
    boolean unstable =
        trial
            .filter(it -> 2 * lostCertainty(it) > it.predictedCost() - best.predictedCost())
            .isPresent();
    if (unstable && run.settings().penalty().isEmpty() && best.penalty() < LARGEST_PENALTY) {
      double penalty = PENALTY_GROWTH * best.penalty();
      best =
          objective.solve(best.estimate(), best.innovations(), best.misfit(), penalty).orElse(best);
    } else if (decades > 0) {
      atLeastError = --decades == 0;
    } else {
      fraction /= 2;
    }
  }

  private double lostCertainty(Iterate trial) {
    return trial.innovations().forecastUncertainty() - best.innovations().forecastUncertainty();
  }
}
