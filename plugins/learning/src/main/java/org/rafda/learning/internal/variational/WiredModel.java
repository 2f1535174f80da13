package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.RandomSource;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Wiring;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.WiredDynamics;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.learning.VectorFields;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.surrogates.HiddenStateModel;
import org.rafda.statespace.surrogates.WeightDraws;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.Sites;

/**
 * A map or a vector field whose θ are the weights on a basis.
 *
 * @param hidden how many of its variables are never observed; they come last
 */
record WiredModel(String name, Wiring wiring, ReducedFeatureBasis basis, int hidden)
    implements SearchedModel<WiredModel> {
  /**
   * How much more of the integrator's error, in variance, a field with hidden variables may have.
   * They take up most of it, and many searches are made.
   */
  private static final double HIDDEN_TOLERANCE = 100;

  /**
   * The most variance of a weight's draws, as a share of its variable's. No data fix the directions
   * that mix the hidden variables, but only a small move along them leaves the model as it is.
   */
  private static final double GAUGE = 1e-6;

  /** The model error, as a share of the noise, under which an observed field is exact. */
  private static final double NEGLIGIBLE = 1e-4;

  Dynamics dynamics(int points) {
    return WiredDynamics.of(wiring, basis, points);
  }

  @Override
  public Objective objective(SearchPoint start, VariationalRun run) {
    long steps = start.record().stream().mapToLong(segment -> segment.steps(wiring.window())).sum();
    Dynamics step = dynamics(Sites.statesAtOnce(wiring));
    Optional<Quadratic> jacobian =
        hidden > 0
            ? Optional.empty()
            : Optional.of(
                JacobianPenalty.of(wiring, basis, sample(start.record()), start.noise(), steps));
    Smoother smoother = new Smoother(step, run.training().workers());
    boolean knowsScale = hidden > 0 || run.training().problem().noise().isPresent();
    Priors priors = priors(start, steps, run.settings());
    return new Objective(step, smoother, new double[0], priors, jacobian, knowsScale);
  }

  private Priors priors(SearchPoint start, long steps, VariationalSettings settings) {
    if (hidden > 0 && isQuadratic()) {
      // No choice of hidden variables is sparse, so each term may move one by its spread in a step.
      return Priors.fixed(start.weights().length, i -> start.variances()[i / basis.size()]);
    }
    // Among so many terms of a law some would pass a mild test by chance, so one stays only if it
    // pays its price in the extended Bayesian information criterion.
    double price = StrictMath.log(steps * wiring.variables() * Math.pow(start.weights().length, 2));
    return hidden == 0 && wiring instanceof FieldWiring && isLibrary() && settings.gamma().isEmpty()
        ? Priors.learned(wiring.outputs(), basis, true, price)
        : settings.priors(wiring.outputs(), basis);
  }

  /** Tells whether each function of its basis is a term that a law might have. */
  boolean isLibrary() {
    return basis.monomials() == basis.size();
  }

  boolean isQuadratic() {
    return isLibrary() && basis.size() <= PolynomialFeatures.count(wiring.inputs(), 2);
  }

  Sample sample(List<Segment> states) {
    return Sample.of(wiring, states, basis.size());
  }

  @Override
  public Optional<WiredModel> refined(SearchPoint point) {
    if (!(wiring instanceof FieldWiring field)) {
      return Optional.empty();
    }
    double[] tolerances = point.noise().observationVariances();
    double allowance = hidden > 0 ? HIDDEN_TOLERANCE : 1;
    Arrays.setAll(tolerances, v -> allowance * (tolerances[v] + point.noise().model(v)));
    double[][] weights = basis.onFeatures(point.weights());
    FieldWiring finer =
        VectorFields.resolved(field, basis.features(), weights, sample(point.record()), tolerances);
    return finer.substeps() > field.substeps()
        ? Optional.of(new WiredModel(name, finer, basis, hidden))
        : Optional.empty();
  }

  /** Returns W ψ of a batch of inputs. */
  double[][] readOuts(double[] weights, double[][] inputs) {
    return Dense.product(
        basis.onFeatures(weights), FeatureBatch.valuesAt(basis.features(), inputs));
  }

  /** Returns the model of whole rows at some weights, as if they were certain. */
  FeatureModel at(double[] weights) {
    return new FeatureModel(wiring, basis.features(), basis.onFeatures(weights));
  }

  /** Returns the model of the columns where a search ended, with draws from its posterior. */
  Surrogate surrogate(Outcome outcome, RandomSource random) {
    FeatureModel whole = withDraws(outcome, random);
    return hidden > 0
        ? HiddenStateModel.of(whole, List.of(), outcome.point().noise(), outcome.point().record())
        : whole;
  }

  /** Returns the same as a model of whole rows. */
  FeatureModel withDraws(Outcome outcome, RandomSource random) {
    SearchPoint point = outcome.point();
    Posterior posterior = outcome.last().posterior();
    if (hidden > 0) {
      double[] precisions = posterior.precisions().clone();
      Arrays.setAll(
          precisions, i -> precisions[i] + 1 / (GAUGE * point.variances()[i / basis.size()]));
      posterior = Posterior.of(outcome.last().misfit(), precisions).orElse(posterior);
    }
    return at(point.weights())
        .withDraws(
            WeightDraws.around(point.weights(), posterior::departure, basis::onFeatures, random));
  }

  /** A wrong model may need no model error either, if it can pass its misfit off as noise. */
  boolean isExact(Outcome outcome) {
    Noise noise = outcome.point().noise();
    boolean needsNoError =
        hidden > 0
            ? outcome.point().hasNegligibleModelError()
            : outcome.converged()
                && IntStream.range(0, noise.columns())
                    .allMatch(v -> noise.model(v) < NEGLIGIBLE * noise.observation(v, v));
    return needsNoError && new Residuals(outcome.point()).areWhite();
  }
}
