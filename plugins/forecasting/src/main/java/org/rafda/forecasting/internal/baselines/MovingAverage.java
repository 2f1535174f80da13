package org.rafda.forecasting.internal.baselines;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Rows;

/**
 * Replaces each row by the mean of those around it, and hands the result to another learner. Rows
 * too near an end are dropped, and a mean over a missing value is missing.
 */
public record MovingAverage(
    @Setting(help = "The number of rows in each mean", defaultValue = "3", min = 1) int width,
    @Setting(help = "The learner that is given the smoothed rows", defaultValue = "ridge")
        Learner learner)
    implements Learner {
  @Override
  public void check(Problem problem, Objections objections) {
    if (width >= problem.rows()) {
      objections.add("width", tooWide());
    }
  }

  @Override
  public Surrogate learn(Training training) {
    List<Series> smoothed =
        training.trajectories().stream()
            .filter(series -> series.rows() > width)
            .map(this::smooth)
            .toList();
    if (smoothed.isEmpty()) {
      throw new InvalidInputException(tooWide());
    }
    Training run = training.withProblem(averaged(training.problem())).withTrajectories(smoothed);
    return learner.learn(run);
  }

  @Override
  public boolean stepsSystemState() {
    return learner.stepsSystemState();
  }

  private String tooWide() {
    return "a moving average of %s rows needs a trajectory that is longer; lower width"
        .formatted(width);
  }

  private Series smooth(Series series) {
    Rows.Change means =
        (v, values) ->
            IntStream.rangeClosed(0, values.length - width)
                .mapToDouble(first -> StatUtils.sum(values, first, width) / width)
                .toArray();
    return Rows.rewrite(series.withoutInputs(), means).withInputs(series.inputs());
  }

  /** Returns the problem with the noise of a mean of independent errors. */
  private Problem averaged(Problem problem) {
    double[] shrinkage = Vectors.filled(problem.variables(), Math.sqrt(width));
    return problem.noise().map(own -> problem.withNoise(own.dividedBy(shrinkage))).orElse(problem);
  }

  @Override
  public Footprint footprint(Problem problem) {
    Footprint inner = learner.footprint(problem);
    return new Footprint(
        inner.bytes() + 2L * Double.BYTES * problem.rows() * problem.variables(), inner.settings());
  }

  @Override
  public boolean takesInputs() {
    return learner.takesInputs();
  }
}
