package org.rafda.forecasting.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.rafda.numerics.Vectors;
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
 *
 * @param perturbations the typical size of each variable's errors one step ahead
 * @param floors the part of a width that ignores the spread, by bin and variable
 * @param quantiles evenly spaced ones of error / width, for each bin and variable in turn
 * @param exact whether the perturbations are noise alone, which never disturbs the state
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Bands(
    double[] perturbations,
    double[] ceilings,
    double[][] floors,
    double[][] quantiles,
    boolean exact) {
  private static final int LEVELS = 101;

  /** With fewer independent forecasts than this, errors of both signs are pooled. */
  private static final int ENOUGH_FOR_SKEW = 30;

  /** A floor, as a fraction of the median spread. */
  private static final double FLOOR = 0.5;

  /**
   * The most spread that counts, in standard deviations of a column that neither drifts nor is
   * driven. More comes only from members that are blowing up.
   */
  private static final double CEILING = 2;

  /**
   * The most origins whose ensembles are stepped as one batch, so that a large model is read from
   * memory once for them all; and the most values in their rows.
   */
  private static final int BATCH = 16;

  private static final int BATCH_VALUES = 1024;

  /** Returns those of a model with no error of its own: its noise, and the spread of its draws. */
  static Bands ofNoise(double[] variances) {
    double[] deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
    double[][] quantiles = new double[variances.length][];
    Arrays.fill(
        quantiles,
        levels().map(new NormalDistribution(null, 0, 1)::inverseCumulativeProbability).toArray());
    return new Bands(
        deviations, unlimited(variances), new double[][] {deviations}, quantiles, true);
  }

  private static DoubleStream levels() {
    return IntStream.range(0, LEVELS).mapToDouble(i -> (i + 0.5) / LEVELS);
  }

  private static double[] unlimited(double[] variables) {
    return Arrays.stream(variables).map(each -> Double.MAX_VALUE).toArray();
  }

  /** Measures a candidate's held-out errors against its spread. */
  static Bands calibrate(Validation validation, Candidate candidate) {
    int variables = validation.variables();
    double[] perturbations =
        Vectors.of(variables, v -> typicalFirstError(validation, candidate.errors(), v));
    double[] ceilings = unlimited(perturbations);
    validation.settledColumns().forEach(v -> ceilings[v] = CEILING * validation.scale(v));
    int bins = bin(validation.horizon() - 1) + 1;
    double[][] floors = new double[bins][variables];
    Bands bands = new Bands(perturbations, ceilings, floors, new double[bins * variables][], false);
    double[][][] spreads = bands.spreads(validation, candidate);
    validation
        .training()
        .workers()
        .forEach(variables, v -> bands.measure(validation, candidate.errors(), spreads, v));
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

  private double[][][] spreads(Validation validation, Candidate candidate) {
    int size = Math.max(1, Math.min(BATCH, BATCH_VALUES / variables()));
    List<Supplier<double[][][]>> batches = new ArrayList<>();
    for (int k = 0; k < validation.folds().size(); k++) {
      Surrogate model = candidate.fits().get(k);
      for (ValidationFold part : validation.folds().get(k).parts(size)) {
        batches.add(() -> heldOutSpread(model, part, validation.horizon()));
      }
    }
    return validation.each(batches, Supplier::get).stream()
        .flatMap(Arrays::stream)
        .toArray(double[][][]::new);
  }

  private double[][][] heldOutSpread(Surrogate model, ValidationFold part, int steps) {
    double[][] starts = ForecastStart.states(model, part.origins());
    return spread(model, starts, part.truths().get(0).slice(0, 1), part.truths(), steps);
  }

  /** Fills in a variable's floors and quantiles. */
  private void measure(Validation validation, Errors errors, double[][][] spreads, int v) {
    boolean mirrored = validation.independentForecasts() < ENOUGH_FOR_SKEW;
    for (int bin = 0, step = 0; bin < floors.length; bin++) {
      DoubleStream.Builder seenErrors = DoubleStream.builder();
      DoubleStream.Builder seenSpreads = DoubleStream.builder();
      for (; step < validation.horizon() && bin(step) == bin; step++) {
        for (int origin = 0; origin < spreads.length; origin++) {
          if (!Double.isNaN(errors.error(origin, step, v))) {
            seenErrors.add(errors.error(origin, step, v) * validation.scale(v));
            seenSpreads.add(Math.min(spreads[origin][step][v], ceilings[v]));
          }
        }
      }
      double[] ratios = seenErrors.build().toArray();
      double[] spread = seenSpreads.build().toArray();
      if (ratios.length == 0) {
        // Nothing was measured here, so the band is that of the bin before, or the column's size.
        floors[bin][v] = bin > 0 ? floors[bin - 1][v] : validation.scale(v);
        quantiles[row(bin, v)] = bin > 0 ? quantiles[row(bin - 1, v)] : quantiles(true, 2);
        continue;
      }
      floors[bin][v] = Math.max(FLOOR * StatUtils.percentile(spread, 50), Double.MIN_NORMAL);
      for (int i = 0; i < ratios.length; i++) {
        ratios[i] /= width(bin, v, spread[i]);
      }
      quantiles[row(bin, v)] = quantiles(mirrored, ratios);
    }
  }

  private static double[] quantiles(boolean mirrored, double... sample) {
    Percentile percentile = new Percentile();
    percentile.setData(
        Arrays.stream(sample)
            .flatMap(x -> mirrored ? DoubleStream.of(x, -x) : DoubleStream.of(x))
            .toArray());
    return levels().map(level -> percentile.evaluate(100 * level)).toArray();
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
    return bin * variables() + variable;
  }

  private double width(int bin, int variable, double spread) {
    return floors[bin][variable] + Math.min(spread, ceilings[variable]);
  }

  /** Returns the noise of a model that knows none: half of its first errors, the rest its own. */
  Noise noise() {
    double[] halves = Arrays.stream(perturbations).map(size -> size * size / 2).toArray();
    return new Noise(Covariance.diagonal(halves), halves);
  }

  int variables() {
    return perturbations.length;
  }

  /** Returns the {@link Spread} of the forecasts from a batch of states. */
  double[][][] spread(
      Surrogate model, double[][] starts, Series skipped, List<Series> futures, int steps) {
    double[] nudges = exact ? new double[variables()] : perturbations;
    return Spread.of(model, starts, skipped, futures, nudges, steps);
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
    double[] nudges = in.vector("nudges");
    double[][] floors = in.matrix("floors");
    boolean fits = floors.length > 0 && floors[0].length == nudges.length;
    in.require(fits, "floors does not have a column for each variable");
    return new Bands(
        nudges,
        in.has("ceilings") ? in.vector("ceilings", nudges.length) : unlimited(nudges),
        floors,
        in.matrix("quantiles", floors.length * nudges.length, LEVELS),
        in.has("exact"));
  }
}
