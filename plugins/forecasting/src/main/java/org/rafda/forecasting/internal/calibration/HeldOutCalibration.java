package org.rafda.forecasting.internal.calibration;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.baselines.Baselines;
import org.rafda.forecasting.internal.baselines.ScoreTable;
import org.rafda.forecasting.internal.pod.Modes;
import org.rafda.statespace.Noise;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.start.Start;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.Transformed;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Tuned;
import org.rafda.statespace.validation.Validation;

/**
 * Chooses the start and measures the bands on forecasts of held-out training rows. A learner that
 * tuned itself has made those already; any other is run again on the first two thirds of the rows.
 */
public record HeldOutCalibration(
    @Setting(
            help = "Whether forecasts may start by assimilating the recent rows, where that helps",
            defaultValue = "true")
        boolean assimilate,
    @Setting(
            help =
                "Whether to learn again without the held-out rows; false is quicker, but gives bands that are too narrow",
            defaultValue = "true")
        boolean refit)
    implements Calibration {
  @Override
  public Forecaster calibrate(Surrogate surrogate, Learner learner, Training training) {
    Optional<Noise> noise = exactNoise(surrogate);
    if (noise.isPresent() && training.problem().horizon().isEmpty()) {
      return fromNoise(noise.get());
    }
    if (surrogate instanceof Transformed reduced
        && reduced.transform() instanceof Modes modes
        && reduced.source().isPresent()) {
      Transformed.Source source = reduced.source().get();
      BiConsumer<Validation, Errors> report =
          (validation, errors) -> ReducedForecaster.report(modes, validation, errors);
      return new ReducedForecaster(
          onItsColumns(reduced.model(), source.learner(), source.within(training), report));
    }
    try {
      return onItsColumns(surrogate, learner, training, (validation, errors) -> {});
    } catch (InvalidInputException tooFewRows) {
      return fromNoise(noise.orElseThrow(() -> tooFewRows));
    }
  }

  /**
   * Returns the noise of a model that has no error of its own. That and its uncertainty make its
   * bands, so no rows need be held out, of which it may have only a handful.
   */
  private static Optional<Noise> exactNoise(Surrogate surrogate) {
    return surrogate
        .stateSpace()
        .filter(
            model ->
                IntStream.range(0, surrogate.dimension()).allMatch(i -> model.modelError(i) == 0))
        .flatMap(Noise::of);
  }

  private static Forecaster fromNoise(Noise noise) {
    Bands bands = Bands.ofNoise(noise.observationVariances());
    return new CalibratedForecaster(Optional.empty(), Optional.empty(), bands, Residuals.of(bands));
  }

  private CalibratedForecaster onItsColumns(
      Surrogate surrogate,
      Learner learner,
      Training training,
      BiConsumer<Validation, Errors> scored) {
    Optional<Tuned> tuned = tuning(surrogate, training);
    Validation validation = validation(surrogate, training);
    Candidate raw = holdOut(validation, surrogate, learner);
    Start start = start(validation, raw);
    Candidate started = start.candidate();
    Findings findings = training.findings();
    if (start.filter().isPresent()) {
      findings.note(
          "Forecasts start by assimilating the last %s rows, which took the held-out error from %s to %s."
              .formatted(
                  start.filter().get().lead(),
                  ScoreTable.figure(raw.score()),
                  ScoreTable.figure(started.score())));
    }
    if (tuned.isEmpty()) {
      compare(validation, started, findings);
    }
    scored.accept(validation, started.errors());
    Bands bands = Bands.calibrate(validation, started);
    boolean asTuned = tuned.isPresent() && start.filter().isEmpty();
    Residuals residuals =
        Residuals.of(validation, asTuned ? tuned.get().leader() : started.errors());
    if (findings.wanted()) {
      TypicalForecast.draw(validation, started, bands, findings);
      new LongRun(validation, start.on(surrogate), residuals).report(findings);
    }
    return new CalibratedForecaster(start.filter(), Optional.empty(), bands, residuals);
  }

  @Override
  public Function<Series, double[]> starts(
      Surrogate surrogate, Learner learner, Training training) {
    if (surrogate instanceof Transformed reduced && reduced.source().isPresent()) {
      Transformed.Source source = reduced.source().get();
      Function<Series, double[]> own =
          starts(reduced.model(), source.learner(), source.within(training));
      return past ->
          reduced.around(
              own.apply(reduced.recent(past, ForecastStart.MEMORY)), past.row(past.rows() - 1));
    }
    Surrogate started =
        Start.canFilter(surrogate) ? started(surrogate, learner, training) : surrogate;
    return past -> ForecastInitialisation.of(started, past).atOrigin();
  }

  private Surrogate started(Surrogate surrogate, Learner learner, Training training) {
    try {
      Validation validation = validation(surrogate, training);
      return start(validation, holdOut(validation, surrogate, learner)).on(surrogate);
    } catch (InvalidInputException tooFewRows) {
      return surrogate;
    }
  }

  private static Validation validation(Surrogate surrogate, Training training) {
    return tuning(surrogate, training)
        .map(Tuned::validation)
        .orElseGet(() -> Validation.once(training));
  }

  /**
   * A learner inside another may have tuned itself on other rows, such as smoothed ones. Its errors
   * there are not the user's.
   */
  private static Optional<Tuned> tuning(Surrogate surrogate, Training training) {
    return surrogate instanceof Tuned tuned
            && tuned.validation().training().trajectories().equals(training.trajectories())
        ? Optional.of(tuned)
        : Optional.empty();
  }

  private Start start(Validation validation, Candidate raw) {
    return assimilate ? Start.choose(validation, raw) : new Start(Optional.empty(), raw);
  }

  private Candidate holdOut(Validation validation, Surrogate surrogate, Learner learner) {
    if (surrogate instanceof Tuned tuned && validation.equals(tuned.validation())) {
      return tuned.candidate();
    }
    Training training = validation.training();
    if (refit) {
      try {
        return validation.attempt(new Recipe("as given", learner), training.workers());
      } catch (InvalidInputException | DivergenceException failure) {
        training
            .findings()
            .warn(
                "the bands and the score are measured on rows that the model has seen, and so flatter it,"
                    + " because learning from fewer rows failed: "
                    + failure.getMessage());
      }
    }
    return validation.score(
        new Recipe("as given, scored on rows that it has seen", learner), List.of(surrogate));
  }

  private static void compare(Validation validation, Candidate fitted, Findings findings) {
    List<Entry> baselines = Baselines.of(validation);
    ScoreTable table = new ScoreTable();
    for (Entry each : baselines) {
      table.add(each.family(), each.candidate().errors(), "", each.candidate().description());
    }
    table.add("fitted model", fitted.errors(), ScoreTable.SAVED, fitted.description());
    table.report(validation, findings);
    Entry rival = Collections.min(baselines, Entry.BEST_FIRST);
    if (rival.score() < fitted.score()) {
      findings.warn(
          "the baseline `%s` forecasts the held-out rows better than this model; the learner `auto` chooses settings, and keeps a baseline when it wins"
              .formatted(rival.family()));
    }
  }
}
