package org.rafda.forecasting.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.rafda.api.Covariance;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.statespace.Noise;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Validation;
import org.rafda.statespace.validation.ValidationFold;

/**
 * The distribution of a model's errors, as it was on held-out rows. An error is taken to be a
 * width, which follows the forecast's {@link Spread}, times a draw from the held-out errors over
 * their widths. So the bands covered what they claim on those rows, whatever the errors' shape.
 *
 * <p>Neighbouring lead times are pooled in bins, and the last bin serves beyond the horizon.
 */
final class Bands {
  private static final int LEVELS = 101;

  /** With fewer independent forecasts than this, errors of both signs are pooled. */
  private static final int ENOUGH_FOR_SKEW = 30;

  /** The part of a width that ignores the spread, as a fraction of the median spread. */
  private static final double FLOOR = 0.5;

  /**
   * The most spread that counts, in standard deviations of a column that neither drifts nor is
   * driven. More comes only from members that are blowing up.
   */
  private static final double CEILING = 2;

  private final double[] perturbations;
  private final double[] ceilings;

  /** By bin and variable. */
  private final double[][] floors;

  /** Evenly spaced quantiles of error / width, for each bin and variable in turn. */
  private final double[][] quantiles;

  /** Whether the perturbations are noise alone, which never disturbs the state. */
  private boolean exact;

  private Bands(
      double[] perturbations, double[] ceilings, double[][] floors, double[][] quantiles) {
    this.ceilings = ceilings;
    this.perturbations = perturbations;
    this.floors = floors;
    this.quantiles = quantiles;
  }

  /**
   * Returns the bands of a model with no error of its own: its noise, and the spread of its draws.
   */
  static Bands ofNoise(double[] variances) {
    double[] deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
    double[][] quantiles = new double[variances.length][LEVELS];
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    for (double[] levels : quantiles) {
      Arrays.setAll(levels, i -> normal.inverseCumulativeProbability((i + 0.5) / LEVELS));
    }
    double[] unlimited = Arrays.stream(variances).map(each -> Double.MAX_VALUE).toArray();
    Bands bands = new Bands(deviations, unlimited, new double[][] {deviations}, quantiles);
    bands.exact = true;
    return bands;
  }

  /** Measures a candidate's held-out errors against its spread. */
  static Bands calibrate(Validation validation, Candidate candidate) {
    int variables = validation.variables();
    double[] perturbations = new double[variables];
    Arrays.setAll(perturbations, v -> typicalFirstError(validation, candidate.errors(), v));
    List<Supplier<double[][]>> work = new ArrayList<>();
    for (int k = 0; k < validation.folds().size(); k++) {
      ValidationFold fold = validation.folds().get(k);
      Surrogate model = candidate.fits().get(k);
      for (int origin = 0; origin < fold.origins().size(); origin++) {
        ForecastStart start = fold.origins().get(origin);
        Series future = fold.truths().get(origin);
        work.add(
            () ->
                Spread.of(
                    model,
                    start.state(model),
                    future.slice(0, 1),
                    future,
                    perturbations,
                    validation.horizon()));
      }
    }
    double[][][] spreads = new double[work.size()][][];
    validation.training().workers().forEach(spreads.length, k -> spreads[k] = work.get(k).get());
    int bins = bin(validation.horizon() - 1) + 1;
    Set<Integer> settled = validation.settledColumns();
    double[] ceilings = new double[variables];
    Arrays.setAll(
        ceilings, v -> settled.contains(v) ? CEILING * validation.scale(v) : Double.MAX_VALUE);
    Bands bands =
        new Bands(
            perturbations, ceilings, new double[bins][variables], new double[bins * variables][]);
    for (int bin = 0; bin < bins; bin++) {
      for (int v = 0; v < variables; v++) {
        bands.measure(validation, candidate.errors(), spreads, bin, v);
      }
    }
    return bands;
  }

  /** Returns the standard deviation of Gaussian errors with the same median size. */
  private static double typicalFirstError(Validation validation, Errors errors, int variable) {
    double[] sizes =
        IntStream.range(0, validation.origins())
            .mapToDouble(origin -> Math.abs(errors.error(origin, 0, variable)))
            .filter(Double::isFinite)
            .toArray();
    double median = sizes.length == 0 ? 1 : StatUtils.percentile(sizes, 50);
    return Math.max(1.4826 * median, 1e-12) * validation.scale(variable);
  }

