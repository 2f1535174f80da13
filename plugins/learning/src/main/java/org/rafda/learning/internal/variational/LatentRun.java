package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Covariance;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.learning.internal.forms.LatentForm;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.WiredDynamics;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.FeatureInputs;
import org.rafda.statespace.learning.HiddenVariableForm;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.learning.VectorFields;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.surrogates.HiddenStateModel;
import org.rafda.statespace.wiring.FieldWiring;

/**
 * One fit of a vector field with hidden variables. The first guess decides whether a search finds
 * the law, so several are tried on a quadratic field and part of the record. The one with the
 * greatest evidence is then fitted to all the rows, with richer terms if it needs them.
 */
final class LatentRun {
  private static final int TRIAL_ROWS = 1500;

  /** The most rows, from the end, to which a trial is fitted again. Annealing makes many passes. */
  private static final int REFIT_ROWS = 6000;

  /** The most guesses for each number of hidden variables, and how many are tried side by side. */
  private static final int GUESSES = 8;

  private static final int BATCH = 2;

  /** The difference in −2 log evidence within which two trials have found the same law. */
  private static final double SAME_FIT = 30;

  /**
   * The model error, as a share of the variance, with which a trial's model is sure to follow the
   * other rows.
   */
  private static final double LOOSE = 1e-4;

  /**
   * The most variance of a weight's draws, as a share of its variable's. No data fix the directions
   * that mix the hidden variables, but only a small move along them leaves the model as it is.
   */
  private static final double GAUGE = 1e-6;

  private final VariationalSettings settings;
  private final HiddenVariableForm form;
  private final FeatureMap features;
  private final Training training;
  private final List<Segment> record;
  private final Covariance noise;
  private final boolean knowsNoise;
  private int tried;

  private final class Fit implements VariationalFit {
    private final FieldWiring wiring;
    private final ReducedFeatureBasis basis;
    private final LikelihoodSearch.Outcome outcome;

    Fit(FieldWiring wiring, ReducedFeatureBasis basis, LikelihoodSearch.Outcome outcome) {
      this.wiring = wiring;
      this.basis = basis;
      this.outcome = outcome;
    }

    SearchPoint point() {
      return outcome.point();
    }

    boolean isQuadratic() {
      return basis.size() <= PolynomialFeatures.count(wiring.inputs(), 2);
    }

    @Override
    public String name() {
      return "a field with " + (wiring.variables() - noise.size()) + " hidden";
    }

    @Override
    public Surrogate model() {
      double[] weights = point().weights();
      double[] spreads = point().record().get(0).variances();
      Posterior posterior =
          outcome.posterior().narrowed(i -> 1 / (GAUGE * spreads[i / basis.size()]));
      FeatureModel model =
          new FeatureModel(wiring, basis.features(), basis.onFeatures(weights))
              .withDraws(posterior.draws(weights, basis::onFeatures, training.random()));
      return HiddenStateModel.of(model, List.of(), point().noise(), point().record());
    }

    @Override
    public double[] noise() {
      return point().noise().observationVariances();
    }

    @Override
    public boolean isExact() {
      return hasNegligibleModelError(this) && Residuals.areWhite(point().record());
    }

    @Override
    public Optional<VariationalFit> on(Training rows) {
      Training recent = rows.withTrajectories(Rows.last(rows.trajectories(), REFIT_ROWS));
      return new LatentRun(settings, form, features, recent).annealedAgain(this).map(fit -> fit);
    }

    @Override
    public Optional<VariationalFit> enriched() {
      return Optional.of(withRicherTerms(this)).filter(fit -> fit != this).map(fit -> fit);
    }
  }

  LatentRun(
      VariationalSettings settings,
      HiddenVariableForm form,
      FeatureMap features,
      Training training) {
    this.settings = settings;
    this.form = form;
    this.features = features;
    this.training = training;
    record = Segment.cut(training.trajectories(), 1);
    if (record.isEmpty()) {
      throw new InvalidInputException(
          "hidden variables need rows in succession outside gaps of more than "
              + Segment.LONGEST_GAP
              + " missing values, and there are none");
    }
    knowsNoise = Climatology.given(training.problem()).isPresent();
    noise =
        Climatology.given(training.problem())
            .orElseGet(() -> Covariance.diagonal(NoiseLevel.estimate(training.trajectories())));
  }

