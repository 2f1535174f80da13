package org.rafda.forecasting.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.scoring.Runs;
import org.rafda.statespace.start.StartFilter;
import org.rafda.statespace.surrogates.Average;
import org.rafda.statespace.surrogates.Logarithm;

/**
 * Starts a model from measured rows, and surrounds its forecast with its held-out errors.
 *
 * @param estimation what the user put in the place of the extended filter; it is not stored
 */
public record CalibratedForecaster(
    Optional<StartFilter> filter, Optional<Estimation> estimation, Bands bands, Residuals residuals)
    implements Forecaster {
  /** How it is read from a model file. */
  public static final Format FORMAT =
      new Format("calibrated-forecaster", CalibratedForecaster::read);

  /** Returns a model with whatever estimates its first state. */
  Surrogate started(Surrogate model) {
    return estimation
        .map(other -> other.on(model, filter.map(StartFilter::level).orElseGet(bands::noise)))
        .or(() -> filter.map(own -> own.on(model)))
        .orElse(model);
  }

  private ForecastInitialisation initialisation(Surrogate surrogate, Series past) {
    if (past.variables() != surrogate.variables() || bands.variables() != surrogate.variables()) {
      throw new InvalidInputException(
          "the rows, the model and its bands differ in their number of columns");
    }
    return ForecastInitialisation.of(started(surrogate), past);
  }

  @Override
  public double[][] forecast(Surrogate surrogate, Series past, int steps) {
    return forecast(surrogate, past, evenSteps(past, steps));
  }

  @Override
  public double[][] forecast(Surrogate surrogate, Series past, Series future) {
    return forecasts(surrogate, List.of(past), List.of(future))[0];
  }

  @Override
  public double[][][] forecasts(Surrogate surrogate, List<Series> pasts, List<Series> futures) {
    // Every past is checked before any start is paid for.
    List<ForecastInitialisation> origins =
        pasts.stream().map(past -> initialisation(surrogate, past)).toList();
    return Orbits.of(
        origins.get(0).model(),
        Runs.batch(origins.stream().map(ForecastInitialisation::atOrigin).toList()),
        futures,
        futures.get(0).rows() - 1);
  }

  static Series evenSteps(Series past, int steps) {
    if (!past.inputs().isEmpty()) {
      throw new InvalidInputException(
          "a forecast of a series with inputs needs their future values");
    }
    return Series.ofColumns(new double[steps + 1])
        .withInterval(past.interval())
        .startingAt(past.time(past.rows() - 1));
  }

  @Override
  public double[][][] sample(
      Surrogate surrogate, Series past, int steps, int members, RandomGenerator random) {
    return sample(surrogate, past, evenSteps(past, steps), members, random);
  }

  /**
   * Returns members that lie at evenly spaced quantiles, in a random order, so that even a few give
   * steady percentiles. A member keeps its rank at every step: it is not a trajectory of the
   * system.
   */
  @Override
  public double[][][] sample(
      Surrogate surrogate, Series past, Series future, int members, RandomGenerator random) {
    ForecastInitialisation origin = initialisation(surrogate, past);
    int steps = future.rows() - 1;
    List<Series> futures = List.of(future);
    double[][] state = origin.state();
    double[][] spread = bands.spread(origin.model(), state, origin.skipped(), futures, steps)[0];
    double[][] forecast = Orbits.of(origin.model(), origin.skip(state), futures, steps)[0];
    double[][][] sample = new double[steps][surrogate.variables()][members];
    for (int v = 0; v < surrogate.variables(); v++) {
      int[] ranks = shuffled(members, random);
      for (int step = 0; step < steps; step++) {
        int lead = origin.lead(future, step + 1);
        for (int m = 0; m < members; m++) {
          double probability = (ranks[m] + 0.5) / members;
          sample[step][v][m] =
              forecast[step][v] + bands.error(lead, v, spread[step][v], probability);
        }
      }
    }
    return sample;
  }

  @Override
  public double[][][] paths(
      Surrogate surrogate, Series past, Series future, int count, RandomGenerator random) {
    return new Paths(started(Paths.leader(surrogate)), residuals, random)
        .after(past, future, count);
  }

  @Override
  public List<StateEstimates> assimilate(
      Surrogate surrogate, Training rows, InputSummary range, boolean causal) {
    Surrogate leader = Paths.leader(surrogate);
    Logarithm sensor = Logarithm.of(leader);
    if (sensor.isNone()) {
      StateSpaceModel model = Estimation.modelOf(surrogate);
      if (surrogate instanceof Average) {
        rows.findings()
            .note("The model is a mean of several, and the best one that has a state assimilates.");
      }
      return new StateEstimation(model, estimation, rows, causal, bands.noise().observation())
          .estimates(range);
    }
    double[][] limits = new double[range.size()][];
    Arrays.setAll(
        limits,
        v -> new double[] {sensor.shown(v, range.minimum(v)), sensor.shown(v, range.maximum(v))});
    List<StateEstimates> shown =
        assimilate(sensor.within(leader), sensor.apply(rows), InputSummary.of(limits), causal);
    return shown.stream().map(sensor::restore).toList();
  }

  @Override
  public Forecaster using(Assimilation estimator, Problem told, RandomSource random) {
    return new CalibratedForecaster(
        filter, Optional.of(new Estimation(estimator, told, random)), bands, residuals);
  }

  static int[] shuffled(int count, RandomGenerator random) {
    int[] ranks = new int[count];
    for (int i = 0; i < count; i++) {
      int j = random.nextInt(i + 1);
      ranks[i] = ranks[j];
      ranks[j] = i;
    }
    return ranks;
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    bands.write(out);
    out.matrix("residuals", residuals.values());
    filter.ifPresent(present -> out.part("filter", present));
  }

  private static CalibratedForecaster read(ArrayReader in) {
    Bands bands = Bands.read(in);
    return new CalibratedForecaster(
        in.has("filter") ? Optional.of(in.part("filter", StartFilter.class)) : Optional.empty(),
        Optional.empty(),
        bands,
        Residuals.read(in, bands));
  }
}
