package org.rafda.learning.internal.ekf;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.plugin.Setting;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Segment;
import org.rafda.statespace.WiredDynamics;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.FeatureInputs;
import org.rafda.statespace.learning.FilterLearning;
import org.rafda.statespace.learning.ManyColumns;
import org.rafda.statespace.learning.OtherLearner;
import org.rafda.statespace.learning.ParametricFit;
import org.rafda.statespace.learning.ParametricForm;
import org.rafda.statespace.learning.Ridge;
import org.rafda.statespace.learning.StateEstimatingLearner;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.surrogates.WeightDraws;
import org.rafda.statespace.wiring.DrivenWiring;

/**
 * RAFDA with the ensemble replaced by a mean and a whole covariance. Over a long record an
 * ensemble's sampling error makes the weights wander, and this filter has none. Its cost grows with
 * the square of the number of weights, so it relies on compression.
 */
public record EkfLearner(
    Settings settings, FeatureMap features, ModelForm form, LearnerFactory factory)
    implements StateEstimatingLearner {
  /** The prior and the model error. */
  public record Settings(
      @Setting(help = FilterLearning.GAMMA, above = 0) Optional<Double> gamma,
      @Setting(help = FilterLearning.PRIOR_MEAN, defaultValue = "ridge") PriorMean priorMean,
      @Setting(help = FilterLearning.BETA, defaultValue = "4e-5", above = 0) double beta,
      @Setting(help = FilterLearning.MODEL_NOISE, defaultValue = "0", min = 0) double modelNoise,
      @Setting(help = FilterLearning.MODEL_NOISE_RATIO, defaultValue = "0", min = 0)
          double modelNoiseRatio,
      @Setting(help = ReducedFeatureBasis.COMPRESS, defaultValue = "true") boolean compress,
      @Setting(help = FilterLearning.CHECK_TRACKING, defaultValue = "true") boolean checkTracking,
      @Setting(help = FilterLearning.TARGET) Optional<Target> target)
      implements FilterLearning {}

  /**
   * The most states and weights: their covariance then takes 200 MB, and a pass over it each step.
   */
  private static final int MOST_UNKNOWNS = 5000;

  /** The inputs on which the features are decorrelated. */
  private static final int SAMPLE = 2048;

  @Inject
  public EkfLearner {}

  @Override
  public void check(Problem problem, Objections objections) {
    settings.check(form, problem, objections);
    ManyColumns.checkCubic("ekf", problem, objections);

    boolean exact = problem.noise().isPresent() && Climatology.given(problem).isEmpty();
    if (exact && settings.modelNoise() == 0) {
      objections.add(
          "",
          "ekf needs observations.noise-variance or model-noise above 0, or its covariance collapses");
    }
  }

  @Override
  public boolean takes(ModelForm given) {
    return !given.hasOwnState() || given instanceof ParametricForm;
  }

  @Override
  public Surrogate learn(Training training) {
    if (!(form instanceof ParametricForm equations)) {
      return learnWeights(training);
    }
    ParametricFit first = equations.start(features, false, training);
    Dynamics step = first.dynamics(1);
    double[] variances = settings.priorVariances(first);
    EkfState state =
        EkfState.first(first::parameters, i -> variances[i], step.dimension(), training);
    List<Segment> record = first.record();
    List<Series> rows = record.stream().map(Segment::observed).toList();
    new EkfRun(step, settings.modelErrors(first, state.climate), state, settings.checkTracking())
        .run(
            training.withTrajectories(rows),
            (filter, k) -> filter.start(rows.get(k), record.get(k).rows()[0], first::variance));
    double[] theta = state.parameters(step.dimension());
    double[] deviations = Vectors.of(first.sizes().length, u -> Math.sqrt(state.covariance[u][u]));
    WeightDraws draws = state.draws(theta.length, first::onFeatures, training.random());
    return first.at(theta, record, first.noise()).settled().finish(deviations, draws);
  }

  FeatureModel learnWeights(Training training) {
    Wiring wiring = DrivenWiring.of(form.wire(training.problem()), training.trajectories());
    ReducedFeatureBasis basis = FeatureInputs.draw(features, wiring, training, settings.compress());
    long unknowns = unknowns(wiring, basis.features().size());
    if (unknowns > MOST_UNKNOWNS) {
      throw new InvalidInputException(
          "ekf holds the covariance of at most %s states and weights, and this model has %s; lower features.size, share weights with the local form, or use rafda"
              .formatted(MOST_UNKNOWNS, unknowns));
    }
    Wiring learned = settings.learned(wiring, basis, training);
    double[][] inputs = new FeatureInputs(wiring, training.trajectories()).sample(SAMPLE);
    ReducedFeatureBasis components = basis.decorrelated(inputs);
    double gamma = settings.priorVariance(basis, learned, training);
    Supplier<double[]> weights =
        () -> {
          double[][] prior = settings.priorWeights(basis, learned, training);
          return components.closestTo(Dense.product(prior, basis.evaluate(inputs)), inputs);
        };
    EkfState state = EkfState.first(weights, i -> gamma, wiring.dimension(), training);
    return run(learned, components, state, training);
  }

  @Override
  public Surrogate update(Surrogate previous, Training training) {
    if (form.hasOwnState()) {
      return OtherLearner.updateByEnsemble(factory, previous, training);
    }
    if (!(previous instanceof EkfModel model)) {
      throw new InvalidInputException(
          "this model holds no covariance to go on learning with; fit it again on all the rows");
    }
    return run(model.wiring(), model.basis, model.state.continued(), training);
  }

  private EkfModel run(
      Wiring wiring, ReducedFeatureBasis basis, EkfState state, Training training) {
    Climatology climate = state.climate;
    int width = wiring.variables();
    double[] means = Vectors.of(wiring.dimension(), i -> climate.mean(i % width));
    double[] errors = settings.modelErrors(training.problem(), climate.noise());
    List<Series> rows = training.trajectories();
    new EkfRun(WiredDynamics.of(wiring, basis, 1), errors, state, settings.checkTracking())
        .run(
            training,
            (filter, k) -> filter.start(rows.get(k), means, i -> climate.variance(i % width)));
    double[][] weights = basis.onFeatures(state.parameters(wiring.dimension()));
    return new EkfModel(new FeatureModel(wiring, basis.features(), weights), basis, state);
  }

  private static long unknowns(Wiring wiring, int features) {
    return wiring.dimension() + (long) wiring.outputs() * features;
  }

  @Override
  public Footprint footprint(Problem problem) {
    Wiring wiring = form.wire(problem);
    int size = features.size(wiring.inputs());
    long unknowns = Math.min(unknowns(wiring, size), MOST_UNKNOWNS);
    return new Footprint(
        Ridge.bytes(wiring, size)
            + Double.BYTES * (unknowns * (unknowns + 4L * wiring.variables()) + 2L * size * size),
        "features.size");
  }
}
