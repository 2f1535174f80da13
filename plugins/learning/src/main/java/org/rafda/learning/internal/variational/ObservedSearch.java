package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.api.statespace.Dynamics;
import org.rafda.learning.internal.discovery.Discovery;
import org.rafda.learning.internal.discovery.Wishes;
import org.rafda.learning.internal.variational.VariationalRun.Fit;
import org.rafda.learning.internal.variational.VariationalSettings.Target;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.FeatureInputs;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.learning.VectorFields;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.wiring.DrivenWiring;

/**
 * The search for a model of the columns alone: for a vector field of few terms, which is cheap, and
 * then for the map or the field in all the features. The one with the greater evidence is kept.
 */
final class ObservedSearch implements WiredSearch {

  /** The least variance of noise, relative to a variable's own. */
  private static final double EXACT = 1e-14;

  /** The least share of the regression's residual that is first put down to the model. */
  private static final double FIRST_MODEL_SHARE = 0.05;

  /** The model error, as a share of the noise, with which a model is let loose on new rows. */
  private static final double LOOSE = 1e-3;

  /** The mean squared innovation, over its expectation, at which it has lost them. */
  private static final double LOST = 4;

  /**
   * The rows, and the noise's share of the variance, beyond which one law can be told from another.
   */
  private static final int LONG_RECORD = 1000;

  private static final double LEAST_NOISE = 1e-6;

  private final VariationalRun run;
  private final ModelForm form;
  private final Wiring wiring;
  private final Training training;
  private final List<Segment> record;
  private final FeatureInputs inputs;

  ObservedSearch(VariationalRun run, ModelForm form) {
    this.run = run;
    this.form = form;
    training = run.training();
    wiring = DrivenWiring.of(form.wire(training.problem()), training.trajectories());
    record = run.record(wiring.window());
    inputs = new FeatureInputs(wiring, training.trajectories());
  }

  Surrogate learn() {
    VariationalSettings settings = run.settings();
    boolean map = settings.target() != Target.FIELD && training.problem().isEven();
    boolean ownIntegrator =
        wiring.forecastPropagator((states, factor, rows) -> {}, 1, 1).isPresent();
    boolean polynomial =
        settings.target() != Target.MAP
            && settings.gamma().isEmpty()
            && wiring.window() == 1
            && !(map && ownIntegrator);
    Wishes wishes =
        settings.wishes(
            training.problem(),
            (key, reason) -> {
              throw new InvalidInputException(key + ": " + reason);
            });
    boolean isLong = training.problem().rows() > LONG_RECORD;
    Optional<Fit<WiredModel>> best =
        polynomial && isLong ? fewTerms(libraries()) : Optional.empty();
    boolean settled = wishes.isEmpty() && isExact(best) && isNoisyQuadratic(best.orElseThrow());
    Optional<Discovery> law =
        polynomial && !settled && VariationalLearner.seesTheRow(form, training.problem())
            ? Discovery.of(
                run.features(),
                wishes,
                record,
                training.withProgress(unknown -> run.report().watcher("").during(0)))
            : Optional.empty();
    // That search takes an input as smooth, and can pass the jumps of a held one off as noise.
    boolean driven = !training.problem().inputs().isEmpty();
    if (wishes.constrain() || (!driven && law.filter(Discovery::isExact).isPresent())) {
      return learned(law);
    }
    if (polynomial && !isLong) {
      best = fewTerms(libraries());
    }
    // Polynomial features have all been tried as a field already.
    if (!isExact(best) && (map || best.isEmpty() || !run.features().isPolynomial())) {
      best =
          VariationalRun.better(
              best,
              map
                  ? search(new WiredModel("the map", wiring, components(), 0), Optional.empty())
                  : field(best));
    }
    Fit<WiredModel> fit =
        best.map(run::withLikeliestNoise)
            .orElseThrow(
                () ->
                    new DivergenceException(
                        1,
                        "the first guess at the "
                            + (map ? "map" : "vector field")
                            + " cannot follow the observations",
                        "use fewer or smoother features, or check observations.noise-variance"));
    FeatureModel model = fit.model().withDraws(fit.outcome(), training.random());
    // Monomials that are exact under a richer noise, or with held inputs, are the law.
    Optional<Surrogate> explained =
        law.isEmpty()
                || ((isLong || driven)
                    && wishes.isEmpty()
                    && fit.model().isLibrary()
                    && isExact(Optional.of(fit)))
            ? Optional.of(model)
            : law.get().beside(model, wiring, fit.point().record());
    if (explained.isEmpty()) {
      return learned(law);
    }
    String penalty =
        String.format(Locale.ROOT, ", with a Jacobian penalty of %.2g,", fit.outcome().penalty());
    run.report().close(fit.model().name(), penalty, fit.outcome());
    return explained.get();
  }

