package org.rafda.standard.internal.metrics;

import jakarta.inject.Inject;
import java.util.List;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.standard.internal.systems.Separation;

/** The surrogate's own largest Lyapunov exponent, from the separation of twin free runs. */
public final class LyapunovExponent implements Metric {
  /** How much to average over. */
  public record Settings(
      @Setting(help = "The number of steps in each run", defaultValue = "10000", min = 10)
          int steps,
      @Setting(help = "The number of runs", defaultValue = "4", min = 1, max = 100_000)
          int starts) {}

  private final Settings settings;

  /** Creates the metric. */
  @Inject
  public LyapunovExponent(Settings settings) {
    this.settings = settings;
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    return List.of(Score.of(measure(evaluation)));
  }

  /** Returns the exponent in inverse model time, or NaN if a run blows up. */
  double measure(Evaluation evaluation) {
    return evaluation
        .sharedByMetrics()
        .get(
            "lyapunov-exponent " + settings,
            Double.class,
            () -> {
              List<double[]> starts = Runs.starts(Runs.stretches(evaluation, settings.starts(), 1));
              double growth =
                  Separation.perCall(
                      evaluation.surrogate().propagator(2 * starts.size()),
                      Runs.batch(starts),
                      settings.steps(),
                      evaluation.random().stream("lyapunov-twins"));
              return growth / evaluation.problem().interval();
            });
  }

  @Override
  public String unit() {
    return "per time unit";
  }
}
