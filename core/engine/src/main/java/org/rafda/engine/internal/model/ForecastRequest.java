package org.rafda.engine.internal.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Surrogate;

/**
 * What to forecast.
 *
 * @param origins the numbers of rows after which to forecast; none for the last row
 * @param every the time between the rows of a forecast; empty for the model's step
 * @param members the size of the ensemble, if a band is wanted
 * @param paths the number of paths, if those are wanted
 * @param raw whether to start from the last rows exactly as measured
 */
public record ForecastRequest(
    int steps,
    List<Integer> origins,
    OptionalDouble every,
    OptionalInt members,
    OptionalInt paths,
    boolean raw) {
  private static final long MOST_VALUES = 100_000_000;

  /** Refuses what no model could give. */
  public ForecastRequest {
    require(steps >= 1, "the number of steps must be at least 1, not " + steps);
    require(
        !raw || members.isEmpty(),
        "--members draws the start from its uncertainty, so it does not go with --raw-start.");
    members.ifPresent(
        count -> require(count >= 2, "--members must be at least 2, not " + count + "."));
    paths.ifPresent(count -> require(count >= 1, "--paths must be at least 1, not " + count + "."));
    require(
        paths.isEmpty() || (!raw && members.isEmpty()),
        "--paths draws its own starts and prints no band, so it goes with neither --raw-start nor --members.");
  }

  /** Returns the members that are drawn for a band. Fewer than ten do not reach its percentiles. */
  int drawnMembers() {
    return members.isPresent() ? Math.max(members.getAsInt(), 10) : 0;
  }

  /** Refuses a forecast that is too large to hold. */
  void requireRoom(Surrogate surrogate) {
    double values = (double) steps * surrogate.variables() + surrogate.dimension();
    require(
        Math.max(drawnMembers(), paths.orElse(1)) * values <= MOST_VALUES,
        "one forecast may hold "
            + MOST_VALUES
            + " values, which this is over; ask for fewer steps or members");
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new InvalidInputException(otherwise);
    }
  }
}
