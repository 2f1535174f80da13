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
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.api.statespace.Dynamics;
import org.rafda.learning.internal.features.PolynomialMap;
import org.rafda.learning.internal.variational.Annealing.Outcome;
import org.rafda.learning.internal.variational.VariationalSettings.Target;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.WiredDynamics;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.FeatureInputs;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.learning.VectorFields;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.Sites;

/**
 * One fit: a search for a vector field of few terms, which is cheap, and then for the map or the
 * field in all the features. The one with the greater evidence is kept.
 */
final class VariationalRun {

  /** The least variance of noise, relative to a variable's own. */
  private static final double EXACT = 1e-14;

  /** The least share of the regression's residual that is first put down to the model. */
  private static final double FIRST_MODEL_SHARE = 0.05;

  /** The model error, as a share of the noise, that is negligible. */
  private static final double NEGLIGIBLE = 1e-4;

  /** The model error, as a share of the noise, with which a model is let loose on new rows. */
  private static final double LOOSE = 1e-3;

  private final VariationalSettings settings;
  private final Wiring wiring;
  private final Training training;
  private final List<Segment> record;
  private final FeatureMap features;
  private final FeatureInputs inputs;
  private final SearchReport report;

  /** Where one search ended, with −2 log of its evidence. */
  private final class Fit implements VariationalFit {
    private final String name;
    private final Wiring form;
    private final ReducedFeatureBasis basis;
    private final Outcome outcome;
    private final double cost;

    Fit(String name, Wiring form, ReducedFeatureBasis basis, Outcome outcome, double cost) {
      this.name = name;
      this.form = form;
      this.basis = basis;
      this.outcome = outcome;
      this.cost = cost;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Surrogate model() {
      double[] weights = outcome.estimate().weights();
      return new FeatureModel(form, basis.features(), basis.onFeatures(weights))
          .withDraws(
              outcome.best().posterior().draws(weights, basis::onFeatures, training.random()));
    }

    @Override
    public double[] noise() {
      return outcome.estimate().noise().observationVariances();
    }

    /** A wrong model may need no model error either, if it can pass its misfit off as noise. */
    @Override
    public boolean isExact() {
      Noise noise = outcome.estimate().noise();
      return outcome.converged()
          && IntStream.range(0, noise.columns())
              .allMatch(v -> noise.model(v) < NEGLIGIBLE * noise.observation(v, v))
          && Residuals.areWhite(outcome.estimate().record());
    }

    @Override
    public Optional<VariationalFit> on(Training rows) {
      return new VariationalRun(settings, wiring, features, rows).resume(this).map(fit -> fit);
    }

    @Override
    public Optional<VariationalFit> enriched() {
      return better(Optional.of(this), field(Optional.of(this)))
          .filter(fit -> fit != this)
          .map(fit -> fit);
    }
  }

  VariationalRun(
      VariationalSettings settings, Wiring wiring, FeatureMap features, Training training) {
    this.settings = settings;
    this.wiring = wiring;
    this.training = training;
    record = Segment.cut(training.trajectories(), wiring.window());
    if (record.isEmpty()) {
      throw new InvalidInputException(
          "the variational learner needs "
              + (wiring.window() + 1)
              + " rows in succession outside gaps of more than "
              + Segment.LONGEST_GAP
              + " missing values, and there are none; leave out the column with the gaps");
    }
    this.features = features;
    inputs = new FeatureInputs(wiring, training.trajectories());
    report = new SearchReport(training, record);
  }

  Surrogate fit() {
    boolean map = settings.target() != Target.FIELD && training.problem().isEven();
    boolean ownIntegrator =
        wiring.forecastPropagator((states, factor, rows) -> {}, 1, 1).isPresent();
    boolean polynomial =
        settings.target() != Target.MAP
            && settings.gamma().isEmpty()
            && wiring.window() == 1
            && !(map && ownIntegrator);
    Optional<Fit> best = polynomial ? fewTerms(libraries()) : Optional.empty();
    // Polynomial features have all been tried as a field already.
    if (best.filter(Fit::isExact).isEmpty()
        && (map || best.isEmpty() || !(features instanceof PolynomialMap))) {
      best =
          better(
              best, map ? search("the map", wiring, components(), Optional.empty()) : field(best));
    }
    Fit fit =
        best.orElseThrow(
            () ->
                new DivergenceException(
                    1,
                    "the first guess at the "
                        + (map ? "map" : "vector field")
                        + " cannot follow the observations",
                    "use fewer or smoother features, or check observations.noise-variance"));
    report.close(
        String.format(
            Locale.ROOT, "%s, with a Jacobian penalty of %.2g,", fit.name, fit.outcome.penalty()),
        fit.outcome.converged(),
        fit.outcome.best().posterior(),
        fit.outcome.estimate().noise());
    return fit.model();
  }

  Optional<VariationalFit> law() {
    List<ReducedFeatureBasis> libraries = new ArrayList<>(libraries());
    if (AdditiveBasis.count(wiring.inputs()) <= features.size(wiring.inputs())) {
      libraries.add(AdditiveBasis.of(inputs.summary(), inputs.zeros(training.problem())));
    }
    return fewTerms(libraries).map(fit -> fit);
  }

  /** Tries ever larger libraries, each from the states of the best so far, until one is exact. */
  private Optional<Fit> fewTerms(List<ReducedFeatureBasis> libraries) {
    Optional<Fit> best = Optional.empty();
    for (ReducedFeatureBasis terms : libraries) {
      if (best.filter(Fit::isExact).isEmpty()) {
        String name =
            terms.monomials() == terms.size()
                ? "a sparse vector field among " + terms.size() + " terms"
                : "a quadratic field with a curve in each variable";
        Optional<Fit> chained = search(name, VectorFields.of(wiring), terms, best);
        // A wrong field bends the states towards itself, and a search from those may never leave
        // it.
        boolean stuck = best.isPresent() && better(best, chained).equals(best);
        best =
            better(
                best,
                stuck ? search(name, VectorFields.of(wiring), terms, Optional.empty()) : chained);
      }
    }
    return best;
  }

