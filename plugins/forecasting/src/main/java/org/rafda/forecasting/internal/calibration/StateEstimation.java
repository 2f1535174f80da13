package org.rafda.forecasting.internal.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.ManyColumns;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.start.Estimation;
import org.rafda.statespace.surrogates.Average;

/**
 * Estimates the true values behind measured rows, with the noise and the model error under which
 * those rows are most likely.
 */
public final class StateEstimation {
  /** The most rows from which the noise is estimated, and the fewest. */
  private static final int MOST_ROWS = 4096;

  private static final int FEWEST_ROWS = 32;

  /** The factor by which the model error is moved while the likelihood grows. */
  private static final double MOVE = 4;

  private static final int MOST_MOVES = 16;

  private static final int MOST_LISTED = 10;

  private final StateSpaceModel model;
  private final Optional<Estimation> estimation;
  private final Training rows;
  private final boolean causal;

  private final Covariance ofTraining;

  /** A level of noise, and −2 log likelihood of some rows under it. */
  private record Level(Noise noise, double deviance) {}

  /**
   * Prepares to estimate; if {@code causal}, each row from no later one.
   *
   * @param ofTraining the noise that the model's held-out errors suggest
   */
  StateEstimation(
      Surrogate surrogate,
      Optional<Estimation> estimation,
      Training rows,
      boolean causal,
      Covariance ofTraining) {
    this.ofTraining = ofTraining;
    this.causal = causal;
    this.rows = rows;
    this.estimation = estimation;
    model = Estimation.modelOf(surrogate);
    if (surrogate instanceof Average) {
      rows.findings()
          .note("The model is a mean of several, and the best one that has a state assimilates.");
    }
    if (estimation.isEmpty() && ManyColumns.areTooMany(rows.problem())) {
      throw new InvalidInputException(
          "the cost of assimilating grows as the cube of the columns, and "
              + surrogate.variables()
              + " are too many for "
              + rows.problem().rows()
              + " rows. Give fewer rows, or fit with the learner pod.");
    }
    if (!model.surrogate().isContinuous() && !rows.problem().isEven()) {
      throw new InvalidInputException(
          "this model is a map, and can assimilate only evenly spaced rows. Fit a vector field, as the learner variational does to uneven rows.");
    }
  }

  /** Tells whether a model, or one of its members, has one state to estimate. */
  public static boolean isPossible(Surrogate model) {
    return model.stateSpace().isPresent();
  }

  /** Returns the estimates from all the rows. */
  List<StateEstimates> smoothed() {
    List<Series> all = rows.trajectories();
    Climatology climate = climate(all);
    Noise noise = likeliest(Rows.between(all, 0, MOST_ROWS), climate);
    report(noise);
    List<FilterPass> passes = passes(all, noise, climate);
    if (estimation.isEmpty()) {
      rows.workers().forEach(passes.size(), k -> passes.get(k).smooth(new Smoother(step(noise))));
    }
    return passes.stream().map(this::estimates).toList();
  }

  /**
   * Returns estimates that use no later row, even for the noise. That is estimated again whenever
   * the rows seen have doubled, and the first rows go by what the model knows.
   */
  List<StateEstimates> filtered(InputSummary range) {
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
        return passes.stream().map(this::estimates).toList();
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

  private Optional<Covariance> given() {
    return Climatology.given(rows.problem());
  }

  /**
   * Returns the noise to start from. A model with hidden variables has found its own errors in
   * training.
   */
  private Noise firstNoise(Covariance estimated) {
    Covariance noise = given().orElse(estimated);
    NoiseShape shape = noise.isDiagonal() ? NoiseShape.of(model.measurement()) : NoiseShape.WHITE;
    InputSummary visited = model.climate().orElse(null);
    if (visited == null) {
      return new Noise(
          noise,
          shape,
          IntStream.range(0, noise.size()).mapToDouble(estimated::variance).toArray());
    }
    double[] errors = IntStream.range(0, visited.size()).mapToDouble(model::modelError).toArray();
    double[] variances =
        IntStream.range(0, errors.length)
            .mapToDouble(v -> Math.pow(visited.deviation(v), 2))
            .toArray();
    Noise own = new Noise(noise, shape, errors);
    // A fit to long forecasts may have allowed no model error at all, which no factor would raise.
    return StatUtils.max(errors) > 0
        ? own
        : own.withModelPlus(v -> own.share(variances) * variances[v]);
  }

  private StateEstimates estimates(FilterPass pass) {
    return pass.estimates(model.hidden());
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
    Dynamics step = step(noise);
    seen.forEach(series -> pass(series, noise, climate).filter(step, causal, sums));
    boolean known = given().isPresent();
    double deviance = sums.deviance(sums.misfit(), known);
    return new Level(
        known ? noise : noise.rescaled(sums::excess),
        Double.isNaN(deviance) ? Double.POSITIVE_INFINITY : deviance);
  }

  private FilterPass pass(Series series, Noise noise, Climatology climate) {
    return new FilterPass(
        model, series, noise, model.climate().map(climate::withHidden).orElse(climate));
  }

  private List<FilterPass> passes(List<Series> seen, Noise noise, Climatology climate) {
    List<FilterPass> passes = seen.stream().map(series -> pass(series, noise, climate)).toList();
    Findings findings =
        Rows.count(seen) < Rows.count(rows.trajectories()) ? Findings.ignored() : rows.findings();
    for (int k = 0; k < passes.size(); k++) {
      if (estimation.isPresent()) {
        passes.get(k).estimate(estimation.get().of(k), causal, findings);
      } else {
        passes.get(k).filter(step(noise), causal, new InnovationSums(noise));
      }
    }
    return passes;
  }

  private Dynamics step(Noise noise) {
    return noise.on(model).dynamics();
  }

  private void report(Noise noise) {
    rows.findings()
        .note(
            noise.table(rows.problem()).rows().stream()
                .limit(MOST_LISTED)
                .map(cells -> cells.get(0) + " " + cells.get(1) + " and " + cells.get(2))
                .collect(
                    Collectors.joining(
                        ", ",
                        "The variances of the noise and of the model's error in a step are taken as: ",
                        noise.columns() > MOST_LISTED ? ", ..." : ".")));
  }
}
