package org.rafda.engine.internal.model;

import java.util.List;
import java.util.OptionalDouble;
import org.rafda.api.model.Surrogate;
import org.rafda.engine.internal.words.Words;

/**
 * What to forecast.
 *
 * @param origins the numbers of rows after which to forecast; none for the last row
 * @param every the time between the rows of a forecast; empty for the model's step
 * @param count the members behind a band, or the paths; otherwise 1
 */
public record ForecastRequest(
    int steps, List<Integer> origins, OptionalDouble every, Mode mode, int count) {
  private static final long MOST_VALUES = 100_000_000;

  /** What is wanted beside the best forecast, or in its place. */
  public enum Mode {
    BEST,
    RAW_START,
    BAND,
    PATHS
  }

  /** Refuses what no model could give. */
  public ForecastRequest {
    if (steps < 1) {
      throw Words.refusal("the number of steps must be at least 1, not %s", steps);
    } else if (mode == Mode.BAND && count < 2) {
      throw Words.refusal("--members must be at least 2, not %s.", count);
    } else if (count < 1) {
      throw Words.refusal("--paths must be at least 1, not %s.", count);
    }
  }

  /** Returns the members or paths to draw. Fewer than ten do not reach a band's percentiles. */
  int drawn() {
    return mode == Mode.BAND ? Math.max(count, 10) : count;
  }

  void requireRoom(Surrogate surrogate) {
    if (drawn() * ((double) steps * surrogate.variables() + surrogate.dimension()) > MOST_VALUES) {
      throw Words.refusal(
          "one forecast may hold %s values, which this is over; ask for fewer steps or members",
          MOST_VALUES);
    }
  }

  /** Returns this request in a mode, unless it has another. */
  public ForecastRequest in(Mode wanted, int number) {
    if (mode != Mode.BEST && mode != wanted) {
      throw Words.refusal(
          "give only one of --members, --paths and --raw-start: each starts its forecasts in its own way.");
    }
    return new ForecastRequest(steps, origins, every, wanted, number);
  }
}
