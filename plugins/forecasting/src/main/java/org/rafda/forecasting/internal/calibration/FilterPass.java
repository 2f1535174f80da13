package org.rafda.forecasting.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.ExtendedKalmanFilter;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.Uncertainty;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.HiddenStateModel;

/**
 * The extended Kalman filter along one trajectory. It starts again wherever it has lost the state:
 * deep in a gap, or after a forecast that was far off.
 */
final class FilterPass {
  /** The mean squared innovation, over its expectation, beyond which the state counts as lost. */
  private static final double FAR_OFF = 100;

  /** The Gauss-Newton iterations of the smoother. It starts from the filter, so few are needed. */
  private static final int ITERATIONS = 3;

  private final Dynamics model;
  private final Series series;
  private final Noise noise;
  private final Climatology climate;
  private final Optional<Function<Series, double[]>> guess;
  private final double[][] means;
  private final double[][] variances;

  /** The first row of each run of the filter, and the row after its last. */
  private final List<int[]> runs = new ArrayList<>();

  /**
   * Filters a trajectory, and adds its innovations to the sums.
   *
   * @param guess gives the state at the first of some rows, if they do not show all of it
   */
  FilterPass(
      Dynamics model,
      Series series,
      Noise noise,
      Climatology climate,
      Optional<Function<Series, double[]>> guess,
      InnovationSums sums) {
    this.guess = guess;
    this.model = model;
    this.series = series;
    this.noise = noise;
    this.climate = climate;
    means = new double[series.rows()][model.width()];
    variances = new double[series.rows()][model.width()];
    for (int row = 0; row < means.length; row++) {
      for (int v = 0; v < model.width(); v++) {
        boolean missing = v >= series.variables() || Double.isNaN(series.value(row, v));
        means[row][v] = missing ? climate.mean(v) : series.value(row, v);
        variances[row][v] = missing ? climate.variance(v) : noise.observation(v, v);
      }
    }
    ExtendedKalmanFilter filter = new ExtendedKalmanFilter(model, noise);
    for (int row = 0; row + model.window() < means.length; ) {
      row = Rows.hasValue(series, row) ? run(filter, row, sums) : row + 1;
    }
  }

  /** Filters from a row on, and returns the row at which the state is lost. */
  private int run(ExtendedKalmanFilter filter, int first, InnovationSums sums) {
    int row = first + model.window();
    int newest = model.dimension() - model.width();
    double[] state =
        guess
            .map(function -> function.apply(series.slice(first, means.length)))
            .orElse(Arrays.stream(means, first, row).flatMapToDouble(Arrays::stream).toArray());
    filter.start(
        series.slice(first, row),
        state,
        i ->
            (guess.isPresent() ? HiddenStateModel.GUESS : 1) * climate.variance(i % model.width()));
    System.arraycopy(filter.mean(), newest, means[row - 1], 0, model.width());
    for (FilterStep found = filter.newStep(); row < means.length; row++) {
      filter.advance(series, row, found);
      sums.add(found);
      if (isLost(found, row)) {
        break;
      }
      for (int v = 0; v < model.width(); v++) {
        means[row][v] = filter.mean()[newest + v];
        variances[row][v] = Math.max(0, filter.covariance()[newest + v][newest + v]);
      }
    }
    runs.add(new int[] {first, row});
    return row;
  }

  private boolean isLost(FilterStep found, int row) {
    return Rows.hasValue(series, row)
        ? !(Vectors.dot(found.innovation, found.innovation) < FAR_OFF * found.innovation.length)
        : !IntStream.range(0, series.variables())
            .allMatch(v -> found.variance(v) <= climate.variance(v));
  }

  /** Lets each row's estimate use the later rows too. */
  void smooth(Smoother smoother) {
    double[] vague = IntStream.range(0, model.width()).mapToDouble(climate::variance).toArray();
    for (int[] run : runs) {
      Segment segment =
          new Segment(
              series.slice(run[0], run[1]), Arrays.copyOfRange(means, run[0], run[1]), vague);
      Uncertainty uncertainty = new Uncertainty(segment);
      double[][] spread = uncertainty.variances;
      for (int i = 1; i <= ITERATIONS; i++) {
        segment =
            smoother.smooth(
                segment, noise, new InnovationSums(noise), i == ITERATIONS ? uncertainty : null);
      }
      if (Dense.isFinite(spread)) {
        System.arraycopy(segment.rows(), 0, means, run[0], spread.length);
        System.arraycopy(spread, 0, variances, run[0], spread.length);
      }
    }
  }

  /** Takes over the estimates that another pass made of the first rows of the same trajectory. */
  void keep(FilterPass earlier) {
    System.arraycopy(earlier.means, 0, means, 0, earlier.means.length);
    System.arraycopy(earlier.variances, 0, variances, 0, earlier.variances.length);
  }

  /** Returns the estimates of the columns, and of the hidden variables with the given names. */
  StateEstimates estimates(List<String> hidden) {
    double[][] deviations = Dense.transpose(variances);
    Arrays.stream(deviations).forEach(column -> Arrays.setAll(column, n -> Math.sqrt(column[n])));
    List<String> names = Stream.concat(series.columns().stream(), hidden.stream()).toList();
    Series shape = series.select(new int[names.size()]).withColumns(names);
    return new StateEstimates(
        shape.withValues(Arrays.copyOf(Dense.transpose(means), names.size())),
        shape.withValues(Arrays.copyOf(deviations, names.size())));
  }
}
