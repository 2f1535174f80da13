package org.rafda.paper.internal.rafda;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.ObservationModel;
import org.rafda.numerics.Vectors;
import org.rafda.paper.internal.rafda.EnsembleModel.Start;
import org.rafda.paper.internal.rafda.EnsembleModel.Step;
import org.rafda.statespace.Segment;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.ParametricFit;
import org.rafda.statespace.learning.ParametricForm;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.HiddenStateModel;
import org.rafda.statespace.surrogates.ParametricModel;
import org.rafda.statespace.surrogates.WeightDraws;

/**
 * Algorithm 2 for the models that have a state of their own: typed equations, and fields with
 * hidden variables.
 *
 * @param likelihood receives the log-likelihood of the innovations
 */
record StateSpaceLearning(RafdaSettings settings, Training training, DoubleConsumer likelihood) {
  /** The rows that find the hidden state before the ensemble starts. */
  private static final int LEAD = 64;

  /** The first states' variance and the least model error, as shares of each entry's variance. */
  private static final double FIRST_SPREAD = 1e-3;

  private static final double LEAST_ERROR = 1e-8;

  /** Fits typed equations from their first guesses. */
  Surrogate learn(ParametricForm form, FeatureMap features) {
    ParametricFit first = form.start(features, false, training);
    ParametricModel model = first.certain();
    if (model.size() == 0) {
      throw new InvalidInputException(
          "these equations have no unknown and no learned term for rafda to fit; use the learner variational");
    }
    double[] variances = settings.priorVariances(first);
    Vectors.scale(settings.gammaFactor(), variances);
    RandomGenerator random = training.random().stream(Prior.STREAM);
    double[] theta = first.parameters();
    IntToDoubleFunction draw = i -> random.nextGaussian(theta[i], Math.sqrt(variances[i]));
    int width = AugmentedEnsemble.width(settings.members());
    double[][] members = Dense.ofRows(width, m -> first.onFeatures(Vectors.of(theta.length, draw)));
    WeightDraws prior =
        new WeightDraws(new double[][][] {Dense.transpose(members)}, settings.members());
    Climatology climate = Climatology.of(training);
    List<Segment> record = first.record();
    List<Series> rows = record.stream().map(Segment::observed).toList();
    Start start = about(k -> record.get(k).rows()[0], v -> FIRST_SPREAD * first.variance(v));
    WeightDraws found =
        run(model, prior, climate, settings.modelErrors(first, climate), rows, start);
    return first.at(found).settled().finish(model.with(found).deviations(), found);
  }

  /** Goes on from a fit, with its equally likely draws as the members. */
  Surrogate update(Surrogate previous) {
    HiddenStateModel hidden = previous instanceof HiddenStateModel partly ? partly : null;
    Surrogate whole = hidden == null ? previous : hidden.model();
    int lead = hidden == null ? 1 : LEAD;
    List<Series> longEnough =
        training.trajectories().stream().filter(series -> series.rows() > lead).toList();
    if (longEnough.isEmpty()) {
      throw new InvalidInputException(
          "too few rows to go on learning from: it takes more than " + lead);
    }
    Covariance noise =
        hidden == null ? Climatology.of(training).noise() : hidden.noise().observation();
    Climatology climate = Climatology.of(training.trajectories(), noise);
    Climatology seen = hidden == null ? climate : climate.withHidden(hidden.climate());
    double[] errors =
        Arrays.copyOf(settings.modelErrors(training.problem(), noise), whole.variables());
    for (int v = 0; v < errors.length; v++) {
      errors[v] += LEAST_ERROR * seen.variance(v) + (hidden == null ? 0 : hidden.noise().model(v));
    }
    List<Series> later =
        longEnough.stream().map(series -> series.slice(lead - 1, series.rows())).toList();
    Start start =
        about(
            k -> ForecastStart.after(longEnough.get(k).slice(0, lead), lead).state(previous),
            v -> hidden == null ? noise.variance(v) : FIRST_SPREAD * seen.variance(v));
    Surrogate updated;
    if (whole instanceof ParametricModel model && model.size() > 0) {
      updated = model.with(run(model, padded(model.draws()), climate, errors, later, start));
    } else if (whole instanceof FeatureModel field && field.draws().isPresent()) {
      WeightDraws found = run(field, padded(field.draws().get()), climate, errors, later, start);
      updated = new FeatureModel(field.wiring(), field.features(), found.mean()).withDraws(found);
    } else {
      throw new InvalidInputException("this model has nothing uncertain to go on learning");
    }
    return hidden == null ? updated : hidden.with(updated);
  }

  /** Returns the start about each trajectory's guess, with independent errors. */
  private static Start about(IntFunction<double[]> guesses, IntToDoubleFunction variance) {
    return (state, trajectory, random) -> {
      double[] guess = guesses.apply(trajectory);
      for (int i = 0; i < state.states.length; i++) {
        Arrays.fill(state.states[i], guess[i]);
        for (int m = 0; m < state.members(); m++) {
          state.states[i][m] += Math.sqrt(variance.applyAsDouble(i)) * random.nextGaussian();
        }
      }
    };
  }

  private Step step(Surrogate model) {
    if (model instanceof FeatureModel field) {
      return EnsembleModel.wired(field.wiring(), field.features(), training.workers());
    }
    return (ensemble, weights, forcing) -> {
      Propagator step = ((ParametricModel) model).propagator(weights[0], forcing);
      return states -> {
        ensemble.settle();
        step.advance(states);
      };
    };
  }

  /** Returns a copy with room for whole vectors, which the first draw fills. */
  private static WeightDraws padded(WeightDraws draws) {
    WeightDraws padded = draws.copy();
    for (double[][] row : padded.values()) {
      for (int j = 0; j < row.length; j++) {
        row[j] = Arrays.copyOf(row[j], AugmentedEnsemble.width(draws.count()));
        Arrays.fill(row[j], draws.count(), row[j].length, row[j][0]);
      }
    }
    return padded;
  }

  private WeightDraws run(
      Surrogate model,
      WeightDraws prior,
      Climatology climate,
      double[] errors,
      List<Series> rows,
      Start start) {
    RafdaState fresh = RafdaState.initial(prior, errors.length, climate);
    RafdaState state = training.checkpoints().latest(RafdaState.class).orElse(fresh);
    int[] observed = IntStream.range(0, climate.noise().size()).toArray();
    ObservationModel observation = ObservationModel.of(observed, climate.noise());
    EnsembleModel members = new EnsembleModel(observation, errors, step(model), start);
    likelihood.accept(
        new RafdaRun(settings, members, state, training.withTrajectories(rows)).run());
    return state.draws;
  }
}
