package org.rafda.statespace.learning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Segment;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.wiring.FieldWiring;

/** The settings that every filter on states and weights has, and what they mean. */
public interface FilterLearning {
  String GAMMA =
      "The prior variance of each weight; if left out, such that a model drawn from the prior varies as much as the data";
  String PRIOR_MEAN = "Where the prior of the weights is centred";
  String BETA = "The penalty of the ridge regression that gives the prior mean";
  String MODEL_NOISE = "The variance of the model's error in one step, in the data's units";
  String MODEL_NOISE_RATIO = "More such error, as a multiple of the observation variance";
  String CHECK_TRACKING =
      "Fail if the filter stops following the observations; turn it off to study such filters";

  String TARGET =
      "What the read-out stands for: map (the form's own step) or field (a vector field); if left out, a field only where the rows are uneven";

  /** What the read-out W φ stands for. */
  enum Target {
    /** The form's own step. */
    MAP,
    /** A vector field. */
    FIELD
  }

  /** The mean of the initial weights. */
  enum PriorMean {
    /** The ridge regression on the same rows. */
    RIDGE,
    /** Zero. */
    ZERO
  }

  Optional<Target> target();

  Optional<Double> gamma();

  PriorMean priorMean();

  double beta();

  double modelNoise();

  double modelNoiseRatio();

  /** Objects if the form cannot be learned from a problem's rows. */
  default void check(ModelForm form, Problem problem, Objections objections) {
    Predicate<Target> asked = wanted -> target().equals(Optional.of(wanted));
    VectorFields.check(form, problem, asked.test(Target.MAP), asked.test(Target.FIELD), objections);
  }

  /**
   * Returns the wiring to learn through: the form's own, or its field with the sub-steps that a
   * regression needs.
   */
  default Wiring learned(Wiring wiring, ReducedFeatureBasis basis, Training training) {
    if (target().map(Target.MAP::equals).orElse(training.problem().isEven())) {
      return wiring;
    }
    FieldWiring field = VectorFields.of(wiring);
    List<Segment> record = Segment.cut(training.trajectories(), 1);
    if (record.isEmpty()) {
      return field;
    }
    double[][] weights = Ridge.fit(basis, field, training.quiet(), beta(), 0).weights();
    Covariance noise = Climatology.of(training.quiet()).noise();
    double[] errors = modelErrors(training.problem(), noise);
    Arrays.setAll(errors, v -> errors[v] + noise.variance(v));
    return VectorFields.resolved(
        field, basis.features(), weights, Sample.of(field, record, 1), errors);
  }

  /** Returns the prior's mean on a basis, as {@code W[output][feature]}. */
  default double[][] priorWeights(ReducedFeatureBasis basis, Wiring wiring, Training training) {
    Training first = training.withProgress(fraction -> training.progress().accept(0));
    return switch (priorMean()) {
      case RIDGE -> Ridge.fit(basis, wiring, first, beta(), 0).weights();
      case ZERO -> new double[wiring.outputs()][basis.features().size()];
    };
  }

  /**
   * Returns the prior variance of each parameter of typed equations. An unknown is taken to be
   * known to half of its first guess.
   */
  default double[] priorVariances(ParametricFit start) {
    DoubleStream variances = Arrays.stream(start.sizes()).map(size -> size * size / 4);
    for (int k = 0; k < start.bases().size(); k++) {
      double[] weights =
          Vectors.filled(
              start.bases().get(k).size(), gamma().isPresent() ? gamma().get() : start.gammaOf(k));
      variances = DoubleStream.concat(variances, Arrays.stream(weights));
    }
    return variances.toArray();
  }

  /**
   * Returns the model error in each entry of a row of typed equations. A hidden variable's is that
   * of a column with its spread.
   */
  default double[] modelErrors(ParametricFit start, Climatology climate) {
    double share =
        IntStream.range(0, climate.noise().size())
            .mapToDouble(v -> climate.noise().variance(v) / climate.variance(v))
            .average()
            .orElseThrow();
    double[] errors = new double[start.noise().width()];
    for (int entry : start.places()) {
      boolean seen = entry < climate.noise().size();
      double noise = seen ? climate.noise().variance(entry) : share * start.variance(entry);
      errors[entry] = modelNoise() + modelNoiseRatio() * noise;
    }
    return errors;
  }

  /**
   * Returns γ: by default that at which a read-out drawn from the prior varies over the data as
   * much as the data do. It is near the paper's 1,000 for its Lorenz-63 features.
   */
  default double priorVariance(ReducedFeatureBasis basis, Wiring wiring, Training training) {
    if (gamma().isPresent()) {
      return gamma().get();
    }
    double varying = new FeatureInputs(wiring, training.trajectories()).variationOf(basis.drawn());
    double[] deviations = Columns.of(training.trajectories()).deviations();
    double variance = Arrays.stream(deviations).map(s -> s * s).sum() / deviations.length;
    return varying > 0 && variance > 0 ? variance / varying : 1;
  }

  /**
   * Returns γ for each row of W. Where the read-out is the next value, it is the paper's one γ.
   * Where it is a change to a baseline, that would be far too wide, so by default each row varies
   * as much as the changes that it must give.
   */
  default double[] priorVariances(ReducedFeatureBasis basis, Wiring wiring, Training training) {
    double[] variances = Vectors.filled(wiring.outputs(), priorVariance(basis, wiring, training));
    double[][] states = Dense.ofRows(wiring.dimension(), entry -> new double[] {1});
    double[][] baseline = new double[wiring.variables()][1];
    wiring.baseline(states, baseline);
    if (gamma().isPresent() || Arrays.stream(baseline).allMatch(value -> value[0] == 0)) {
      return variances;
    }
    double varying = new FeatureInputs(wiring, training.trajectories()).variationOf(basis.drawn());
    double[] changes = new Examples(wiring, training.quiet(), 0).meanSquaredTargets();
    Arrays.setAll(
        variances,
        row -> changes[row] > 0 && varying > 0 ? changes[row] / varying : variances[row]);
    return variances;
  }

  /** Returns the variance of each variable's model error, in the units that the learner sees. */
  default double[] modelErrors(Problem problem, Covariance noise) {
    return Vectors.of(
        noise.size(),
        v ->
            modelNoise() / (problem.scale(v) * problem.scale(v))
                + modelNoiseRatio() * noise.variance(v));
  }
}
