package org.rafda.forecasting.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Findings;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.numerics.Dense;
import org.rafda.statespace.ExtendedKalmanFilter;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.Uncertainty;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.start.Estimation;

/** The estimates along one trajectory. */
final class FilterPass {
  /** The mean squared innovation, over its expectation, beyond which the state counts as lost. */
  private static final double FAR_OFF = 100;

  /** The Gauss-Newton iterations of the smoother. It starts from the filter, so few are needed. */
  private static final int ITERATIONS = 3;

  private final StateSpaceModel model;
  private final Series series;
  private final Noise noise;
  private final Climatology climate;
  private final double[][] means;
  private final double[][] variances;

  /** The first row of each run of the filter, and the row after its last. */
  private final List<int[]> runs = new ArrayList<>();

  /** Begins with the rows as they were measured, and the climate where they were not. */
  FilterPass(StateSpaceModel model, Series series, Noise noise, Climatology climate) {
    this.model = model;
    this.series = series;
    this.noise = noise;
    this.climate = climate;
    means = new double[series.rows()][noise.width()];
    variances = new double[series.rows()][noise.width()];
    for (int row = 0; row < means.length; row++) {
      for (int v = 0; v < noise.width(); v++) {
        boolean missing = v >= series.variables() || Double.isNaN(series.value(row, v));
        means[row][v] = missing ? climate.mean(v) : series.value(row, v);
        variances[row][v] = missing ? climate.variance(v) : noise.observation(v, v);
      }
    }
  }

  /**
   * Takes the estimates of another estimator, smoothed if it smooths and may. Their deviations are
   * NaN if it gives none.
   */
  void estimate(Estimation estimation, boolean causal, Findings findings) {
    int first = model.surrogate().window() - 1;
    if (first + 1 >= means.length) {
      return;
    }
    Analyses analyses = estimation.along(model, noise, series, climate, causal);
    analyses.report(findings);
    Optional<StateEstimates> found =
        analyses.smoothed().filter(later -> !causal).or(analyses::filtered);
    Series centres = found.map(StateEstimates::means).orElseGet(analyses::means);
    for (int row = first; row < means.length; row++) {
      for (int v = 0; v < centres.variables(); v++) {
        means[row][v] = centres.value(row - first, v);
        double deviation =
            found.isPresent() ? found.get().deviations().value(row - first, v) : Double.NaN;
        variances[row][v] = deviation * deviation;
      }
    }
  }

  /**
   * Runs the extended Kalman filter, and adds its innovations to the sums. It starts again wherever
   * it has lost the state: deep in a gap, or after a forecast that was far off.
   */
  void filter(Dynamics dynamics, boolean causal, InnovationSums sums) {
    ExtendedKalmanFilter filter = new ExtendedKalmanFilter(dynamics, noise);
    for (int row = 0; row + model.surrogate().window() < means.length; ) {
      row = Rows.hasValue(series, row) ? run(filter, row, causal, sums) : row + 1;
    }
  }

  /** Filters from a row on, and returns the row at which the state is lost. */
  private int run(ExtendedKalmanFilter filter, int first, boolean causal, InnovationSums sums) {
    int row = first + model.surrogate().window();
    int newest = model.surrogate().dimension() - noise.width();
    boolean hidden = model.climate().isPresent();
    double[] state =
        hidden
            ? model.guess(series.slice(first, causal ? first + 1 : means.length))
            : Arrays.stream(means, first, row).flatMapToDouble(Arrays::stream).toArray();
    filter.start(
        series.slice(first, row),
        state,
        i -> hidden ? model.guessVariance(i) : climate.variance(i % noise.width()));
    System.arraycopy(filter.mean(), newest, means[row - 1], 0, noise.width());
    for (FilterStep found = filter.newStep(); row < means.length; row++) {
      filter.advance(series, row, found);
      sums.add(found);
      if (isLost(found)) {
        break;
      }
      for (int v = 0; v < noise.width(); v++) {
        means[row][v] = filter.mean()[newest + v];
        variances[row][v] = Math.max(0, filter.covariance()[newest + v][newest + v]);
      }
    }
    runs.add(new int[] {first, row});
    return row;
  }

  private boolean isLost(FilterStep found) {
    return found.values() > 0
        ? !(found.misfit() < FAR_OFF * found.innovation.length)
        : !IntStream.range(0, series.variables())
            .allMatch(v -> found.variance(v) <= climate.variance(v));
  }

  /** Lets each row's estimate use the later rows too. */
  void smooth(Smoother smoother) {
    double[] vague = IntStream.range(0, noise.width()).mapToDouble(climate::variance).toArray();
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
