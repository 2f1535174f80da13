package org.rafda.engine.internal.study.truth;

import java.util.HashMap;
import java.util.Map;
import org.rafda.api.Series;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.engine.internal.settings.Spacing;

/** One realisation's clean trajectories. Each is simulated once, however methods observe it. */
final class Truth {
  /** The rows kept before an origin. Models with windows up to this long meet the same origins. */
  static final int HISTORY = 256;

  /** The purpose of the trajectory that estimators are given. Its whole state is recorded. */
  static final String ASSIMILATION = "assimilation";

  private final DynamicalSystem system;
  private final double interval;
  private final Draws draws;
  private final Map<Batch, Trajectories> batches = new HashMap<>();

  private record Batch(Draw draw, String purpose, int count, int history) {}

  /** Prepares to sample a system every {@code interval}. Nothing is simulated yet. */
  Truth(DynamicalSystem system, double interval, Draws draws) {
    this.system = system;
    this.interval = interval;
    this.draws = draws;
  }

  Draws draws() {
    return draws;
  }

  /** Returns the trajectory behind the training series. */
  Series training(int steps, Spacing spacing) {
    Trajectories even = simulate(new Batch(Draw.TRUTH, "truth", 1, 0));
    if (spacing == Spacing.EVEN) {
      return even.upTo(steps).get(0);
    }
    double[] times = spacing.times(steps + 1, interval, draws.source(Draw.NOISE).stream("times"));
    return Trajectories.at(
            times, system, even.stateAtOrigin(0), draws.source(Draw.TRUTH).stream("uneven"))
        .withInterval(interval);
  }

  Trajectories validation(String purpose, int count, int window) {
    return simulate(new Batch(Draw.VALIDATION, purpose, count, Math.max(HISTORY, window - 1)));
  }

  private synchronized Trajectories simulate(Batch batch) {
    return batches.computeIfAbsent(
        batch,
        b ->
            new Trajectories(
                system,
                interval,
                b.count(),
                b.history(),
                b.purpose().equals(ASSIMILATION),
                draws.source(b.draw()).stream(b.purpose())));
  }
}