  /**
   * A long record that a quadratic field explains needs no wider search, which takes fifty times as
   * long. Higher powers may be standing in for a curve, and tiny errors may not be noise at all.
   */
  private static boolean isNoisyQuadratic(Fit<WiredModel> fit) {
    return fit.model().isQuadratic()
        && fit.point().noise().share(fit.point().variances()) > LEAST_NOISE;
  }

  private Surrogate learned(Optional<Discovery> law) {
    training.progress().accept(1);
    return law.orElseThrow(
            () ->
                new DivergenceException(
                    1,
                    "no equations with the terms to keep can follow the observations",
                    "check that those are finite on every row"))
        .model(wiring, record);
  }

  Optional<VariationalFit> law() {
    return likeliestLaw().map(fit -> new VariationalFit(fit, this, training));
  }

  private Optional<Fit<WiredModel>> likeliestLaw() {
    List<ReducedFeatureBasis> libraries = new ArrayList<>(libraries());
    if (wiring.sites() == 1) {
      AdditiveBasis.ofAngles(inputs.summary(), inputs.zeros(training.problem()), training.problem())
          .ifPresent(libraries::add);
    }
    if (AdditiveBasis.count(wiring.inputs()) <= run.features().size(wiring.inputs())) {
      libraries.add(AdditiveBasis.of(inputs.summary(), inputs.zeros(training.problem())));
    }
    return fewTerms(libraries).map(fit -> withLikeliestNoise(fit, libraries));
  }

  /**
   * Under the wrong noise a larger library may have won by chance, so the smallest is tried again.
   */
  private Fit<WiredModel> withLikeliestNoise(
      Fit<WiredModel> white, List<ReducedFeatureBasis> libraries) {
    Optional<Fit<WiredModel>> shaped = Optional.of(run.withLikeliestNoise(white));
    if (shaped.get().equals(white) || white.model().basis().equals(libraries.get(0))) {
      return shaped.get();
    }
    return VariationalRun.better(search(fieldOn(libraries.get(0)), shaped), shaped).orElseThrow();
  }

  private WiredModel fieldOn(ReducedFeatureBasis terms) {
    String name =
        terms.monomials() == terms.size()
            ? "a sparse vector field among " + terms.size() + " terms"
            : "a quadratic field with a curve in each variable";
    return new WiredModel(name, VectorFields.of(wiring), terms, 0);
  }

  private static boolean isExact(Optional<Fit<WiredModel>> found) {
    return found.filter(fit -> fit.model().isExact(fit.outcome())).isPresent();
  }

  /** Tries ever larger libraries, each from the states of the best so far, until one is exact. */
  private Optional<Fit<WiredModel>> fewTerms(List<ReducedFeatureBasis> libraries) {
    Optional<Fit<WiredModel>> best = Optional.empty();
    for (int k = 0; k < libraries.size() && !isExact(best); k++) {
      WiredModel model = fieldOn(libraries.get(k));
      Optional<Fit<WiredModel>> chained = VariationalRun.better(best, search(model, best));
      // A wrong field bends the states towards itself, and a search from those may never leave it.
      boolean stuck =
          best.isPresent()
              && (chained.equals(best)
                  || chained.orElseThrow().outcome().ending() == Ending.STALLED);
      best = stuck ? VariationalRun.better(chained, search(model, Optional.empty())) : chained;
    }
    return best;
  }

  private Optional<Fit<WiredModel>> field(Optional<Fit<WiredModel>> earlier) {
    return search(
        new WiredModel("a vector field", VectorFields.of(wiring), components(), 0), earlier);
  }

  @Override
  public Fit<WiredModel> enrich(Fit<WiredModel> earlier) {
    return VariationalRun.better(Optional.of(earlier), field(Optional.of(earlier))).orElseThrow();
  }

