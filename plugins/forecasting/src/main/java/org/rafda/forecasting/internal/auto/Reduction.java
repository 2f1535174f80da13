package org.rafda.forecasting.internal.auto;

import java.util.Optional;
import org.rafda.api.Grid;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.forecasting.internal.pod.CoarseRing;
import org.rafda.forecasting.internal.pod.Modes;
import org.rafda.forecasting.internal.pod.Pod;
import org.rafda.statespace.start.StartFilter;
import org.rafda.statespace.surrogates.Transformed;

/**
 * Puts fewer columns in the place of many, where that loses nothing but noise, or where no model
 * could do better with them all.
 */
final class Reduction {
  /** Fewer are cheap enough as they are. */
  private static final int FEWEST_COLUMNS = 16;

  /** The share of the variance that counts as nothing. */
  private static final double NOTHING = 0.01;

  /** The factor by which modes must be fewer than the columns, if those could be learned. */
  private static final int WORTHWHILE = 3;

  private Reduction() {}

  /**
   * Returns what a learner makes of the reduced columns, if they should be reduced.
   *
   * @param grid where the columns lie, or seem to
   */
  static Optional<Surrogate> learn(
      Training training, Optional<Grid> grid, LearnerFactory factory, Learner learner) {
    int columns = training.problem().variables();
    if (columns < FEWEST_COLUMNS) {
      return Optional.empty();
    }
    Pod pod =
        grid.isPresent() ? new Pod(training, Optional.empty()) : Pod.ofUnlikeColumns(training);
    Modes modes = pod.modes();
    // A ring that is alike everywhere has about as many modes as it needs points. It may have as
    // many as a filter can follow.
    Optional<Modes> coarse =
        grid.filter(Grid.of(columns).withWrapping(true)::equals)
            .flatMap(ring -> CoarseRing.of(training.trajectories(), StartFilter.LARGEST_STATE))
            .filter(ring -> ring.rank() < 2 * modes.rank());
    if (coarse.isPresent()) {
      return Optional.of(onCoarseRing(coarse.get(), training, learner));
    }
    boolean needed =
        columns > RidgeSource.MOST_COLUMNS
            || (WORTHWHILE * modes.rank() <= columns && modes.unresolvedShare() < NOTHING);
    // No forecast of the modes errs by less than their residual.
    if (!needed
        || (grid.isPresent()
            && new LocalRegressions(grid.get(), factory).firstStepError(training)
                < modes.residualShare())) {
      return Optional.empty();
    }
    pod.report();
    return Optional.of(Transformed.learn(modes, learner, modes.apply(training)));
  }

  private static Surrogate onCoarseRing(Modes ring, Training training, Learner learner) {
    String words =
        "The %d columns behave like a ring whose waves above the noise need only %d points. What follows is about those.";
    training.findings().note(words.formatted(ring.columns(), ring.rank()));
    Training coarse = ring.apply(training);
    Problem onRing = coarse.problem().withGeometry(Grid.of(ring.rank()).withWrapping(true));
    return Transformed.learn(ring, learner, coarse.withProblem(onRing));
  }
}
