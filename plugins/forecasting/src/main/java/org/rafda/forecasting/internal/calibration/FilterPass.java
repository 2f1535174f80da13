package org.rafda.forecasting.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Geometry;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Findings;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.numerics.Dense;
import org.rafda.statespace.ExtendedKalmanFilter;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.StateTracker;
import org.rafda.statespace.Uncertainty;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.series.Rows;

/** The estimates along one trajectory. */
final class FilterPass {
  /** The mean squared innovation of one row, over its expectation, that no estimate may rest on. */
  private static final double FAR_OFF = 100;

  /** The Gauss-Newton iterations of the smoother. It starts from the filter, so few are needed. */
  private static final int ITERATIONS = 3;

  private final StateSpaceModel model;
  private final Series series;
  private final Noise noise;
  private final Climatology climate;
  private final int window;
  private final double[][] means;
  private final double[][] variances;

  /** For the first row of each run of the filter, the row after its last. */
  private final Map<Integer, Integer> runs = new TreeMap<>();

  /** Begins with the rows as they were measured, and the climate where they were not. */
  FilterPass(StateSpaceModel model, Series series, Noise noise, Climatology ofColumns) {
    this.model = model;
    this.series = series;
    this.noise = noise;
    this.climate = model.climate().map(ofColumns::withHidden).orElse(ofColumns);
    window = model.surrogate().window();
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

  /** Runs another estimator from the last row of the first window, which is its cycle 0. */
  Analyses analyse(Estimation other, boolean causal) {
    int width = noise.width();
    Series cycles = series.slice(window - 1, series.rows());
    Problem timed = series.isEven() ? other.told().withEvenRows() : other.told().withUnevenRows();
    Problem problem = timed.withRows(cycles.rows()).withNoise(noise.observation());
    double[] guess = guess(window - 1, causal);
    StateSpaceModel prior = noise.on(model).withNoiseOf(problem);
    if (model.climate().isEmpty()) {
      double[] vague = Matrices.joined(Arrays.copyOf(variances, window));
      prior = prior.withGuessVariance(i -> vague[i]);
      if (model.geometry().isEmpty() && problem.geometry().isPresent()) {
        Geometry columns = problem.geometry().get();
        prior = prior.withGeometry((a, b) -> columns.distance(a % width, b % width));
      }
    }
    double[] start = model.climate().isEmpty() ? model.surrogate().start(guess) : guess;
    return other
        .estimator()
        .estimate(prior.withGuess(rows -> start.clone()), cycles, problem, other.random());
  }

  /** Returns a guess at the window that ends at a row. */
  private double[] guess(int row, boolean causal) {
    return model.climate().isPresent()
        ? model.guess(series.slice(row, causal ? row + 1 : series.rows()))
        : Matrices.joined(Arrays.copyOfRange(means, row + 1 - window, row + 1));
  }

  /**
   * Takes the estimates of another estimator, smoothed if it smooths and may. Their deviations are
   * NaN if it gives none.
   */
  void estimate(Estimation estimation, boolean causal, Findings findings) {
    int first = window - 1;
    if (window >= means.length) {
      return;
    }
    Analyses analyses = analyse(estimation, causal);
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
   * Runs the extended Kalman filter, and adds its innovations to the sums. Deep in a gap, where a
   * forecast is no surer than the climate, it waits for the next value.
   */
  void filter(boolean causal, InnovationSums sums) {
    if (window >= means.length) {
      return;
    }
    IntToDoubleFunction vague =
        model.climate().isPresent()
            ? model::guessVariance
            : i -> climate.variance(i % noise.width());
    StateTracker.Guess start =
        (filter, row) ->
            filter.start(series.slice(row + 1 - window, row + 1), guess(row, causal), vague);
    StateTracker tracker =
        new StateTracker(noise.on(model).dynamics(), noise, series, window - 1, start);
    ExtendedKalmanFilter filter = tracker.filter();
    int newest = model.surrogate().dimension() - noise.width();
    IntToDoubleFunction variance = v -> Math.max(0, filter.covariance()[newest + v][newest + v]);
    boolean waiting = true;
    for (int row = window - 1; row < means.length; row++) {
      if (!waiting) {
        FilterStep found = tracker.advance();
        sums.add(found);
        if (found.misfit() > FAR_OFF * series.variables()) {
          tracker.startAt(row);
        }
      } else if (Rows.hasValue(series, row)) {
        tracker.startAt(row);
      } else {
        continue;
      }
      waiting =
          !Rows.hasValue(series, row)
              && (tracker.age() == 0
                  || IntStream.range(0, series.variables())
                      .anyMatch(v -> variance.applyAsDouble(v) > climate.variance(v)));
      if (!waiting) {
        System.arraycopy(filter.mean(), newest, means[row], 0, noise.width());
        runs.put(row - tracker.age() + 1 - window, row + 1);
        if (tracker.age() > 0) {
          Arrays.setAll(variances[row], variance);
        }
      }
    }
  }

  /** Lets each row's estimate use the later rows too. */
  void smooth() {
    Smoother smoother = new Smoother(noise.on(model).dynamics());
    double[] vague = IntStream.range(0, noise.width()).mapToDouble(climate::variance).toArray();
    for (Map.Entry<Integer, Integer> run : runs.entrySet()) {
      int from = run.getKey();
      int to = run.getValue();
      Segment segment =
          new Segment(series.slice(from, to), Arrays.copyOfRange(means, from, to), vague);
      for (int i = 1; i < ITERATIONS; i++) {
        segment = smoother.smooth(segment, noise, new InnovationSums(noise));
      }
      Uncertainty uncertainty = new Uncertainty(segment);
      segment = smoother.smooth(segment, noise, new InnovationSums(noise), uncertainty);
      if (Dense.isFinite(uncertainty.variances)) {
        System.arraycopy(segment.rows(), 0, means, from, to - from);
        System.arraycopy(uncertainty.variances, 0, variances, from, to - from);
      }
    }
  }

  /** Takes over the estimates that another pass made of the first rows of the same trajectory. */
  void keep(FilterPass earlier) {
    System.arraycopy(earlier.means, 0, means, 0, earlier.means.length);
    System.arraycopy(earlier.variances, 0, variances, 0, earlier.variances.length);
  }

  /** Returns the estimates of the columns, and of the hidden variables that have names. */
  StateEstimates estimates() {
    double[][] deviations = Dense.transpose(variances);
    Arrays.stream(deviations).forEach(column -> Arrays.setAll(column, n -> Math.sqrt(column[n])));
    List<String> names = Stream.concat(series.columns().stream(), model.hidden().stream()).toList();
    Series shape = series.select(new int[names.size()]).withColumns(names);
    return new StateEstimates(
        shape.withValues(Arrays.copyOf(Dense.transpose(means), names.size())),
        shape.withValues(Arrays.copyOf(deviations, names.size())));
  }
}
