package org.rafda.statespace;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Forcing;
import org.rafda.api.Workers;
import org.rafda.api.statespace.Dynamics;

/**
 * The filter along a segment, with the model linearised about the segment's rows, a batch at a
 * time. That eliminates the states from the Gauss-Newton equations in time linear in its length.
 *
 * <p>The filter takes its steps in turn, but the batches do not depend on it. So while one thread
 * filters a batch, a second may linearise the next, and a third finish with the one before.
 */
public final class ForwardPass {
  /** Whoever the pass is for. */
  public interface Follower {
    /** Returns room for what a step finds. */
    FilterStep room(int step);

    /** Follows a step, which was a point in the batch of a model. */
    default void follow(Dynamics model, int point) {}

    /** Finishes with a batch, counted from 0, perhaps while another thread follows the next. */
    default void finish(int batch) {}
  }

  /** A model, and the states at which it was last linearised. */
  private final class Batch {
    final Dynamics model;
    final double[][] about;
    final Forcing forcing;
    double[][] next = {};

    Batch(Dynamics model) {
      this.model = model;
      about = new double[model.dimension()][model.points()];
      forcing = Forcing.of(model.points());
    }

    void linearise(int batch) {
      for (int p = 0; p < points; p++) {
        int step = Math.min(batch * points + p, steps - 1);
        segment.gather(step, about, p);
        forcing.set(p, segment.observed(), window + step);
      }
      next = model.linearise(about, forcing);
    }

    void filter(int batch, Follower follower, InnovationSums sums) {
      for (int p = 0, step = batch * points; p < points && step < steps; p++, step++) {
        FilterStep found = follower.room(step);
        filter.forecast(model, about, next, p, forcing.length(p), found);
        filter.analyse(segment.observed(), window + step, found);
        sums.add(found);
        follower.follow(model, p);
      }
    }
  }

  private final Segment segment;
  private final ExtendedKalmanFilter filter;
  private final int window;
  private final int points;
  private final int steps;
  private Batch current;
  private @Nullable Batch spare;

  /** The last batch that has been filtered, and the last that has been linearised. */
  private volatile int filtered = -1;

  private int linearised = -1;

  /** Starts from the first window of a segment. */
  public ForwardPass(Dynamics model, Segment segment, Noise noise) {
    this.segment = segment;
    window = model.window();
    points = model.points();
    steps = segment.steps(window);
    current = new Batch(model);
    filter = new ExtendedKalmanFilter(model, noise);
    filter.start(
        segment.observed(),
        Matrices.joined(Arrays.copyOf(segment.rows(), window)),
        i -> segment.variances()[i % model.width()]);
  }

  /** Returns the filter, as the last step left it. */
  public ExtendedKalmanFilter filter() {
    return filter;
  }

  /** Takes every step, and adds its innovation to the sums. */
  public void run(Follower follower, InnovationSums sums, Workers workers) {
    int batches = (steps + points - 1) / points;
    for (int b = 0; b < batches; b++) {
      int batch = b;
      if (linearised < batch) {
        current.linearise(batch);
      }
      Batch ready = current;
      workers.forEach(
          3,
          task -> {
            if (task == 0) {
              ready.filter(batch, follower, sums);
              filtered = batch;
            } else if (task == 1 && batch + 1 < batches) {
              lineariseAhead(batch + 1);
            } else if (task == 2 && batch > 0) {
              follower.finish(batch - 1);
            }
          });
    }
    if (batches > 0) {
      follower.finish(batches - 1);
    }
  }

  /** Uses the model's twin, if it has one and the filter is still reading the model itself. */
  private void lineariseAhead(int batch) {
    if (filtered == batch - 1) {
      return;
    }
    Batch ahead = spare != null ? spare : current.model.twin().map(Batch::new).orElse(null);
    if (ahead != null) {
      ahead.linearise(batch);
      ahead.model.prepareDerivatives();
      spare = current;
      current = ahead;
      linearised = batch;
    }
  }
}
