package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.DivergenceException;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.learning.internal.variational.VariationalRun.Fit;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.FeatureInputs;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.learning.VectorFields;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.wiring.DrivenWiring;
import org.rafda.statespace.wiring.WindowWiring;

/**
 * The search for a vector field with hidden variables. The first guess decides whether a search
 * finds the law, so several are tried on a quadratic field and part of the record. The one with the
 * greatest evidence is then fitted to all the rows, with richer terms if it needs them.
 */
final class HiddenVariableSearch implements WiredSearch {
  private static final int TRIAL_ROWS = 1500;

  /** The most rows, from the end, to which a trial is fitted again. Annealing makes many passes. */
  private static final int REFIT_ROWS = 6000;

  /** The most guesses for each number of hidden variables, and how many are tried side by side. */
  private static final int GUESSES = 8;

  private static final int BATCH = 2;

  /** The difference in −2 log evidence within which two trials have found the same law. */
  private static final double SAME_FIT = 30;

  private final VariationalRun run;
  private final ModelForm form;
  private final Training training;
  private final List<Segment> record;
  private final Covariance noise;
  private int tried;

  HiddenVariableSearch(VariationalRun run, ModelForm form) {
    this.run = run;
    this.form = form;
    training = run.training();
    record = run.record(1);
    noise =
        Climatology.given(training.problem())
            .orElseGet(() -> Covariance.diagonal(NoiseLevel.estimate(training.trajectories())));
  }

  Surrogate learn() {
    Fit<WiredModel> fit =
        bestTrial(GUESSES)
            .flatMap(this::onAllRows)
            .map(run.on(training.quiet())::withLikeliestNoise)
            .map(this::enrich)
            .orElseThrow(
                () ->
                    new DivergenceException(
                        1,
                        "no first guess at the hidden variables could follow the observations",
                        "try another number of hidden variables or another seed, or the model delay"));
    run.report()
        .close(fit.model().name(), ", from the best of " + tried + " first guesses", fit.outcome());
    if (!fit.point().hasNegligibleModelError()) {
      training
          .findings()
          .warn(
              "no first guess at the hidden variables gave a model that explains the rows by itself; the best needs model error, so the series may be partly random, or the search may have failed. Compare it with the baselines, or try another seed");
    }
    return fit.model().surrogate(fit.outcome(), training.random());
  }

  /** Returns the best trial on part of the record, from half as many guesses. */
  Optional<VariationalFit> briefly() {
    return bestTrial(GUESSES / 2)
        .map(run::withLikeliestNoise)
        .map(fit -> new VariationalFit(fit, this, training));
  }

  private Optional<Fit<WiredModel>> bestTrial(int guesses) {
    List<Segment> part =
        Segment.cut(
            Rows.between(record.stream().map(Segment::observed).toList(), 0, TRIAL_ROWS), 1);
    List<Fit<WiredModel>> trials = new ArrayList<>();
    for (int hidden : form.hiddenVariables()) {
      for (int first = 0;
          first < (hidden == 1 ? BATCH : guesses) && !isConfirmed(trials);
          first += BATCH) {
        List<Optional<Fit<WiredModel>>> fits =
            new ArrayList<>(Collections.nCopies(BATCH, Optional.empty()));
        int number = first;
        training.workers().forEach(BATCH, k -> fits.set(k, fromGuess(part, hidden, number + k)));
        fits.forEach(fit -> fit.ifPresent(trials::add));
        trials.sort(Comparator.comparingDouble(trial -> trial.outcome().cost()));
        tried += BATCH;
        training.progress().accept(0.6 * tried / (guesses * form.hiddenVariables().size()));
      }
    }
    return trials.stream().findFirst();
  }

  /** Tells whether the best trial has found a law, and another guess has led to one as good. */
  private static boolean isConfirmed(List<Fit<WiredModel>> trials) {
    return trials.size() > 1
        && trials.get(0).point().hasNegligibleModelError()
        && trials.get(1).outcome().cost() < trials.get(0).outcome().cost() + SAME_FIT;
  }

