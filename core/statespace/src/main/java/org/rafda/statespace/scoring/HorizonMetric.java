package org.rafda.statespace.scoring;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.api.report.Findings;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.series.Rows;

/** The mean time for which forecasts from held-out starts stay good, by some criterion. */
public abstract class HorizonMetric implements Metric {
  /** When a forecast has failed, and how many are made. */
  public record Settings(
      @Setting(
              help = "The normalised squared error at which a forecast has failed",
              defaultValue = "0.05",
              above = 0)
          double threshold,
      @Setting(
              help = "The number of forecasts to average",
              defaultValue = "20",
              min = 1,
              max = 100_000)
          int starts,
      @Setting(
              help =
                  "The longest time to follow a forecast, in the metric's unit; by default 40 Lyapunov times, or else 4000 steps",
              above = 0)
          Optional<Double> limit,
      @Setting(
              help = "The Lyapunov exponent that sets the unit of time; by default the system's",
              above = 0)
          Optional<Double> lyapunovExponent) {}

  /** Says whether a forecast is still good. */
  @FunctionalInterface
  protected interface Criterion {
    /** Judges one run against a row of the truth that has at least one value. */
    boolean holds(Runs forecasts, int run, Series truth, int row);
  }

  // All three are in Lyapunov times.
  private static final int FIRST_STAGE = 5;
  private static final int PICTURED = 10;
  private static final int DEFAULT_LIMIT = 40;

  private final Settings settings;
  private final Optional<DynamicalSystem> system;

  /** Takes the system, if there is one, for its Lyapunov exponent. */
  protected HorizonMetric(Settings settings, Optional<DynamicalSystem> system) {
    this.settings = settings;
    this.system = system;
  }

  /** Returns the test that a forecast's error is within the threshold. */
  protected abstract Criterion criterion(Evaluation evaluation, Clock clock, double threshold);

  @Override
  public final OptionalDouble ideal() {
    return OptionalDouble.of(Double.POSITIVE_INFINITY);
  }

  @Override
  public final List<Score> score(Evaluation evaluation) {
    Problem problem = evaluation.problem();
    Clock clock = clock();
    Findings findings = evaluation.findings();
    int[] steps = lastGoodSteps(evaluation, criterion(evaluation, clock, settings.threshold()));
    if (Arrays.stream(steps).anyMatch(lasted -> lasted == limit(problem))) {
      findings.note(
          "Some forecasts were still good at the metric's limit, and count as lasting that long.");
    }
    if (findings.wanted()) {
      ForecastPictures.draw(evaluation, clock, clock.stepsOfGrowth(PICTURED, problem));
    }
    return List.of(Score.of(clock.tick(problem) * Arrays.stream(steps).average().orElseThrow()));
  }

  /**
   * The starts run as one batch, in stages that double in length. Each stage takes only the
   * survivors of the last, so neither the truth nor the model runs much longer than it must.
   */
  private int[] lastGoodSteps(Evaluation evaluation, Criterion criterion) {
    int limit = limit(evaluation.problem());
    int end = Math.min(clock().stepsOfGrowth(FIRST_STAGE, evaluation.problem()), limit);
    double[][] states = Runs.starts(Runs.heldOut(evaluation, settings.starts(), end));
    int[] lasted = new int[states[0].length];
    int[] alive = IntStream.range(0, lasted.length).toArray();
    for (int step = 1; step <= limit && alive.length > 0; end = (int) Math.min(2L * end, limit)) {
      List<HeldOut> segments = evaluation.heldOut(settings.starts(), end);
      Runs runs = new Runs(evaluation.surrogate(), states, 1);
      BitSet good = new BitSet();
      for (good.set(0, alive.length); step <= end && !good.isEmpty(); step++) {
        runs.advance();
        for (int run = good.nextSetBit(0); run >= 0; run = good.nextSetBit(run + 1)) {
          Series truth = segments.get(alive[run]).truth();
          // An empty row neither ends a forecast nor lengthens it.
          if (step >= truth.rows() || Rows.hasValue(truth, step)) {
            good.set(run, step < truth.rows() && criterion.holds(runs, run, truth, step));
            lasted[alive[run]] = good.get(run) ? step : lasted[alive[run]];
          }
        }
      }
      int[] before = alive;
      alive = good.stream().map(run -> before[run]).toArray();
      Arrays.setAll(states, i -> good.stream().mapToDouble(run -> states[i][run]).toArray());
    }
    return lasted;
  }

  @Override
  public final List<Score> scoreFailure(Problem problem) {
    return List.of(Score.of(0));
  }

  @Override
  public final String unit() {
    return clock().unit();
  }

  private Clock clock() {
    Optional<Double> given = settings.lyapunovExponent();
    return given.isPresent() ? new Clock(OptionalDouble.of(given.get())) : Clock.of(system);
  }

  @Override
  public final Stretches stretches(Problem problem) {
    // A higher limit is seldom reached, and truth is simulated only as far as forecasts last.
    return new Stretches(
        settings.starts(), Math.min(clock().stepsOfGrowth(DEFAULT_LIMIT, problem), limit(problem)));
  }

  /** Returns the most steps for which a forecast is followed. */
  private int limit(Problem problem) {
    int usual = clock().stepsOfGrowth(DEFAULT_LIMIT, problem);
    return settings.limit().map(time -> clock().steps(time, problem)).orElse(usual);
  }
}
