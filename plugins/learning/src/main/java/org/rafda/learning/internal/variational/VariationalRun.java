package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.Segment;

/**
 * The variational driver: it fits θ, the states and the noise of any {@link SearchedModel} to one
 * record, and tells the user how that ended. Its callers only choose the models and first guesses.
 */
record VariationalRun(
    VariationalSettings settings,
    FeatureMap features,
    Training training,
    SearchReport report,
    SearchStates states) {
  /** The memory from which a search for one begins, and the share of the model error it keeps. */
  private static final double FIRST_MEMORY = 0.5;

  private static final double KEPT_ERROR = 0.1;

  /** A model, with the sub-steps that it came to need, and where its search ended. */
  record Fit<M>(M model, Outcome outcome) {
    SearchPoint point() {
      return outcome.point();
    }
  }

  static VariationalRun of(VariationalSettings settings, FeatureMap features, Training training) {
    SearchStates states =
        training.checkpoints().latest(SearchStates.class).orElseGet(SearchStates::new);
    return new VariationalRun(settings, features, training, new SearchReport(training), states);
  }

  /** Returns a run with the same settings on other rows. */
  VariationalRun on(Training rows) {
    return of(settings, features, rows);
  }

  /** Returns the rows, cut at their long gaps, for a model with the given window. */
  List<Segment> record(int window) {
    List<Segment> record = Segment.cut(training.trajectories(), window);
    if (record.isEmpty()) {
      throw new InvalidInputException(
          "the variational learner needs %s rows in succession outside gaps of more than %s missing values, and there are none; leave out the column with the gaps"
              .formatted(window + 1, Segment.LONGEST_GAP));
    }
    return record;
  }

  /**
   * Searches from a point, and again whenever the θ that was found needs more sub-steps. It is
   * empty if the numbers break down at that point.
   */
  <M extends SearchedModel<M>> Optional<Fit<M>> fit(M first, SearchPoint start) {
    M model = first.refined(start).orElse(first);
    Objective objective = model.objective(start, this);
    DoubleConsumer watcher = cost -> report.iterated(model.name(), cost);
    // Where every entry is observed, a regression tells the size of each one's model error, and one
    // factor can lower them all. Only then is there a noise to weigh the Jacobian by.
    Optional<Outcome> found =
        objective.jacobian().isPresent()
            ? Annealing.search(objective, start, this, watcher)
            : new LikelihoodSearch(objective, this).from(start, watcher);
    return found
        .flatMap(end -> model.refined(end.point()).flatMap(finer -> fit(finer, end.point())))
        .or(() -> found.map(end -> new Fit<>(model, end)));
  }

  /**
   * Fits a model again under each shape of noise that its residuals point to, unless the user gave
   * the noise. A shape must pay the price of one parameter for each column in the Bayesian
   * information criterion.
   */
  Fit<WiredModel> withLikeliestNoise(Fit<WiredModel> white) {
    SearchPoint point = white.point();
    Noise noise = point.noise();
    if (training.problem().noise().isPresent() || !noise.shape().isWhite()) {
      return white;
    }
    Residuals residuals = new Residuals(point);
    List<Noise> rivals = new ArrayList<>();
    Wiring wiring = white.model.wiring();
    // A memory doubles the state, and so costs a field of many sites eight times as much.
    if (wiring.window() == 1 && wiring.sites() == 1 && !residuals.areWhite()) {
      double[] memory = Vectors.filled(noise.columns(), FIRST_MEMORY);
      rivals.add(noise.withShape(NoiseShape.red(memory)).withModelTimes(KEPT_ERROR));
    }
    if (residuals.haveHeavyTails()) {
      rivals.add(noise.withShape(NoiseShape.HEAVY_TAILED));
    }
    double price =
        noise.columns() * StrictMath.log((double) white.outcome.last().innovations().count());
    return rivals.stream()
        .flatMap(rival -> fit(white.model, point.with(rival)).stream())
        .filter(fit -> fit.outcome.cost() + price < white.outcome.cost())
        .filter(fit -> !fit.point().noise().hidesDynamics(point.variances()))
        .min(Comparator.comparingDouble(fit -> fit.outcome.cost()))
        .orElse(white);
  }

  /** Returns a later fit if it has clearly more evidence than an earlier one, and else that. */
  static <M> Optional<Fit<M>> better(Optional<Fit<M>> earlier, Optional<Fit<M>> later) {
    double least = earlier.map(fit -> fit.outcome.cost()).orElse(Double.POSITIVE_INFINITY);
    return later
        .filter(fit -> fit.outcome.cost() + fit.outcome.last().tolerance() < least)
        .or(() -> earlier);
  }
}
