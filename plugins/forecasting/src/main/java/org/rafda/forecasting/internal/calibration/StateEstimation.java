package org.rafda.forecasting.internal.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.ManyColumns;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.series.Rows;

/**
 * Estimates the true values behind measured rows, with the noise and the model error under which
 * those rows are most likely.
 *
 * @param causal whether each row is estimated from no later one
 * @param ofTraining the noise that the model's held-out errors suggest
 */
record StateEstimation(
    StateSpaceModel model,
    Optional<Estimation> estimation,
    Training rows,
    boolean causal,
    Covariance ofTraining) {
  /** The most rows from which the noise is estimated, and the fewest. */
  private static final int MOST_ROWS = 4096;

  private static final int FEWEST_ROWS = 32;

  /** The factor by which the model error is moved while the likelihood grows. */
  private static final double MOVE = 4;

  private static final int MOST_MOVES = 16;

  private static final int MOST_LISTED = 10;

  /** A level of noise, and −2 log likelihood of some rows under it. */
  private record Level(Noise noise, double deviance) {}

  StateEstimation {
    if (estimation.isEmpty() && ManyColumns.areTooMany(rows.problem())) {
      throw new InvalidInputException(
          "the cost of assimilating grows as the cube of the columns, and %s are too many for %s rows. Give fewer rows, or fit with the learner pod."
              .formatted(rows.problem().variables(), rows.problem().rows()));
    }
    if (!model.surrogate().isContinuous() && !rows.problem().isEven()) {
      throw new InvalidInputException(
          "this model is a map, and can assimilate only evenly spaced rows. Fit a vector field, as the learner variational does to uneven rows.");
    }
  }

  /** Returns the estimates along each trajectory, given the range that the model learned from. */
  List<StateEstimates> estimates(InputSummary range) {
    return (causal ? filtered(range) : smoothed()).stream().map(FilterPass::estimates).toList();
  }

  private List<FilterPass> smoothed() {
    List<Series> all = rows.trajectories();
    Climatology climate = climate(all);
    Noise noise = likeliest(Rows.between(all, 0, MOST_ROWS), climate);
    report(noise);
    List<FilterPass> passes = passes(all, noise, climate);
    rows.workers().forEach(passes.size(), k -> passes.get(k).smooth());
    return passes;
  }

  /**
   * Returns estimates that use no later row, even for the noise. That is estimated again whenever
   * the rows seen have doubled, and the first rows go by what the model knows.
   */
  private List<FilterPass> filtered(InputSummary range) {
    Noise noise = firstNoise(ofTraining);
    Climatology climate = Climatology.of(range, ofTraining);
    long total = Rows.count(rows.trajectories());
    List<FilterPass> passes = List.of();
    for (long end = FEWEST_ROWS; ; end = end < MOST_ROWS ? 2 * end : total) {
      List<Series> seen = Rows.between(rows.trajectories(), 0, end);
      List<FilterPass> longer = passes(seen, noise, climate);
      for (int k = 0; k < passes.size(); k++) {
        longer.get(k).keep(passes.get(k));
      }
      passes = longer;
      if (end >= total) {
        return passes;
      }
      if (Rows.vary(seen)) {
        climate = climate(seen);
        noise = likeliest(seen, climate);
      }
    }
  }

  private static Climatology climate(List<Series> seen) {
    return Climatology.of(seen, Covariance.diagonal(NoiseLevel.estimate(seen)));
  }

  /**
   * Returns the noise to start from. A model with hidden variables has found its own errors in
   * training.
   */
  private Noise firstNoise(Covariance estimated) {
    Covariance noise = Climatology.given(rows.problem()).orElse(estimated);
    NoiseShape shape = noise.isDiagonal() ? NoiseShape.of(model.measurement()) : NoiseShape.WHITE;
    if (model.climate().isEmpty()) {
      return new Noise(noise, shape, Vectors.of(noise.size(), estimated::variance));
    }
    InputSummary visited = model.climate().get();
    double[] errors = Vectors.of(visited.size(), model::modelError);
    double[] variances = Vectors.of(errors.length, v -> Math.pow(visited.deviation(v), 2));
    Noise own = new Noise(noise, shape, errors);
    // A fit to long forecasts may have allowed no model error at all, which no factor would raise.
    double share = StatUtils.max(errors) > 0 ? 0 : own.share(variances);
    return own.withModelPlus(v -> share * variances[v]);
  }

  private Noise likeliest(List<Series> seen, Climatology climate) {
    if (ManyColumns.areTooMany(rows.problem())) {
      return firstNoise(climate.noise());
    }
    // Coarse rows look far noisier than they are, and new rows may be noisier than in training.
    Level best =
        Stream.of(climate.noise(), ofTraining, model.measurement().covariance())
            .filter(first -> first.isDiagonal() && first.variance(0) > 0)
            .map(first -> level(seen, firstNoise(first), climate))
            .min(Comparator.comparingDouble(Level::deviance))
            .orElseThrow();
    for (double move : new double[] {1 / MOVE, MOVE}) {
      for (int i = 0; i < MOST_MOVES; i++) {
        Level moved = level(seen, best.noise.withModelTimes(move), climate);
        if (!(moved.deviance < best.deviance - 1)) {
          break;
        }
        best = moved;
      }
    }
    // A learned model's errors persist, so white ones of the likeliest size would make the filter
    // too sure.
    return best.noise.withModelTimes(MOVE);
  }

  /** Scores a level of noise. One that was not given is then scaled to match the innovations. */
  private Level level(List<Series> seen, Noise noise, Climatology climate) {
    InnovationSums sums = new InnovationSums(noise);
    seen.forEach(series -> new FilterPass(model, series, noise, climate).filter(causal, sums));
    boolean known = Climatology.given(rows.problem()).isPresent();
    double deviance = sums.deviance(sums.misfit(), known);
    return new Level(
        known ? noise : noise.rescaled(sums::excess),
        Double.isNaN(deviance) ? Double.POSITIVE_INFINITY : deviance);
  }

  private List<FilterPass> passes(List<Series> seen, Noise noise, Climatology climate) {
    List<FilterPass> passes =
        seen.stream().map(series -> new FilterPass(model, series, noise, climate)).toList();
    Findings findings =
        Rows.count(seen) < Rows.count(rows.trajectories()) ? Findings.ignored() : rows.findings();
    for (int k = 0; k < passes.size(); k++) {
      if (estimation.isPresent()) {
        passes.get(k).estimate(estimation.get().of(k), causal, findings);
      } else {
        passes.get(k).filter(causal, new InnovationSums(noise));
      }
    }
    return passes;
  }

  private void report(Noise noise) {
    String listed =
        noise.table(rows.problem()).rows().stream()
            .limit(MOST_LISTED)
            .map(cells -> cells.get(0) + " " + cells.get(1) + " and " + cells.get(2))
            .collect(Collectors.joining(", ", "", noise.columns() > MOST_LISTED ? ", ..." : "."));
    rows.findings()
        .note(
            "The variances of the noise and of the model's error in a step are taken as: "
                + listed);
  }
}
