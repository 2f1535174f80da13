package org.rafda.learning.internal.variational;

import static org.rafda.learning.internal.variational.VariationalRun.better;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rafda.api.DivergenceException;
import org.rafda.api.Problem;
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
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.FeatureInputs;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.learning.VectorFields;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.wiring.DrivenWiring;

/**
 * The search for a model of the columns alone: for a vector field of few terms, which is cheap, and
 * then for the map or the field in all the features. The one with the greater evidence is kept.
 */
record ObservedSearch(
    VariationalRun run, ModelForm form, Wiring wiring, List<Segment> record, Libraries libraries)
    implements VariationalFit.Stages {
  /** The model error, as a share of the noise, with which a model is let loose on new rows. */
  private static final double LOOSE = 1e-3;

  /** The mean squared innovation, over its expectation, at which it has lost them. */
  private static final double LOST = 4;

  /** The rows, and the noise's share of the variance, that tell one law from another. */
  private static final int LONG_RECORD = 1000;

  private static final double LEAST_NOISE = 1e-6;

  /** The arithmetic operations in an iteration beyond which the user is warned. */
  private static final double SLOW = 2e12;

  static ObservedSearch of(VariationalRun run, ModelForm form) {
    Problem problem = run.training().problem();
    Wiring wiring = DrivenWiring.of(form.wire(problem), run.training().trajectories());
    List<Segment> record = run.record(wiring.window());
    FeatureInputs inputs = new FeatureInputs(wiring, run.training().trajectories());
    Libraries libraries = new Libraries(inputs.summary(), inputs.zeros(problem), run.features());
    return new ObservedSearch(run, form, wiring, record, libraries);
  }

  Surrogate learn(Wishes wishes) {
    Training training = run.training();
    Target target = run.settings().target();
    boolean map = target != Target.FIELD && training.problem().isEven();
    boolean ownIntegrator =
        wiring.forecastPropagator((states, factor, rows) -> {}, 1, 1).isPresent();
    boolean sparse =
        target != Target.MAP
            && run.settings().gamma().isEmpty()
            && wiring.window() == 1
            && !(map && ownIntegrator);
    boolean isLong = training.problem().rows() > LONG_RECORD;
    Optional<Fit<WiredModel>> best =
        sparse && !wishes.constrain()
            ? fewTerms(libraries.polynomials().toList())
            : Optional.empty();
    boolean settled = isLong && wishes.isEmpty() && isNoisyQuadratic(best);
    Training unmeasured = training.withProgress(unknown -> run.report().during(0));
    Optional<Discovery> law =
        sparse && !settled && VariationalLearner.seesTheRow(form, training.problem())
            ? Discovery.of(run.features(), wishes, record, unmeasured)
            : Optional.empty();
    // That search takes an input as smooth, and can pass the jumps of a held one off as noise.
    boolean driven = !training.problem().inputs().isEmpty();
    if (wishes.constrain() || (!driven && law.filter(Discovery::isExact).isPresent())) {
      return learned(law);
    }
    // Polynomial features have all been tried as a field already.
    if (!isExact(best) && (map || best.isEmpty() || !run.features().isPolynomial())) {
      best = better(best, map ? onFeatures("the map", wiring, Optional.empty()) : field(best));
    }
    if (best.isEmpty()) {
      String kind = map ? "map" : "vector field";
      throw failure(
          "the first guess at the " + kind + " cannot follow the observations",
          "use fewer or smoother features, or check observations.noise-variance");
    }
    Fit<WiredModel> fit = run.withLikeliestNoise(best.get());
    FeatureModel model = fit.model().withDraws(fit.outcome(), training.random());
    // Monomials that are exact under a richer noise, or with held inputs, are the law.
    boolean isLaw =
        (isLong || driven)
            && wishes.isEmpty()
            && fit.model().isLibrary()
            && isExact(Optional.of(fit));
    Optional<Surrogate> explained =
        law.isEmpty() || isLaw
            ? Optional.of(model)
            : law.get().beside(model, wiring, fit.point().record());
    if (explained.isPresent()) {
      String penalty =
          String.format(
              Locale.ROOT, ", with a Jacobian penalty of %.2g,", fit.outcome().last().penalty());
      run.report().close(fit.model().name(), penalty, fit.outcome());
    }
    return explained.orElseGet(() -> learned(law));
  }

  /**
   * A long record that a quadratic field explains needs no wider search, which takes fifty times as
   * long. Higher powers may be standing in for a curve, and tiny errors may not be noise at all.
   */
  private static boolean isNoisyQuadratic(Optional<Fit<WiredModel>> found) {
    Predicate<SearchPoint> noisy = point -> point.noise().share(point.variances()) > LEAST_NOISE;
    return isExact(found.filter(fit -> fit.model().isQuadratic() && noisy.test(fit.point())));
  }

  private static boolean isExact(Optional<Fit<WiredModel>> found) {
    return found.filter(fit -> fit.model().isExact(fit.outcome())).isPresent();
  }

  private Surrogate learned(Optional<Discovery> law) {
    run.training().progress().accept(1);
    String symptom = "no equations with the terms to keep can follow the observations";
    return law.orElseThrow(() -> failure(symptom, "check that those are finite on every row"))
        .model(wiring, record);
  }

  private static DivergenceException failure(String symptom, String remedy) {
    return new DivergenceException(1, symptom, remedy);
  }

  /** Returns the likeliest field in any library, under the likeliest shape of noise. */
  Optional<Fit<WiredModel>> law() {
    Stream<ReducedFeatureBasis> angles =
        wiring.sites() == 1 ? libraries.angles(run.training().problem()) : Stream.empty();
    List<ReducedFeatureBasis> all =
        Stream.concat(Stream.concat(libraries.polynomials(), angles), libraries.curves()).toList();
    Optional<Fit<WiredModel>> white = fewTerms(all);
    Optional<Fit<WiredModel>> shaped = white.map(run::withLikeliestNoise);
    // Under the wrong noise a larger library may have won by chance, so the first is tried again.
    return shaped.equals(white) || white.orElseThrow().model().basis().equals(all.get(0))
        ? shaped
        : better(search(fieldOn(all.get(0)), shaped), shaped);
  }

  private WiredModel fieldOn(ReducedFeatureBasis terms) {
    String name =
        terms.monomials() == terms.size()
            ? "a sparse vector field among " + terms.size() + " terms"
            : "a quadratic field with a curve in each variable";
    return new WiredModel(name, VectorFields.of(wiring), terms, 0);
  }

  /** Tries ever larger libraries, each from the states of the best so far, until one is exact. */
  private Optional<Fit<WiredModel>> fewTerms(List<ReducedFeatureBasis> bases) {
    Optional<Fit<WiredModel>> best = Optional.empty();
    for (int k = 0; k < bases.size() && !isExact(best); k++) {
      WiredModel model = fieldOn(bases.get(k));
      Optional<Fit<WiredModel>> chained = better(best, search(model, best));
      // A wrong field bends the states towards itself, and a search from those may never leave it.
      boolean stuck =
          best.isPresent()
              && (chained.equals(best)
                  || chained.orElseThrow().outcome().ending() == Outcome.Ending.STALLED);
      best = stuck ? better(chained, search(model, Optional.empty())) : chained;
    }
    return best;
  }

  private Optional<Fit<WiredModel>> field(Optional<Fit<WiredModel>> earlier) {
    return onFeatures("a vector field", VectorFields.of(wiring), earlier);
  }

  @Override
  public Fit<WiredModel> enrich(Fit<WiredModel> earlier) {
    return better(Optional.of(earlier), field(Optional.of(earlier))).orElseThrow();
  }

  /**
   * Searches from the states that the earlier fit's filter finds in the rows. If it loses them, as
   * where they go beyond all that it has seen, a fresh search competes.
   */
  @Override
  public Optional<VariationalFit> resume(Fit<WiredModel> earlier, Training rows) {
    ObservedSearch search = of(run.on(rows), form);
    Noise known = earlier.point().noise();
    Noise noise = known.withModelPlus(v -> LOOSE * known.observation(v, v));
    Dynamics step = earlier.model().dynamics(1);
    step.setParameters(earlier.point().weights());
    InnovationSums sums = new InnovationSums(noise);
    SearchPoint start =
        earlier.point().with(search.record).with(noise).map(it -> it.filtered(step, noise, sums));
    Optional<Fit<WiredModel>> resumed =
        Double.isFinite(sums.misfit()) ? search.run.fit(earlier.model(), start) : Optional.empty();
    boolean followed = sums.misfit() < LOST * sums.count() || isExact(resumed);
    return (followed ? resumed : better(resumed, search.law()))
        .map(fit -> new VariationalFit(fit, search));
  }

  /** Searches on the principal components of all the features. */
  private Optional<Fit<WiredModel>> onFeatures(
      String name, Wiring step, Optional<Fit<WiredModel>> earlier) {
    ReducedFeatureBasis drawn = FeatureInputs.draw(run.features(), wiring, run.training(), true);
    double[][] sample = Sample.of(wiring, record, drawn.size()).inputs();
    ReducedFeatureBasis basis =
        run.settings().gamma().isEmpty()
            ? drawn.decorrelated(sample, libraries.zeros())
            : drawn.decorrelated(sample);
    int weights = wiring.outputs() * basis.size();
    if (Math.pow(weights, 2) * run.training().problem().rows() * wiring.variables() > SLOW) {
      String warning =
          "variational has %s weights to fit, and its time grows with their square; use fewer features, or a model that shares them, such as local";
      run.training().findings().warn(warning.formatted(weights));
    }
    return search(new WiredModel(name, step, basis, 0), earlier);
  }

  /** Searches from a regression on the states that an earlier fit found, or else on the rows. */
  private Optional<Fit<WiredModel>> search(WiredModel model, Optional<Fit<WiredModel>> earlier) {
    SearchPoint known = earlier.map(Fit::point).orElse(null);
    return run.fit(
        model,
        known == null
            ? FirstGuess.of(model, record, errors -> FirstGuess.noise(errors, run.training()))
            : FirstGuess.of(
                model, known.record(), errors -> known.noise().withModelPlus(v -> errors[v])));
  }
}