  /** Returns the best trial on part of the record, from half as many guesses. */
  Optional<VariationalFit> briefly() {
    return bestTrial(GUESSES / 2).map(fit -> fit);
  }

  private Optional<Fit> bestTrial(int guesses) {
    List<Segment> part =
        Segment.cut(
            Rows.between(record.stream().map(Segment::observed).toList(), 0, TRIAL_ROWS), 1);
    List<Fit> trials = new ArrayList<>();
    for (int hidden : form.hidden()) {
      for (int first = 0;
          first < (hidden == 1 ? BATCH : guesses) && !isConfirmed(trials);
          first += BATCH) {
        @Nullable Fit[] fits = new Fit[BATCH];
        int number = first;
        training
            .workers()
            .forEach(BATCH, k -> fits[k] = fromGuess(part, hidden, number + k).orElse(null));
        Arrays.stream(fits).filter(Objects::nonNull).forEach(trials::add);
        trials.sort(Comparator.comparingDouble(trial -> trial.outcome.cost()));
        tried += BATCH;
        training.progress().accept(0.6 * tried / (guesses * form.hidden().size()));
      }
    }
    return trials.stream().findFirst();
  }

  Surrogate fit() {
    Fit fit =
        bestTrial(GUESSES)
            .flatMap(this::annealedAgain)
            .map(this::withRicherTerms)
            .orElseThrow(
                () ->
                    new DivergenceException(
                        1,
                        "no first guess at the hidden variables could follow the observations",
                        "try another number of hidden variables or another seed, or the model delay"));
    new SearchReport(training, record)
        .close(
            fit.name() + ", from the best of " + tried + " first guesses",
            fit.outcome.converged(),
            fit.outcome.posterior(),
            fit.point().noise());
    if (!hasNegligibleModelError(fit)) {
      training
          .findings()
          .warn(
              "no first guess at the hidden variables gave a model that explains the rows by itself; the best needs model error, so the series may be partly random, or the search may have failed. Compare it with the baselines, or try another seed");
    }
    return fit.model();
  }

  /** Tells whether the best trial has found a law, and another guess has led to one as good. */
  private boolean isConfirmed(List<Fit> trials) {
    return trials.size() > 1
        && hasNegligibleModelError(trials.get(0))
        && trials.get(1).outcome.cost() < trials.get(0).outcome.cost() + SAME_FIT;
  }

  private Optional<Fit> fromGuess(List<Segment> part, int hidden, int number) {
    double[] variances = IntStream.range(0, noise.size()).mapToDouble(noise::variance).toArray();
    List<Segment> guess =
        HiddenGuesses.of(
            part,
            hidden,
            number % 2 == 0,
            variances,
            training.random().stream("hidden " + hidden + " guess " + number));
    double[] spreads = guess.get(0).variances();
    FieldWiring wiring = LatentForm.field(spreads.length, training.trajectories());
    ReducedFeatureBasis terms = monomials(2, wiring, guess);
    Regression regression = Regression.of(wiring, terms, Sample.of(wiring, guess, terms.size()));
    return annealed(wiring, terms, regression.weights(), guess)
        .flatMap(point -> search(wiring, terms, broad(terms, spreads), point));
  }

  private Optional<SearchPoint> annealed(
      FieldWiring wiring, ReducedFeatureBasis terms, double[] weights, List<Segment> states) {
    double[] spreads = states.get(0).variances();
    return new HiddenAnnealing(
            wiring, terms, broad(terms, spreads), noise, spreads, training.workers())
        .from(weights, states);
  }

  /** Returns priors under which each term may move a variable by its own spread in a step. */
  private static Priors broad(ReducedFeatureBasis terms, double[] spreads) {
    return Priors.fixed(
        IntStream.range(0, spreads.length * terms.size())
            .mapToDouble(i -> spreads[i / terms.size()])
            .toArray());
  }

  /**
   * Fits all the rows, from a fit to others. Only a quadratic field keeps its form when annealing
   * changes the hidden variables.
   */
  private Optional<Fit> annealedAgain(Fit earlier) {
    List<Segment> states = filtered(earlier);
    SearchPoint point = earlier.point();
    return (earlier.isQuadratic()
            ? annealed(earlier.wiring, earlier.basis, point.weights(), states)
            : Optional.of(new SearchPoint(point.weights(), states, point.noise())))
        .flatMap(start -> search(earlier, start));
  }