  private Optional<Fit> field(Optional<Fit> earlier) {
    return search("a vector field", VectorFields.of(wiring), components(), earlier);
  }

  /** Searches from a fit to other rows, with the states that its filter finds in these. */
  private Optional<Fit> resume(Fit earlier) {
    SearchPoint known = earlier.outcome.estimate();
    Noise noise = known.noise().withModelPlus(v -> LOOSE * known.noise().observation(v, v));
    Dynamics step = WiredDynamics.of(earlier.form, earlier.basis, 1);
    step.setParameters(known.weights());
    List<Segment> states = record.stream().map(segment -> segment.filtered(step, noise)).toList();
    return states.stream().allMatch(segment -> Dense.isFinite(segment.rows()))
        ? anneal(
            earlier.name,
            earlier.form,
            earlier.basis,
            Sample.of(earlier.form, states, earlier.basis.size()),
            new SearchPoint(known.weights(), states, noise))
        : Optional.empty();
  }

  private List<ReducedFeatureBasis> libraries() {
    Problem problem = training.problem();
    List<Expression> terms =
        Libraries.read(
            settings.terms().orElse(List.of()),
            problem,
            (key, reason) -> {
              throw new InvalidInputException(key + ": " + reason);
            });
    return Libraries.of(
        features,
        inputs.summary(),
        inputs.zeros(problem),
        terms.stream().map(Expression::toString).toList(),
        Libraries.onInputs(terms, wiring, problem));
  }

  private ReducedFeatureBasis components() {
    ReducedFeatureBasis drawn = FeatureInputs.draw(features, wiring, training, true);
    double[][] sample = Sample.of(wiring, record, drawn.size()).inputs();
    ReducedFeatureBasis basis =
        settings.gamma().isEmpty()
            ? drawn.decorrelated(sample, inputs.zeros(training.problem()))
            : drawn.decorrelated(sample);
    report.expect(wiring.outputs() * basis.size());
    return basis;
  }

  /** A later fit must gain more than the searches can tell apart. */
  private static Optional<Fit> better(Optional<Fit> earlier, Optional<Fit> later) {
    return later
        .filter(
            fit ->
                earlier.isEmpty()
                    || fit.cost < earlier.get().cost - Annealing.tolerance(fit.outcome.best()))
        .or(() -> earlier);
  }

  /**
   * Searches from a regression on the states that an earlier fit has found, or else on the
   * observations.
   */
  private Optional<Fit> search(
      String name, Wiring form, ReducedFeatureBasis terms, Optional<Fit> earlier) {
    Optional<SearchPoint> known = earlier.map(fit -> fit.outcome.estimate());
    List<Segment> states = known.map(SearchPoint::record).orElse(record);
    Sample sample = Sample.of(form, states, terms.size());
    Regression guess = Regression.of(form, terms, sample);
    Noise noise =
        known
            .map(point -> point.noise().withModelPlus(v -> guess.residuals()[v]))
            .orElseGet(() -> firstNoise(guess.residuals()));
    return anneal(name, form, terms, sample, new SearchPoint(guess.weights(), states, noise));
  }

  private Optional<Fit> anneal(
      String name, Wiring form, ReducedFeatureBasis terms, Sample sample, SearchPoint first) {
    SearchPoint start = first;
    Optional<Fit> fit = Optional.empty();
    // A field is searched for again whenever the one that was found needs more sub-steps.
    for (Wiring next = resolved(form, terms, sample, start);
        fit.isEmpty() || !next.equals(fit.get().form);
        next = resolved(next, terms, sample, start)) {

      Objective objective = objective(next, terms, sample, start.noise());
      Optional<Outcome> outcome =
          Annealing.search(objective, objective.smooth(start), settings, report.watcher(name));

      if (outcome.isEmpty()) {
        break;
      }
      fit =
          Optional.of(
              new Fit(
                  name, next, terms, outcome.get(), objective.unpenalised(outcome.get().best())));
      start = outcome.get().estimate();
    }
    return fit;
  }

  private static Wiring resolved(
      Wiring form, ReducedFeatureBasis terms, Sample sample, SearchPoint at) {
    return form instanceof FieldWiring field
        ? VectorFields.resolved(
            field,
            terms.features(),
            terms.onFeatures(at.weights()),
            sample,
            IntStream.range(0, at.noise().columns())
                .mapToDouble(v -> at.noise().observation(v, v) + at.noise().model(v))
                .toArray())
        : form;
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

  private Objective objective(Wiring form, ReducedFeatureBasis terms, Sample sample, Noise noise) {
    int outputs = form.outputs();
    long steps = record.stream().mapToLong(segment -> segment.steps(form.window())).sum();
    Dynamics model = WiredDynamics.of(form, terms, Sites.statesAtOnce(form));
    return new Objective(
        model,
        new Smoother(model, training.workers()),
        settings
            .gamma()
            .map(gamma -> Priors.fixed(outputs * terms.size(), gamma))
            .orElseGet(
                () ->
                    form instanceof FieldWiring && terms.monomials() == terms.size()
                        ? Priors.ofLaw(outputs, terms, steps * form.variables())
                        : Priors.learned(outputs, terms, terms.isQuadratic())),
        JacobianPenalty.of(form, terms, sample, noise, steps, training.workers()),
        training.problem().noise().isPresent());
  }
}