  /**
   * Searches from the states that the earlier fit's filter finds in the rows. If it loses them, as
   * where they go beyond all that it has seen, a fresh search competes.
   */
  @Override
  public Optional<VariationalFit> resume(Fit<WiredModel> earlier, Training rows) {
    ObservedSearch search = new ObservedSearch(run.on(rows), form);
    SearchPoint known = earlier.point();
    Noise noise = known.noise().withModelPlus(v -> LOOSE * known.noise().observation(v, v));
    Dynamics step = earlier.model().dynamics(1);
    step.setParameters(known.weights());
    InnovationSums sums = new InnovationSums(noise);
    List<Segment> states =
        search.record.stream().map(segment -> segment.filtered(step, noise, sums)).toList();
    Optional<Fit<WiredModel>> resumed =
        Double.isFinite(sums.misfit())
            ? search.run.fit(earlier.model(), known.with(states).with(noise))
            : Optional.empty();
    boolean followed = sums.misfit() < LOST * sums.count() || isExact(resumed);
    return (followed ? resumed : VariationalRun.better(resumed, search.likeliestLaw()))
        .map(fit -> new VariationalFit(fit, search, rows));
  }

  /**
   * Returns the monomials up to each degree from 2. None has more of them than there are features,
   * and only polynomial features go beyond cubes.
   */
  private List<ReducedFeatureBasis> libraries() {
    return IntStream.iterate(
            2,
            degree ->
                (degree <= 3 || run.features().isPolynomial())
                    && PolynomialFeatures.count(wiring.inputs(), degree)
                        <= run.features().size(wiring.inputs()),
            degree -> degree + 1)
        .mapToObj(
            degree ->
                ReducedFeatureBasis.ofTerms(
                    PolynomialFeatures.about(
                        inputs.zeros(training.problem()), degree, inputs.summary())))
        .toList();
  }

  private ReducedFeatureBasis components() {
    ReducedFeatureBasis drawn = FeatureInputs.draw(run.features(), wiring, training, true);
    double[][] sample = Sample.of(wiring, record, drawn.size()).inputs();
    ReducedFeatureBasis basis =
        run.settings().gamma().isEmpty()
            ? drawn.decorrelated(sample, inputs.zeros(training.problem()))
            : drawn.decorrelated(sample);
    run.report().expect(wiring.outputs() * basis.size());
    return basis;
  }

  /**
   * Searches from a regression on the states that an earlier fit has found, or else on the
   * observations.
   */
  private Optional<Fit<WiredModel>> search(WiredModel model, Optional<Fit<WiredModel>> earlier) {
    Optional<SearchPoint> known = earlier.map(Fit::point);
    List<Segment> states = known.map(SearchPoint::record).orElse(record);
    Regression guess = Regression.of(model, states);
    Noise noise =
        known
            .map(point -> point.noise().withModelPlus(v -> guess.residuals()[v]))
            .orElseGet(() -> firstNoise(guess.residuals()));
    return run.fit(model, new SearchPoint(guess.weights(), states, noise));
  }

  /**
   * Returns the noise to start from. A regression's residual holds the observation noise about
   * twice, once from each end of a step, and the rest is model error.
   */
  private Noise firstNoise(double[] residuals) {
    Columns columns = Columns.of(training.trajectories());
    double[] means = columns.means();
    double[] deviations = columns.deviations();
    Covariance noise = training.problem().noise().orElseGet(() -> guessNoise(residuals));
    double[][] observation = new double[noise.size()][noise.size()];
    double[] model = new double[noise.size()];
    for (int v = 0; v < model.length; v++) {
      double scale = Math.max(deviations[v], 1e-3 * Math.abs(means[v]));
      double floor = EXACT * (scale > 0 ? scale * scale : 1);
      for (int w = 0; w < model.length; w++) {
        observation[v][w] = v == w ? Math.max(noise.variance(v), floor) : noise.entry(v, w);
      }
      double residual = Math.max(residuals[v], floor);
      model[v] = Math.max(FIRST_MODEL_SHARE * residual, residual - 2 * noise.variance(v));
    }
    return new Noise(Covariance.full(observation), model);
  }

  /** Both the series' roughness and the regression's residual bound the noise from above. */
  private Covariance guessNoise(double[] residuals) {
    double[] variances = NoiseLevel.estimate(training.trajectories());
    Arrays.setAll(variances, v -> Math.min(variances[v], residuals[v] / 2));
    return Covariance.diagonal(variances);
  }
}
