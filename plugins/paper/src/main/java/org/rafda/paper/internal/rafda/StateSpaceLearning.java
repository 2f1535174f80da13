package org.rafda.paper.internal.rafda;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.DivergenceException;
import org.rafda.api.Forcing;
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
import org.rafda.statespace.Segment;
import org.rafda.statespace.ensemble.ModelNoise;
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

  /**
   * The variance of the first states, and the least model error, as shares of each entry's
   * variance.
   */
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
    double[][] members = new double[AugmentedEnsemble.width(settings.members())][];
    Arrays.setAll(
        members,
        m ->
            IntStream.range(0, variances.length)
                .mapToDouble(
                    i -> random.nextGaussian(first.parameters()[i], Math.sqrt(variances[i])))
                .toArray());
    Climatology climate = Climatology.of(training);
    WeightDraws draws =
        new WeightDraws(
            new double[][][] {
              Dense.transpose(
                  Arrays.stream(members).map(first::onFeatures).toArray(double[][]::new))
            },
            settings.members());
    List<Segment> record = first.record();
    WeightDraws found =
        run(
            draws,
            typed(model),
            climate,
            settings.modelErrors(first, climate),
            record.stream().map(Segment::observed).toList(),
            k -> record.get(k).rows()[0],
            first::variance);
    return first.at(found).settled().finish(model.with(found).deviations(), found);
  }

  /** Goes on from a fit, with its equally likely draws as the members. */
  Surrogate update(Surrogate previous) {
    Optional<HiddenStateModel> hidden =
        Optional.of(previous)
            .filter(HiddenStateModel.class::isInstance)
            .map(HiddenStateModel.class::cast);
    Surrogate whole = hidden.map(HiddenStateModel::model).orElse(previous);
    Climatology seen =
        hidden
            .map(
                partly ->
                    Climatology.of(training.trajectories(), partly.noise().observation())
                        .withHidden(partly.climate()))
            .orElseGet(() -> Climatology.of(training));
    int columns = previous.variables();
    double[] errors =
        IntStream.range(0, whole.variables())
            .mapToDouble(
                v ->
                    LEAST_ERROR * seen.variance(v)
                        + hidden.map(partly -> partly.noise().model(v)).orElse(0.0))
            .toArray();
    double[] added = settings.modelErrors(training.problem(), seen.noise());
    IntStream.range(0, columns).forEach(v -> errors[v] += added[v]);
    int lead = hidden.isPresent() ? LEAD : 1;
    List<Series> longEnough =
        training.trajectories().stream().filter(series -> series.rows() > lead).toList();
    if (longEnough.isEmpty()) {
      throw new InvalidInputException(
          "too few rows to go on learning from: it takes more than " + lead);
    }
    List<Series> later =
        longEnough.stream().map(series -> series.slice(lead - 1, series.rows())).toList();
    IntFunction<double[]> guess =
        k -> ForecastStart.after(longEnough.get(k).slice(0, lead), lead).state(previous);
    IntToDoubleFunction variance =
        v -> hidden.isPresent() ? seen.variance(v) : seen.noise().variance(v) / FIRST_SPREAD;
    Climatology climate = Climatology.of(training.trajectories(), seen.noise());
    Surrogate updated;
    if (whole instanceof ParametricModel model && model.size() > 0) {
      updated =
          model.with(
              run(padded(model.draws()), typed(model), climate, errors, later, guess, variance));
    } else if (whole instanceof FeatureModel field && field.draws().isPresent()) {
      WeightDraws found =
          run(
              padded(field.draws().get()),
              draws -> EnsembleModel.wired(field.wiring(), field.features(), training),
              climate,
              errors,
              later,
              guess,
              variance);
      updated = new FeatureModel(field.wiring(), field.features(), found.mean()).withDraws(found);
    } else {
      throw new InvalidInputException("this model has nothing uncertain to go on learning");
    }
    return hidden.isPresent() ? hidden.get().with(updated) : updated;
  }

  private static Function<WeightDraws, BiFunction<AugmentedEnsemble, Forcing, Propagator>> typed(
      ParametricModel model) {
    return draws ->
        (ensemble, forcing) -> {
          Propagator step = model.propagator(draws.values()[0], forcing);
          return states -> {
            ensemble.settle();
            step.advance(states);
          };
        };
  }

  /** Returns a copy with room for whole vectors, which the first draw fills. */
  private static WeightDraws padded(WeightDraws draws) {
    int count = draws.count();
    return new WeightDraws(
        Arrays.stream(draws.values())
            .map(
                row ->
                    Arrays.stream(row)
                        .map(
                            values ->
                                IntStream.range(0, AugmentedEnsemble.width(count))
                                    .mapToDouble(m -> values[m < count ? m : 0])
                                    .toArray())
                        .toArray(double[][]::new))
            .toArray(double[][][]::new),
        count);
  }

  private WeightDraws run(
      WeightDraws prior,
      Function<WeightDraws, BiFunction<AugmentedEnsemble, Forcing, Propagator>> forecast,
      Climatology climate,
      double[] errors,
      List<Series> rows,
      IntFunction<double[]> guess,
      IntToDoubleFunction variance) {
    RafdaState state =
        training
            .checkpoints()
            .latest(RafdaState.class)
            .orElseGet(() -> RafdaState.initial(prior, errors.length, climate));
    int[] observed = IntStream.range(0, climate.noise().size()).toArray();
    RafdaRun run =
        new RafdaRun(
            settings,
            settings.passCount(),
            new EnsembleModel(
                1,
                observed,
                ObservationModel.of(observed, climate.noise()),
                new ModelNoise(
                    IntStream.range(0, errors.length).toArray(), errors, state.members()),
                forecast.apply(state.draws()),
                (random, k) ->
                    state.start(
                        guess.apply(k), i -> FIRST_SPREAD * variance.applyAsDouble(i), random)),
            state,
            training.withTrajectories(rows));
    likelihood.accept(run.run());
    if (!Dense.isFinite(state.draws().mean())) {
      throw new DivergenceException(
          state.tracking().steps(),
          "the parameters are no longer finite",
          "add model-noise, or give better first guesses");
    }
    return state.draws();
  }
}
