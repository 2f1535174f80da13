package org.rafda.forecasting.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.forecasting.internal.baselines.ScoreTable;
import org.rafda.forecasting.internal.pod.Modes;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Rows;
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
    int steps = validation.horizon();
    double[] squares =
        Vectors.of(
            modes.rank(),
            k ->
                IntStream.range(0, validation.origins() * steps)
                    .mapToDouble(
                        i ->
                            Math.pow(
                                errors.error(i / steps, i % steps, k) * validation.scale(k), 2))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0));
    Findings findings = validation.training().findings();
    findings.note(
        "On all %d columns the held-out error is about %s, of which %s is their noise and whatever else the reduction leaves out."
            .formatted(
                modes.columns(),
                ScoreTable.figure(
                    modes.share(modes.ofVariances(modes.residual()).restore(squares))),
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
    return reduced.recent(past, inner.started(reduced.model()).history());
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
    List<Series> own = pasts.stream().map(past -> project(reduced, past)).toList();
    return restored(reduced, inner.forecasts(reduced.model(), own, futures));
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
    Modes spread = modes.ofVariances(modes.residual());
    int[][] ranks = new int[modes.columns()][];
    Arrays.setAll(ranks, v -> CalibratedForecaster.shuffled(members, random));
    double[] quantiles = Vectors.of(members, m -> gaussian(m, members));
    double[][][] sample = new double[own.length][modes.columns()][members];
    for (int step = 0; step < own.length; step++) {
      double[] middles = new double[modes.rank()];
      double[] variances = new double[modes.rank()];
      for (int k = 0; k < modes.rank(); k++) {
        middles[k] = (StatUtils.min(own[step][k]) + StatUtils.max(own[step][k])) / 2;
        variances[k] =
            Math.pow((StatUtils.min(own[step][k]) - middles[k]) / gaussian(0, DECILES), 2);
      }
      double[] middle = modes.restore(middles);
      double[] variance = spread.restore(variances);
      for (int v = 0; v < middle.length; v++) {
        for (int m = 0; m < members; m++) {
          sample[step][v][m] = middle[v] + Math.sqrt(variance[v]) * quantiles[ranks[v][m]];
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

  @Override
  public List<StateEstimates> assimilate(
      Surrogate surrogate, Training rows, InputSummary range, boolean causal) {
    Transformed reduced = reduced(surrogate, rows.trajectories().get(0));
    Modes modes = (Modes) reduced.transform();
    // The coefficients lie about zero, with their energies as their variances.
    double[] sizes = Arrays.stream(modes.energies()).map(Math::sqrt).toArray();
    double[][] limits = Dense.ofRows(modes.rank(), k -> new double[] {-sizes[k], sizes[k]});
    List<StateEstimates> own =
        inner.assimilate(reduced.model(), modes.apply(rows), InputSummary.of(limits), causal);
    return IntStream.range(0, own.size())
        .mapToObj(k -> expand(modes, own.get(k), rows.trajectories().get(k)))
        .toList();
  }

  private static StateEstimates expand(Modes modes, StateEstimates own, Series rows) {
    Series variances = Rows.rewrite(own.deviations(), (v, s) -> MathArrays.ebeMultiply(s, s));
    Series wide = expand(modes.ofVariances(modes.unresolved()), variances, rows);
    return new StateEstimates(
        expand(modes, own.means(), rows),
        Rows.rewrite(wide, (v, x) -> Arrays.stream(x).map(Math::sqrt).toArray()));
  }

  /** Any hidden variables follow the columns, as they followed the coefficients. */
  private static Series expand(Modes modes, Series own, Series rows) {
    List<String> names =
        Stream.concat(rows.columns().stream(), own.columns().stream().skip(modes.rank())).toList();
    double[][] known = Dense.ofRows(own.variables(), own::column);
    int shift = modes.rank() - modes.columns();
    return Rows.rewrite(
        rows.select(new int[names.size()]).withColumns(names),
        (v, unused) -> v < modes.columns() ? modes.expand(known, v) : known[v + shift]);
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
