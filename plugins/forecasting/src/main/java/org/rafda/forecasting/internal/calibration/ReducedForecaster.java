package org.rafda.forecasting.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.forecasting.internal.baselines.ScoreTable;
import org.rafda.forecasting.internal.surrogates.Modes;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.surrogates.Transformed;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Validation;

/**
 * Starts, forecasts and assimilates the coefficients of a reduced model, and gives the results on
 * all the columns. The coefficients' errors are taken to be independent of each other and of the
 * residual.
 *
 * @param inner what was calibrated on the coefficients
 */
public record ReducedForecaster(CalibratedForecaster inner) implements Forecaster {
  public static final Format FORMAT =
      new Format(
          "reduced-forecaster",
          in -> new ReducedForecaster(in.part("coefficients", CalibratedForecaster.class)));

  /** So many members have their first and last at the 5th and 95th percentiles. */
  private static final int DECILES = 10;

  /** Tells what the held-out errors of the coefficients come to on all the columns. */
  static void report(Modes modes, Validation validation, Errors errors) {
    double[][] squares = new double[modes.rank()][1];
    for (int k = 0; k < modes.rank(); k++) {
      int mode = k;
      squares[k][0] =
          IntStream.range(0, validation.origins() * validation.horizon())
              .mapToDouble(
                  i -> errors.error(i / validation.horizon(), i % validation.horizon(), mode))
              .filter(Double::isFinite)
              .map(error -> Math.pow(error * validation.scale(mode), 2))
              .average()
              .orElse(0);
    }
    double score =
        IntStream.range(0, modes.columns())
            .filter(v -> modes.variance(v) > 0)
            .mapToDouble(
                v ->
                    Math.pow(deviations(modes, squares, v, modes.residual(v))[0], 2)
                        / modes.variance(v))
            .average()
            .orElse(0);
    validation
        .training()
        .findings()
        .note(
            "On all %d columns the held-out error is about %s, of which %s is their noise and whatever else the reduction leaves out."
                .formatted(
                    modes.columns(),
                    ScoreTable.figure(score),
                    ScoreTable.figure(modes.residualShare())));
  }

  private static Transformed reduced(Surrogate surrogate, Series rows) {
    if (surrogate instanceof Transformed reduced
        && reduced.transform() instanceof Modes
        && reduced.variables() == rows.variables()) {
      return reduced;
    }
    throw new InvalidInputException("the rows, the model and its bands do not have the same modes");
  }

  private Series project(Transformed reduced, Series past) {
    return reduced.recent(past, inner.history(reduced.model()));
  }

  @Override
  public double[][] forecast(Surrogate surrogate, Series past, int steps) {
    return forecast(surrogate, past, CalibratedForecaster.evenSteps(past, steps));
  }

  @Override
  public double[][] forecast(Surrogate surrogate, Series past, Series future) {
    return forecasts(surrogate, List.of(past), List.of(future))[0];
  }

  @Override
  public double[][][] forecasts(Surrogate surrogate, List<Series> pasts, List<Series> futures) {
    Transformed reduced = reduced(surrogate, pasts.get(0));
    return restored(
        reduced,
        inner.forecasts(
            reduced.model(), pasts.stream().map(past -> project(reduced, past)).toList(), futures));
  }

  private static double[][][] restored(Transformed reduced, double[][][] orbits) {
    for (double[][] orbit : orbits) {
      Arrays.setAll(orbit, step -> reduced.transform().restore(orbit[step]));
    }
    return orbits;
  }

  @Override
  public double[][][] sample(
      Surrogate surrogate, Series past, int steps, int members, RandomGenerator random) {
    return sample(surrogate, past, CalibratedForecaster.evenSteps(past, steps), members, random);
  }

