package org.rafda.learning.internal.variational;

import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Training;
import org.rafda.statespace.Segment;

/**
 * The variational driver: it fits θ, the states and the noise of any {@link SearchedModel} to one
 * record, and tells the user how that ended. Its callers only choose the models and first guesses.
 */
final class VariationalRun {
  private final VariationalSettings settings;
  private final FeatureMap features;
  private final Training training;
  private final SearchReport report;

  /** A model, with the sub-steps that it came to need, and where its search ended. */
  record Fit<M>(M model, Outcome outcome) {
    SearchPoint point() {
      return outcome.point();
    }
  }

  VariationalRun(VariationalSettings settings, FeatureMap features, Training training) {
    this.settings = settings;
    this.features = features;
    this.training = training;
    report = new SearchReport(training);
  }

  VariationalSettings settings() {
    return settings;
  }

  FeatureMap features() {
    return features;
  }

  Training training() {
    return training;
  }

  SearchReport report() {
    return report;
  }

  /** Returns a run with the same settings on other rows. */
  VariationalRun on(Training rows) {
    return new VariationalRun(settings, features, rows);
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
    return search(model, start)
        .map(
            outcome ->
                model
                    .refined(outcome.point())
                    .flatMap(finer -> fit(finer, outcome.point()))
                    .orElse(new Fit<>(model, outcome)));
  }

  /**
   * Where every entry is observed, a regression tells the size of each one's model error, and one
   * factor can lower them all. Only then is there a noise to weigh the Jacobian by.
   */
  private Optional<Outcome> search(SearchedModel<?> model, SearchPoint start) {
    Objective objective = model.objective(start, this);
    SearchReport.Watcher watcher = report.watcher(model.name());
    return objective.jacobian().isPresent()
        ? Annealing.search(objective, objective.smooth(start), settings, watcher)
        : new LikelihoodSearch(objective, this).from(start, watcher);
  }

  /** Returns a later fit if it has clearly more evidence than an earlier one, and else that. */
  static <M> Optional<Fit<M>> better(Optional<Fit<M>> earlier, Optional<Fit<M>> later) {
    return later
        .filter(fit -> earlier.isEmpty() || fit.outcome.improvesOn(earlier.get().outcome))
        .or(() -> earlier);
  }
}
