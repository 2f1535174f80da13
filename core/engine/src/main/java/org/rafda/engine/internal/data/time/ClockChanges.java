package org.rafda.engine.internal.data.time;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/** Undoes summer time in local times that repeat an hour just when some time zone does. */
final class ClockChanges {
  private ClockChanges() {}

  /** Returns seconds on a steady clock, or {@code local} itself if no zone explains it. */
  static double[] undone(double[] local, Trials trials, Consumer<String> warnings) {
    Steps steps = trials.steps(local);
    double step = steps.usual();
    // The first row that is an hour earlier than the usual step would make it.
    BiPredicate<int[], Integer> early =
        (rows, i) -> Math.abs(local[rows[i]] - local[rows[i - 1]] - step + 3600) < step / 2;
    OptionalInt repeat = trials.where(early).findFirst();
    if (repeat.isEmpty()) {
      return local;
    }
    LocalDateTime when = CalendarClock.moment(local[repeat.getAsInt()]);
    double[] best = local;
    double evenest = steps.even(Steps.TOLERANCE);
    Set<ZoneRules> tried = new HashSet<>();
    for (String zone : new TreeSet<>(ZoneId.getAvailableZoneIds())) {
      ZoneRules rules = ZoneId.of(zone).getRules();
      if (rules.getValidOffsets(when).size() == 2 && tried.add(rules) && evenest < 1) {
        double[] steady = inZone(local, trials, rules);
        double even = trials.steps(steady).even(Steps.TOLERANCE);
        best = even > evenest ? steady : best;
        evenest = Math.max(even, evenest);
      }
    }
    if (evenest > steps.even(Steps.TOLERANCE)) {
      warnings.accept(
          "the hour of %s comes twice, which is read as a clock change at the end of summer time."
              .formatted(when));
    }
    return best;
  }

  /** A time that comes twice is the earlier one, unless that has passed. */
  private static double[] inZone(double[] local, Trials trials, ZoneRules rules) {
    double[] steady = local.clone();
    for (int[] rows : trials.groups()) {
      double previous = Double.NEGATIVE_INFINITY;
      for (int row : Arrays.stream(rows).filter(n -> !Double.isNaN(local[n])).toArray()) {
        LocalDateTime moment = CalendarClock.moment(local[row]);
        steady[row] -= rules.getOffset(moment).getTotalSeconds();
        ZoneOffsetTransition change = steady[row] <= previous ? rules.getTransition(moment) : null;
        if (change != null) {
          steady[row] = local[row] - change.getOffsetAfter().getTotalSeconds();
        }
        previous = steady[row];
      }
    }
    return steady;
  }
}