  /**
   * Returns members at evenly spaced quantiles of a Gaussian for each value. Each coefficient
   * enters as the Gaussian that has its own 5 to 95% band.
   */
  @Override
  public double[][][] sample(
      Surrogate surrogate, Series past, Series future, int members, RandomGenerator random) {
    Transformed reduced = reduced(surrogate, past);
    Modes modes = (Modes) reduced.transform();
    double[][][] own =
        inner.sample(reduced.model(), project(reduced, past), future, DECILES, random);
    double[][] middles = new double[modes.rank()][own.length];
    double[][] variances = new double[modes.rank()][own.length];
    for (int step = 0; step < own.length; step++) {
      for (int k = 0; k < modes.rank(); k++) {
        double[] sorted = Arrays.stream(own[step][k]).sorted().toArray();
        middles[k][step] = (sorted[0] + sorted[DECILES - 1]) / 2;
        variances[k][step] = Math.pow((sorted[0] - middles[k][step]) / gaussian(0, DECILES), 2);
      }
    }
    double[] quantiles =
        IntStream.range(0, members).mapToDouble(m -> gaussian(m, members)).toArray();
    double[][][] sample = new double[own.length][modes.columns()][members];
    for (int v = 0; v < modes.columns(); v++) {
      double[] middle = modes.expand(middles, v);
      double[] deviation = deviations(modes, variances, v, modes.residual(v));
      int[] ranks = CalibratedForecaster.shuffled(members, random);
      for (int step = 0; step < own.length; step++) {
        for (int m = 0; m < members; m++) {
          sample[step][v][m] = middle[step] + deviation[step] * quantiles[ranks[m]];
        }
      }
    }
    return sample;
  }

  @Override
  public double[][][] paths(
      Surrogate surrogate, Series past, Series future, int count, RandomGenerator random) {
    Transformed reduced = reduced(surrogate, past);
    return restored(
        reduced, inner.paths(reduced.model(), project(reduced, past), future, count, random));
  }

  private static double gaussian(int rank, int members) {
    return Math.sqrt(2) * Erf.erfInv((2.0 * rank + 1) / members - 1);
  }

  /** Returns a column's standard deviations, for the coefficients' variances and one of its own. */
  private static double[] deviations(Modes modes, double[][] variances, int column, double own) {
    double[] sum = new double[variances[0].length];
    for (int k = 0; k < modes.rank(); k++) {
      Vectors.addScaled(Math.pow(modes.pattern(k, column), 2), variances[k], sum);
    }
    Arrays.setAll(sum, n -> Math.sqrt(sum[n] + own));
    return sum;
  }

  @Override
  public List<StateEstimates> assimilate(
      Surrogate surrogate, Training rows, InputSummary range, boolean causal) {
    Transformed reduced = reduced(surrogate, rows.trajectories().get(0));
    Modes modes = (Modes) reduced.transform();
    List<StateEstimates> own =
        inner.assimilate(reduced.model(), modes.apply(rows), modes.range(), causal);
    return IntStream.range(0, own.size())
        .mapToObj(k -> expand(modes, own.get(k), rows.trajectories().get(k)))
        .toList();
  }

  /** Any hidden variables follow the columns, as they followed the coefficients. */
  private static StateEstimates expand(Modes modes, StateEstimates own, Series rows) {
    double[][] means = new double[own.means().variables()][];
    double[][] variances = new double[modes.rank()][];
    Arrays.setAll(means, own.means()::column);
    Arrays.setAll(
        variances, k -> Arrays.stream(own.deviations().column(k)).map(s -> s * s).toArray());
    List<String> names =
        Stream.concat(rows.columns().stream(), own.means().columns().stream().skip(modes.rank()))
            .toList();
    Series shape = rows.select(new int[names.size()]).withColumns(names);
    int shift = modes.rank() - modes.columns();
    double[][] values = new double[names.size()][];
    Arrays.setAll(values, v -> v < modes.columns() ? modes.expand(means, v) : means[v + shift]);
    Series expanded = shape.withValues(values);
    Arrays.setAll(
        values,
        v ->
            v < modes.columns()
                ? deviations(modes, variances, v, modes.unresolved(v))
                : own.deviations().column(v + shift));
    return new StateEstimates(expanded, shape.withValues(values));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("coefficients", inner);
  }
}
