package org.rafda.statespace;

import java.util.List;
import org.rafda.api.Forcing;
import org.rafda.api.Series;

/** The steps that a batch of forecasts is to take. */
@FunctionalInterface
public interface TrajectoryForcing {
  /** Sets the forcing of a step, counted from 0. */
  void set(Forcing forcing, int step);

  /** Returns the trajectory of each point along its own series, from the first row on. */
  static TrajectoryForcing along(List<Series> futures) {
    return (forcing, step) -> {
      for (int p = 0; p < futures.size(); p++) {
        forcing.set(p, futures.get(p), step + 1);
      }
    };
  }

  /** Returns the first steps of this trajectory, and then another. */
  default TrajectoryForcing then(int steps, TrajectoryForcing next) {
    return (forcing, step) ->
        (step < steps ? this : next).set(forcing, step < steps ? step : step - steps);
  }
}
