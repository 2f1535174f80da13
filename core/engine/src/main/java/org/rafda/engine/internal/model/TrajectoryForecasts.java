package org.rafda.engine.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.engine.internal.words.Words;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;

/** Forecasts from the rows of one trajectory, in the data's units. */
final class TrajectoryForecasts {

  /** The rows before an origin that count as near, whatever the model. */
  private static final int NEAR = 40;

  private static final int MOST_INTERVALS = 10_000;

  private final FittedModel model;
  private final Series given;
  private final List<Outliers.Place> outliers;

  private final IntFunction<Encoding.Decoder> decoders;

  /** The rows without their outliers, as the surrogate sees them. */
  private final Series scaled;

  private final Future future;

  /**
   * Takes a trajectory with the model's columns, in the model's order and {@linkplain
   * FittedModel#onItsClock on its clock}.
   *
   * @param every the time between the rows of a forecast; empty for the model's interval
   * @throws InvalidInputException if the model cannot step by that
   */
  TrajectoryForecasts(FittedModel model, Series trajectory, OptionalDouble every) {
    this.model = model;
    given = trajectory;
    outliers = model.encoding().outliers().in(List.of(trajectory));
    Series kept = Outliers.without(outliers, List.of(trajectory)).get(0);
    decoders = model.encoding().decoders(kept);
    scaled = model.encoding().encode(kept);
    this.future = new Future(scaled, stepOf(model, every), model);
  }

  /**
   * Returns the time between the rows of a forecast, if the model can step by the one asked for.
   */
  static double stepOf(FittedModel model, OptionalDouble every) {
    double interval = model.recipe().interval();
    double step = every.orElse(interval);
    if (!(step > 0 && step <= MOST_INTERVALS * interval)) {
      throw new InvalidInputException(
          "the time between forecast rows must be above 0, and at most "
              + MOST_INTERVALS
              + " times the model's interval of "
              + Words.number(interval)
              + ", not "
              + step);
    }
    if (!model.surrogate().isContinuous() && !FileReading.isSameInterval(step, interval)) {
      throw new InvalidInputException(
          "this model is a map, which steps only by "
              + Words.number(interval)
              + ". For other steps fit a vector field: --set learner=variational --set learner.target=field");
    }
    return model.surrogate().isContinuous() ? step : interval;
  }

  /** The inputs of a forecast, if the model has any, as {@code [step][input]}. */
  double[][] inputs(int seen, int steps) {
    return future.inputs(seen, steps);
  }

  /** The best forecasts after so many rows of each trajectory, which are stepped as one batch. */
  static double[][][] best(List<TrajectoryForecasts> trajectories, int[] seen, int steps) {
    FittedModel model = trajectories.get(0).model;
    List<Series> pasts = new ArrayList<>();
    List<Series> futures = new ArrayList<>();
    for (int i = 0; i < seen.length; i++) {
      pasts.add(trajectories.get(i).scaled.slice(0, seen[i]));
      futures.add(trajectories.get(i).future.after(seen[i], steps));
    }
    double[][][] best = model.forecaster().forecasts(model.surrogate(), pasts, futures);
    Arrays.setAll(best, i -> trajectories.get(i).decoders.apply(seen[i]).rows(best[i]));
    return best;
  }

  /** Whether the rows that a forecast starts from are all there, with no value missing. */
  boolean hasWholeStart(int seen) {
    int window = model.surrogate().window();
    return seen >= window && IntStream.range(seen - window, seen).allMatch(given::isComplete);
  }

  /** The surrogate's own steps from the last rows seen, taken exactly as they were measured. */
  double[][] raw(int seen, int steps) {

    int window = model.surrogate().window();
    if (window > 1 && !scaled.isEven()) {
      throw new InvalidInputException(
          "a raw start needs evenly spaced rows to fill the model's window");
    }
    if (!hasWholeStart(seen)) {
      throw new InvalidInputException(
          "a raw start needs the last " + Words.count(window, "row") + " with no value missing");
    }
    return decoders
        .apply(seen)
        .rows(
            steps(
                model.surrogate(),
                model.encoding().encode(given.slice(seen - window, seen)),
                future.after(seen, steps)));
  }

  /** The 5th percentile of the values to be measured, and the 95th, as {@code [step][variable]}. */
  double[][][] band(int seen, int steps, int members) {

    double[][][] sample =
        model
            .forecaster()
            .sample(
                model.surrogate(),
                scaled.slice(0, seen),
                future.after(seen, steps),
                members,
                RandomStreams.of(model.recipe().seed(), seen).stream("forecast"));
    double[][][] band = new double[2][steps][given.variables()];
    Encoding.Decoder decoder = decoders.apply(seen);
    for (int step = 0; step < steps; step++) {
      for (int v = 0; v < given.variables(); v++) {
        double[] limits = decoder.limits(sample[step], v, TrajectoryForecasts::limits);
        band[0][step][v] = limits[0];
        band[1][step][v] = limits[1];
      }
    }
    return band;
  }

  private static double[] limits(double[] members) {
    double[] finite = Arrays.stream(members).filter(Double::isFinite).toArray();
    // Each of n equally likely members stands at the middle of its n-th of the probability.
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_5);
    return 2 * finite.length > members.length
        ? new double[] {percentile.evaluate(finite, 5), percentile.evaluate(finite, 95)}
        : new double[] {Double.NaN, Double.NaN};
  }

  /** Equally likely orbits of the model, as {@code [path][step][variable]}. */
  double[][][] paths(int seen, int steps, int count) {

    return Arrays.stream(
            model
                .forecaster()
                .paths(
                    model.surrogate(),
                    scaled.slice(0, seen),
                    future.after(seen, steps),
                    count,
                    RandomStreams.of(model.recipe().seed(), seen).stream("paths")))
        .map(decoders.apply(seen)::rows)
        .toArray(double[][][]::new);
  }

  /**
   * Names the outliers that a forecast from any of some origins has just behind it, if there are
   * any.
   */
  Optional<String> outliersBefore(IntStream origins, RowNames names) {
    TreeSet<Integer> ends = origins.boxed().collect(Collectors.toCollection(TreeSet::new));
    int history = Math.max(NEAR, model.surrogate().history());
    List<Outliers.Place> near =
        outliers.stream()
            .filter(
                place -> !ends.subSet(place.row() + 1, true, place.row() + history, true).isEmpty())
            .toList();
    return near.isEmpty()
        ? Optional.empty()
        : Optional.of(Outliers.describe(near, List.of(given), names));
  }

  /** Steps a surrogate from the end of some rows, along the rows of a future after its first. */
  static double[][] steps(Surrogate surrogate, Series past, Series future) {
    double[][] state = Dense.transpose(new double[][] {surrogate.startAfter(past)});
    return Orbits.of(surrogate, state, List.of(future), future.rows() - 1)[0];
  }
}
