package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.scoring.Clock;
import org.rafda.statespace.scoring.Runs;
import org.rafda.statespace.series.Bins;
import org.rafda.statespace.series.Columns;

/** The fraction of long free runs in which every variable stays near its true range throughout. */
public final class Bounded extends LongRunMetric {
  /** How long to run, and how far a run may stray. */
  public record Settings(
      @Setting(help = "The number of steps in each run", defaultValue = "10000", min = 1) int steps,
      @Setting(help = "The number of runs", defaultValue = "4", min = 1, max = 100_000) int starts,
      @Setting(
              help = "How far a variable may leave its true range, as a fraction of that range",
              defaultValue = "0.5",
              min = 0)
          double margin) {}

  private final Settings settings;

  @Inject
  Bounded(Settings settings, Optional<DynamicalSystem> system) {
    super("bounded", settings.starts(), problem -> settings.steps(), system);
    this.settings = settings;
  }

  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(1);
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    Columns truth = Columns.of(Runs.truths(Clock.of(system).survey(evaluation)));
    List<HeldOut> segments = Runs.heldOut(evaluation, settings.starts(), 1);
    Runs runs = Runs.from(evaluation, segments);
    BitSet strayed = new BitSet();
    for (int step = 0; step < settings.steps() && strayed.cardinality() < segments.size(); step++) {
      runs.advance();
      for (int v = 0; v < evaluation.surrogate().variables(); v++) {
        double margin = settings.margin() * (truth.maxima()[v] - truth.minima()[v]);
        Bins allowed = new Bins(truth.minima()[v] - margin, truth.maxima()[v] + margin, 1);
        for (int run = 0; run < segments.size(); run++) {
          if (!allowed.contains(runs.value(run, v))) {
            strayed.set(run);
          }
        }
      }
    }
    return List.of(Score.of(1 - (double) strayed.cardinality() / segments.size()));
  }

  @Override
  public List<Score> scoreFailure(Problem problem) {
    return List.of(Score.of(0));
  }

  @Override
  public String unit() {
    return "fraction of runs";
  }
}
