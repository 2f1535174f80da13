package org.rafda.engine.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.engine.internal.words.Words;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;

/**
 * One origin, and what is forecast from it. Values are in the data's units, as {@code
 * [column][step]}.
 *
 * @param measured the rows seen, with the model's columns and on its clock
 * @param past the same rows without their outliers, as the surrogate sees them
 * @param future the {@link Future} after them
 */
record ForecastOrigin(
    FittedModel model, Series measured, Series past, Series future, Decoder decoder) {
  /** Returns the best forecasts from some origins, which are stepped as one batch. */
  static List<double[][]> best(List<ForecastOrigin> origins, boolean raw) {
    if (raw) {
      return origins.stream().map(ForecastOrigin::raw).toList();
    }
    FittedModel model = origins.get(0).model;
    List<Series> pasts = origins.stream().map(ForecastOrigin::past).toList();
    List<Series> futures = origins.stream().map(ForecastOrigin::future).toList();
    double[][][] best = model.forecaster().forecasts(model.surrogate(), pasts, futures);
    return IntStream.range(0, best.length)
        .mapToObj(i -> origins.get(i).decoder.columns(best[i]))
        .toList();
  }

  /** Tells whether the rows that a forecast starts from are all there, with no value missing. */
  boolean hasWholeStart() {
    int first = measured.rows() - model.surrogate().window();
    return first >= 0 && IntStream.range(first, measured.rows()).allMatch(measured::isComplete);
  }

  /** Returns the surrogate's own steps from the last rows, taken exactly as they were measured. */
  private double[][] raw() {
    int window = model.surrogate().window();
    if (window > 1 && !past.isEven()) {
      throw Words.refusal("a raw start needs evenly spaced rows to fill the model's window");
    } else if (!hasWholeStart()) {
      throw Words.refusal(
          "a raw start needs the last %s with no value missing", Words.count(window, "row"));
    }
    Series last = model.encoding().encode(measured.slice(past.rows() - window, past.rows()));
    return decoder.columns(steps(model.surrogate(), last, future));
  }

  /** Steps a surrogate from the end of some rows, along the rows of a future after its first. */
  static double[][] steps(Surrogate surrogate, Series past, Series future) {
    double[][] state = Dense.transpose(new double[][] {surrogate.startAfter(past)});
    return Orbits.of(surrogate, state, List.of(future), future.rows() - 1)[0];
  }

  /** Returns the paths, or the 5th and 95th percentiles of what will be measured, or nothing. */
  List<double[][]> drawn(ForecastRequest request) {
    RandomSource random = RandomStreams.of(model.recipe().seed(), past.rows());
    Forecaster forecaster = model.forecaster();
    Surrogate surrogate = model.surrogate();
    int count = request.drawn();
    return switch (request.mode()) {
      case BAND ->
          band(forecaster.sample(surrogate, past, future, count, random.stream("forecast")));
      case PATHS ->
          Stream.of(forecaster.paths(surrogate, past, future, count, random.stream("paths")))
              .map(decoder::columns)
              .toList();
      default -> List.of();
    };
  }

  private List<double[][]> band(double[][][] sample) {
    double[][][] band = new double[2][measured.variables()][sample.length];
    for (int step = 0; step < sample.length; step++) {
      for (int v = 0; v < measured.variables(); v++) {
        double[] limits = decoder.limits(sample[step], v, ForecastOrigin::limits);
        band[0][v][step] = limits[0];
        band[1][v][step] = limits[1];
      }
    }
    return List.of(band);
  }

  private static double[] limits(double[] members) {
    double[] finite = Arrays.stream(members).filter(Double::isFinite).toArray();
    // Each of n equally likely members stands at the middle of its n-th of the probability.
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_5);
    return 2 * finite.length > members.length
        ? new double[] {percentile.evaluate(finite, 5), percentile.evaluate(finite, 95)}
        : new double[] {Double.NaN, Double.NaN};
  }

  /** Returns the inputs of the forecast. */
  double[][] inputs() {
    List<Variable> inputs = model.encoding().inputs();
    double[][] values = new double[inputs.size()][future.rows() - 1];
    for (int i = 0; i < values.length; i++) {
      int input = i;
      Arrays.setAll(values[i], n -> inputs.get(input).restored(future.input(n + 1, input)));
    }
    return values;
  }
}