  /** Tries richer terms for as long as there is something left to explain. */
  private Fit withRicherTerms(Fit quadratic) {
    Optional<Fit> best = Optional.of(quadratic);
    training.progress().accept(0.7);
    for (Function<Fit, ReducedFeatureBasis> richer :
        List.<Function<Fit, ReducedFeatureBasis>>of(
            fit -> monomials(3, fit.wiring, fit.point().record()), this::components)) {
      Fit last = best.orElseThrow();
      if (!hasNegligibleModelError(last)) {
        ReducedFeatureBasis terms = richer.apply(last);
        double[][] inputs = Sample.of(last.wiring, last.point().record(), terms.size()).inputs();
        double[] weights =
            terms.closestTo(
                Dense.product(
                    last.basis.onFeatures(last.point().weights()),
                    FeatureBatch.valuesAt(last.basis.features(), inputs)),
                inputs);
        best =
            better(
                best,
                search(
                    last.wiring,
                    terms,
                    learned(last.wiring, terms),
                    new SearchPoint(weights, last.point().record(), last.point().noise())));
      }
    }
    return best.orElseThrow();
  }

  /** Returns the whole record, with the states that a fit to part of it finds there. */
  private List<Segment> filtered(Fit fit) {
    double[] spreads = fit.point().record().get(0).variances();
    FeatureModel field =
        new FeatureModel(
            fit.wiring, fit.basis.features(), fit.basis.onFeatures(fit.point().weights()));
    HiddenStateModel model =
        HiddenStateModel.around(
            field,
            List.of(),
            fit.point().noise().withModelPlus(v -> LOOSE * spreads[v]),
            fit.point().record());
    return record.stream()
        .map(segment -> new Segment(segment.observed(), model.track(segment.observed()), spreads))
        .toList();
  }

  private static ReducedFeatureBasis monomials(int degree, Wiring wiring, List<Segment> states) {
    InputSummary inputs =
        new FeatureInputs(wiring, states.stream().map(Segment::estimates).toList()).summary();
    return ReducedFeatureBasis.ofTerms(
        PolynomialFeatures.about(
            IntStream.range(0, inputs.size()).mapToDouble(inputs::mean).toArray(), degree, inputs));
  }

  private ReducedFeatureBasis components(Fit fit) {
    List<Series> states = fit.point().record().stream().map(Segment::estimates).toList();
    ReducedFeatureBasis drawn =
        FeatureInputs.draw(features, fit.wiring, training.withTrajectories(states), true);
    return drawn.decorrelated(
        Sample.of(fit.wiring, fit.point().record(), drawn.size()).inputs(),
        new double[fit.wiring.inputs()]);
  }

  private Priors learned(Wiring wiring, ReducedFeatureBasis terms) {
    return settings
        .gamma()
        .map(gamma -> Priors.fixed(wiring.outputs() * terms.size(), gamma))
        .orElseGet(() -> Priors.learned(wiring.outputs(), terms, terms.isQuadratic()));
  }

  private Optional<Fit> search(Fit like, SearchPoint start) {
    return search(
        like.wiring,
        like.basis,
        like.isQuadratic()
            ? broad(like.basis, start.record().get(0).variances())
            : learned(like.wiring, like.basis),
        start);
  }

  private Optional<Fit> search(
      FieldWiring field, ReducedFeatureBasis terms, Priors priors, SearchPoint start) {
    Noise level = start.noise();
    FieldWiring wiring =
        VectorFields.resolved(
            field,
            terms.features(),
            terms.onFeatures(start.weights()),
            Sample.of(field, start.record(), 1),
            IntStream.range(0, level.columns())
                .mapToDouble(v -> 100 * (level.observation(v, v) + level.model(v)))
                .toArray());
    return new LikelihoodSearch(
            points -> WiredDynamics.of(wiring, terms, points),
            knowsNoise,
            new double[0],
            priors,
            training.workers())
        .from(start, 2 * settings.iterations(), cost -> {})
        .map(outcome -> new Fit(wiring, terms, outcome));
  }

  private static Optional<Fit> better(Optional<Fit> earlier, Optional<Fit> later) {
    return later
        .filter(fit -> earlier.isEmpty() || fit.outcome.cost() < earlier.get().outcome.cost())
        .or(() -> earlier);
  }

  private boolean hasNegligibleModelError(Fit fit) {
    return fit.point().noise().hasNegligibleModelError(fit.point().record());
  }
}
