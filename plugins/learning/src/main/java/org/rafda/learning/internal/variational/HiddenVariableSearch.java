package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.DivergenceException;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.learning.internal.forms.LatentForm;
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
record HiddenVariableSearch(VariationalRun run) implements VariationalFit.Stages {
  private static final int TRIAL_ROWS = 1500;

  /** The most rows, from the end, to which a trial is fitted again. Annealing makes many passes. */
  private static final int REFIT_ROWS = 6000;

  /** The most guesses for each number of hidden variables, and how many are tried side by side. */
  private static final int GUESSES = 8;

  private static final int BATCH = 2;

  /** The difference in −2 log evidence within which two trials have found the same law. */
  private static final double SAME_FIT = 30;

  /** Learns a field with the likeliest of some numbers of hidden variables. */
  Surrogate learn(List<Integer> numbers) {
    List<Fit<WiredModel>> trials = trials(numbers, GUESSES);
    Optional<Fit<WiredModel>> whole = trials.stream().findFirst().flatMap(this::onAllRows);
    if (whole.isEmpty()) {
      throw new DivergenceException(
          1,
          "no first guess at the hidden variables could follow the observations",
          "try another number of hidden variables or another seed, or the model delay");
    }
    Fit<WiredModel> fit = enrich(quiet().withLikeliestNoise(whole.get()));
    String details = ", from the best of " + trials.size() + " first guesses";
    run.report().close(fit.model().name(), details, fit.outcome());
    if (!fit.point().hasNegligibleModelError()) {
      String warning =
          "no first guess at the hidden variables gave a model that explains the rows by itself; the best needs model error, so the series may be partly random, or the search may have failed. Compare it with the baselines, or try another seed";
      run.training().findings().warn(warning);
    }
    return fit.model().surrogate(fit.outcome(), run.training().random());
  }

  /** Returns the best trial on part of the record, from half as many guesses. */
  Optional<Fit<WiredModel>> briefly() {
    return trials(LatentForm.USUAL, GUESSES / 2).stream().findFirst().map(run::withLikeliestNoise);
  }

  /** Returns the fits from each guess to the first rows, with the best first. */
  private List<Fit<WiredModel>> trials(List<Integer> numbers, int guesses) {
    List<Series> rows = run.record(1).stream().map(Segment::observed).toList();
    List<Segment> part = Segment.cut(Rows.between(rows, 0, TRIAL_ROWS), 1);
    List<Fit<WiredModel>> trials = new ArrayList<>();
    for (int hidden : numbers) {
      int most = hidden == 1 ? BATCH : guesses;
      for (int first = 0; first < most && !isConfirmed(trials); first += BATCH) {
        List<Optional<Fit<WiredModel>>> fits =
            new ArrayList<>(Collections.nCopies(BATCH, Optional.empty()));
        int number = first;
        run.training()
            .workers()
            .forEach(BATCH, k -> fits.set(k, fromGuess(part, hidden, number + k)));
        fits.forEach(fit -> fit.ifPresent(trials::add));
        trials.sort(Comparator.comparingDouble(trial -> trial.outcome().cost()));
        run.training().progress().accept(0.6 * trials.size() / (guesses * numbers.size()));
      }
    }
    return trials;
  }

  /** Tells whether the best trial has found a law, and another guess has led to one as good. */
  private static boolean isConfirmed(List<Fit<WiredModel>> trials) {
    return trials.size() > 1
        && trials.get(0).point().hasNegligibleModelError()
        && trials.get(1).outcome().cost() < trials.get(0).outcome().cost() + SAME_FIT;
  }

  private Optional<Fit<WiredModel>> fromGuess(List<Segment> part, int hidden, int number) {
    RandomGenerator random =
        run.training().random().stream("hidden " + hidden + " guess " + number);
    Covariance noise = noise();
    List<Segment> guess = HiddenGuesses.of(part, hidden, number % 2 == 0, noise, random);
    Wiring whole = new WindowWiring(noise.size() + hidden, 1, true);
    Wiring field = VectorFields.of(DrivenWiring.of(whole, run.training().trajectories()));
    String name = "a field with " + hidden + " hidden";
    WiredModel model = new WiredModel(name, field, monomials(2, field, guess), hidden);
    return annealed(model, FirstGuess.of(model, guess, errors -> new Noise(noise, errors)));
  }

  private Covariance noise() {
    return Climatology.given(run.training().problem())
        .orElseGet(() -> Covariance.diagonal(NoiseLevel.estimate(run.training().trajectories())));
  }

  private Optional<Fit<WiredModel>> annealed(WiredModel model, SearchPoint guess) {
    return new HiddenAnnealing(model, model.objective(guess, run), noise())
        .from(guess)
        .flatMap(start -> quiet().fit(model, start));
  }

  /** The searches run side by side, and on different rows, so none reports its iterations. */
  private VariationalRun quiet() {
    return run.on(run.training().quiet());
  }

  @Override
  public Optional<VariationalFit> resume(Fit<WiredModel> earlier, Training rows) {
    Training recent = rows.withTrajectories(Rows.last(rows.trajectories(), REFIT_ROWS));
    HiddenVariableSearch search = new HiddenVariableSearch(run.on(recent));
    return search
        .onAllRows(earlier)
        .filter(fit -> !hasLost(earlier, fit))
        .map(fit -> new VariationalFit(fit, search));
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
    WiredModel model = earlier.model();
    SearchPoint start = earlier.point().track(model.at(earlier.point().weights()), run.record(1));
    return model.isQuadratic() && start.noise().shape().isWhite()
        ? annealed(model, start)
        : quiet().fit(model, start);
  }

  /** Tries cubes and then the features, for as long as there is something left to explain. */
  @Override
  public Fit<WiredModel> enrich(Fit<WiredModel> quadratic) {
    run.training().progress().accept(0.7);
    Fit<WiredModel> cubic = richer(quadratic, (field, states) -> monomials(3, field, states));
    return richer(cubic, this::components);
  }

  private Fit<WiredModel> richer(
      Fit<WiredModel> last, BiFunction<Wiring, List<Segment>, ReducedFeatureBasis> terms) {
    SearchPoint point = last.point();
    if (point.hasNegligibleModelError()) {
      return last;
    }
    WiredModel old = last.model();
    ReducedFeatureBasis basis = terms.apply(old.wiring(), point.record());
    WiredModel model = new WiredModel(old.name(), old.wiring(), basis, old.hidden());
    double[][] inputs = model.sample(point.record()).inputs();
    double[] weights = basis.closestTo(old.readOuts(point.weights(), inputs), inputs);

    return VariationalRun.better(Optional.of(last), quiet().fit(model, point.withWeights(weights)))
        .orElseThrow();
  }

  private static ReducedFeatureBasis monomials(int degree, Wiring wiring, List<Segment> states) {
    InputSummary inputs = new FeatureInputs(wiring, estimates(states)).summary();
    double[] means = IntStream.range(0, inputs.size()).mapToDouble(inputs::mean).toArray();
    return ReducedFeatureBasis.ofTerms(PolynomialFeatures.about(means, degree, inputs));
  }

  private ReducedFeatureBasis components(Wiring wiring, List<Segment> states) {
    Training estimated = run.training().withTrajectories(estimates(states));
    ReducedFeatureBasis drawn = FeatureInputs.draw(run.features(), wiring, estimated, true);
    double[][] inputs = Sample.of(wiring, states, drawn.size()).inputs();
    return drawn.decorrelated(inputs, new double[inputs.length]);
  }

  private static List<Series> estimates(List<Segment> states) {
    return states.stream().map(Segment::estimates).toList();
  }
}
