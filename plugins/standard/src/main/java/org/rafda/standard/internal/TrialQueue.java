package org.rafda.standard.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.run.Trial;

/**
 * Deals trials to lanes. A lane keeps to its own realisation while there are others to take, so
 * that it finds shared work done and never waits for another lane to do it.
 */
final class TrialQueue {
  private final Deque<Deque<Trial>> untouched;
  private final Map<Integer, Deque<Trial>> byLane = new LinkedHashMap<>();

  TrialQueue(List<Trial> trials) {
    Map<Integer, Deque<Trial>> byRealisation = new LinkedHashMap<>();
    trials.forEach(
        trial ->
            byRealisation.computeIfAbsent(trial.realisation(), r -> new ArrayDeque<>()).add(trial));
    untouched = new ArrayDeque<>(byRealisation.values());
  }

  /** Returns a lane's next trial, or nothing once all are taken. */
  synchronized Optional<Trial> next(int lane) {
    Deque<Trial> own = byLane.getOrDefault(lane, new ArrayDeque<>());
    if (own.isEmpty() && !untouched.isEmpty()) {
      own = untouched.remove();
      byLane.put(lane, own);
    }
    if (!own.isEmpty()) {
      return Optional.of(own.remove());
    }
    return byLane.values().stream()
        .filter(other -> !other.isEmpty())
        .findFirst()
        .map(Deque::removeLast);
  }

  /** Drops the trials that no lane has taken. */
  synchronized void clear() {
    untouched.clear();
    byLane.clear();
  }
}