  private Optional<Fit<WiredModel>> fromGuess(List<Segment> part, int hidden, int number) {
    List<Segment> guess =
        HiddenGuesses.of(
            part,
            hidden,
            number % 2 == 0,
            IntStream.range(0, noise.size()).mapToDouble(noise::variance).toArray(),
            training.random().stream("hidden " + hidden + " guess " + number));
    Wiring whole = new WindowWiring(noise.size() + hidden, 1, true);
    Wiring field = VectorFields.of(DrivenWiring.of(whole, training.trajectories()));
    WiredModel model =
        new WiredModel(
            "a field with " + hidden + " hidden", field, monomials(2, field, guess), hidden);
    return annealed(model, Regression.of(model, guess).weights(), guess);
  }

  private Optional<Fit<WiredModel>> annealed(
      WiredModel model, double[] weights, List<Segment> states) {
    SearchPoint guess =
        new SearchPoint(weights, states, new Noise(noise, states.get(0).variances()));
    return HiddenAnnealing.search(model, guess, run).flatMap(start -> fit(model, start));
  }

  /** The searches run side by side, and on different rows, so none reports its iterations. */
  private Optional<Fit<WiredModel>> fit(WiredModel model, SearchPoint start) {
    return run.on(training.quiet()).fit(model, start);
  }

  @Override
  public Optional<VariationalFit> resume(Fit<WiredModel> earlier, Training rows) {
    Training recent = rows.withTrajectories(Rows.last(rows.trajectories(), REFIT_ROWS));
    HiddenVariableSearch search = new HiddenVariableSearch(run.on(recent), form);
    return search
        .onAllRows(earlier)
        .filter(fit -> !hasLost(earlier, fit))
        .map(fit -> new VariationalFit(fit, search, recent));
  }

  /** Tells whether a fit to more rows has lost the law that explained fewer. */
  private static boolean hasLost(Fit<WiredModel> earlier, Fit<WiredModel> later) {
    return earlier.point().hasNegligibleModelError()
        && !later.point().hasNegligibleModelError()
        && later.outcome().costPerValue() > earlier.outcome().costPerValue();
  }

  /**
   * Fits all the rows, from the states that a fit to others finds in them. Only a quadratic field
   * keeps its form when annealing changes the hidden variables.
   */
  private Optional<Fit<WiredModel>> onAllRows(Fit<WiredModel> earlier) {
    SearchPoint point = earlier.point();
    List<Segment> states = point.track(earlier.model().at(point.weights()), record);
    return earlier.model().isQuadratic() && point.noise().shape().isWhite()
        ? annealed(earlier.model(), point.weights(), states)
        : fit(earlier.model(), point.with(states));
  }

  /** Tries cubes and then the features, for as long as there is something left to explain. */
  @Override
  public Fit<WiredModel> enrich(Fit<WiredModel> quadratic) {
    training.progress().accept(0.7);
    Fit<WiredModel> cubic = richer(quadratic, (field, states) -> monomials(3, field, states));
    return richer(cubic, this::components);
  }

  private Fit<WiredModel> richer(
      Fit<WiredModel> last, BiFunction<Wiring, List<Segment>, ReducedFeatureBasis> basis) {
    SearchPoint point = last.point();
    if (point.hasNegligibleModelError()) {
      return last;
    }
    WiredModel old = last.model();
    WiredModel model =
        new WiredModel(
            old.name(), old.wiring(), basis.apply(old.wiring(), point.record()), old.hidden());
    double[][] inputs = model.sample(point.record()).inputs();
    double[] weights = model.basis().closestTo(old.readOuts(point.weights(), inputs), inputs);
    return VariationalRun.better(
            Optional.of(last), fit(model, new SearchPoint(weights, point.record(), point.noise())))
        .orElseThrow();
  }

  private static ReducedFeatureBasis monomials(int degree, Wiring wiring, List<Segment> states) {
    InputSummary inputs =
        new FeatureInputs(wiring, states.stream().map(Segment::estimates).toList()).summary();
    return ReducedFeatureBasis.ofTerms(
        PolynomialFeatures.about(
            IntStream.range(0, inputs.size()).mapToDouble(inputs::mean).toArray(), degree, inputs));
  }

  private ReducedFeatureBasis components(Wiring wiring, List<Segment> states) {
    Training estimated =
        training.withTrajectories(states.stream().map(Segment::estimates).toList());
    ReducedFeatureBasis drawn = FeatureInputs.draw(run.features(), wiring, estimated, true);
    return drawn.decorrelated(
        Sample.of(wiring, states, drawn.size()).inputs(), new double[wiring.inputs()]);
  }
}
