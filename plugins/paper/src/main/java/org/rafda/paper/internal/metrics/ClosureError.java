package org.rafda.paper.internal.metrics;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.api.system.Tendency;
import org.rafda.numerics.Dense;
import org.rafda.paper.internal.forms.ResolvedPart;
import org.rafda.statespace.scoring.Runs;
import org.rafda.statespace.series.Bins;

/**
 * The distance between the closure curves of the model and of the truth, both of which go to the
 * report. Each is read off trajectories, so it serves any surrogate, given a short interval.
 */
public record ClosureError(Settings settings, Optional<DynamicalSystem> system) implements Metric {
  /** How much to average over. */
  public record Settings(
      @Setting(
              help = "The number of steps in each run",
              defaultValue = "10000",
              min = 1,
              max = 1_000_000)
          int steps,
      @Setting(help = "The number of runs", defaultValue = "20", min = 1, max = 10_000)
          int starts) {}

  private static final Axes AXES = Axes.of("Closure", "resolved variable X", "unresolved tendency");
  private static final int BINS = 30;

  @Inject
  public ClosureError {}

  @Override
  public void check(Problem problem, Objections objections) {
    new ResolvedPart(system).check("closure-error", problem, objections);
  }

  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    List<HeldOut> segments = Runs.heldOut(evaluation, settings.starts(), settings.steps());
    DoubleStream values =
        Runs.truths(segments).stream()
            .flatMapToDouble(rows -> Arrays.stream(rows.state(rows.rows() - 1, rows.rows())));
    Bins bins = Bins.around(values.filter(Double::isFinite).summaryStatistics(), 0, BINS);
    Tendency resolved = new ResolvedPart(system).tendency();
    double interval = evaluation.problem().interval();
    ClosureCurve actual = new ClosureCurve(resolved, bins, interval);
    ClosureCurve modelled = new ClosureCurve(resolved, bins, interval);
    Runs runs = Runs.from(evaluation, segments);
    for (int step = 1; step <= settings.steps(); step++) {
      double[][] previous = step == 1 ? rows(segments, 0) : Dense.copy(runs.values());
      runs.advance();
      actual.add(rows(segments, step - 1), rows(segments, step));
      modelled.add(previous, runs.values());
    }
    evaluation.findings().add(Curve.reference(AXES, "truth", bins.centres(), actual.values()));
    evaluation.findings().add(Curve.of(AXES, "", bins.centres(), modelled.values()));
    return List.of(
        Score.of(Dense.isFinite(runs.values()) ? actual.distanceTo(modelled) : Double.NaN));
  }

  private static double[][] rows(List<HeldOut> segments, int row) {
    return Runs.batch(segments.stream().map(segment -> segment.truth().row(row)).toList());
  }

  @Override
  public Stretches stretches(Problem problem) {
    return new Stretches(settings.starts(), settings.steps());
  }
}