  private void measure(Validation validation, Errors errors, double[][][] spreads, int bin, int v) {
    DoubleStream.Builder seenErrors = DoubleStream.builder();
    DoubleStream.Builder seenSpreads = DoubleStream.builder();
    for (int step : IntStream.range(0, validation.horizon()).filter(s -> bin(s) == bin).toArray()) {
      for (int origin = 0; origin < spreads.length; origin++) {
        double error = errors.error(origin, step, v) * validation.scale(v);
        if (!Double.isNaN(error)) {
          seenErrors.add(error);
          seenSpreads.add(Math.min(spreads[origin][step][v], ceilings[v]));
        }
      }
    }
    double[] ratios = seenErrors.build().toArray();
    double[] spread = seenSpreads.build().toArray();
    if (ratios.length == 0) {
      // Nothing was measured here, so the band is that of the bin before, or the column's own size.
      floors[bin][v] = bin > 0 ? floors[bin - 1][v] : validation.scale(v);
      quantiles[row(bin, v)] =
          bin > 0 ? quantiles[row(bin - 1, v)] : quantiles(new double[] {2}, true);
      return;
    }
    floors[bin][v] = Math.max(FLOOR * StatUtils.percentile(spread, 50), Double.MIN_NORMAL);
    Arrays.setAll(ratios, i -> ratios[i] / width(bin, v, spread[i]));

    quantiles[row(bin, v)] = quantiles(ratios, validation.independentForecasts() < ENOUGH_FOR_SKEW);
  }

  private static double[] quantiles(double[] sample, boolean mirrored) {
    Percentile percentile = new Percentile();
    percentile.setData(
        Arrays.stream(sample)
            .flatMap(x -> mirrored ? DoubleStream.of(x, -x) : DoubleStream.of(x))
            .toArray());
    return IntStream.range(0, LEVELS)
        .mapToDouble(i -> percentile.evaluate(100 * (i + 0.5) / LEVELS))
        .toArray();
  }

  /** Returns the bin of a step counted from 0. Each is about a third longer than the last. */
  private static int bin(int step) {
    int bin = 0;
    for (long end = 1; end <= step; end += 1 + end / 3) {
      bin++;
    }
    return bin;
  }

  private int row(int bin, int variable) {
    return bin * perturbations.length + variable;
  }

  private double width(int bin, int variable, double spread) {
    return floors[bin][variable] + Math.min(spread, ceilings[variable]);
  }

  /** Returns the variance of the held-out errors one step ahead. */
  double[] firstErrors() {
    return Arrays.stream(perturbations).map(deviation -> deviation * deviation).toArray();
  }

  /** Returns the noise of a model that knows none: half of those errors, with the rest its own. */
  Noise noise() {
    double[] halves = Arrays.stream(firstErrors()).map(error -> error / 2).toArray();
    return new Noise(Covariance.diagonal(halves), halves);
  }

  int variables() {
    return perturbations.length;
  }

  /** Returns the {@link Spread} of the forecast from one state. */
  double[][] spread(Surrogate model, double[] start, Series skipped, Series future, int steps) {
    double[] nudges = exact ? new double[variables()] : perturbations;
    return Spread.of(model, start, skipped, future, nudges, steps);
  }

  /** Returns the error that is not exceeded with a given probability. */
  double error(int step, int variable, double spread, double probability) {
    int bin = Math.min(bin(step), floors.length - 1);
    double[] levels = quantiles[row(bin, variable)];
    double place = Math.max(0, Math.min(LEVELS - 1, probability * LEVELS - 0.5));
    int below = Math.min(LEVELS - 2, (int) place);
    double ratio = levels[below] + (place - below) * (levels[below + 1] - levels[below]);
    return ratio * width(bin, variable, spread);
  }

  void write(ArrayWriter out) {
    out.vector("nudges", perturbations);
    out.vector("ceilings", ceilings);
    out.matrix("floors", floors);
    out.matrix("quantiles", quantiles);
    if (exact) {
      out.number("exact", 1);
    }
  }

  static Bands read(ArrayReader in) {
    double[] perturbations = in.vector("nudges");
    double[][] floors = in.matrix("floors");
    if (floors.length == 0 || floors[0].length != perturbations.length) {
      throw in.corrupt("floors does not have a column for each variable");
    }
    double[] unlimited = new double[perturbations.length];
    Arrays.fill(unlimited, Double.MAX_VALUE);
    Bands bands =
        new Bands(
            perturbations,
            in.has("ceilings") ? in.vector("ceilings", perturbations.length) : unlimited,
            floors,
            in.matrix("quantiles", floors.length * perturbations.length, LEVELS));
    bands.exact = in.has("exact");
    return bands;
  }
}
