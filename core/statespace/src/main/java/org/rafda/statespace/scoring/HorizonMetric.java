package org.rafda.statespace.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;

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
  protected abstract Horizons.Criterion criterion(
      Evaluation evaluation, Clock clock, double threshold);

  @Override
  public final OptionalDouble ideal() {
    return OptionalDouble.of(Double.POSITIVE_INFINITY);
  }

  @Override
  public final List<Score> score(Evaluation evaluation) {
    Problem problem = evaluation.problem();
    Clock clock = clock();
    int limit = limit(problem);
    int[] steps =
        Horizons.of(
            evaluation,
            criterion(evaluation, clock, settings.threshold()),
            settings.starts(),
            clock.stepsOfGrowth(FIRST_STAGE, problem),
            limit);
    if (Arrays.stream(steps).anyMatch(lasted -> lasted == limit)) {
      evaluation
          .findings()
          .note(
              "Some forecasts were still good at the metric's limit, and count as lasting that long.");
    }
    if (evaluation.findings().wanted()) {
      ForecastPictures.draw(evaluation, clock, clock.stepsOfGrowth(PICTURED, problem));
    }
    return List.of(Score.of(clock.tick(problem) * Arrays.stream(steps).average().orElseThrow()));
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
    return settings
        .lyapunovExponent()
        .map(OptionalDouble::of)
        .map(Clock::new)
        .orElseGet(() -> Clock.of(system));
  }

  @Override
  public final Stretches stretches(Problem problem) {
    // A higher limit is seldom reached, and truth is simulated only as far as forecasts last.
    return new Stretches(
        settings.starts(), Math.min(clock().stepsOfGrowth(DEFAULT_LIMIT, problem), limit(problem)));
  }

  /** Returns the most steps for which a forecast is followed. */
  private int limit(Problem problem) {
    return settings
        .limit()
        .map(time -> clock().steps(time, problem))
        .orElse(clock().stepsOfGrowth(DEFAULT_LIMIT, problem));
  }
}
