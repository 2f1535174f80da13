package org.rafda.engine.internal.study.trial;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.rafda.api.model.SharedWork;

/**
 * What methods with the same series, features and model form have computed. Every user of a result
 * is charged the time that it took, so that a method's timing does not depend on its neighbours.
 */
final class SharedResults {
  private final Map<String, Slot> slots = new ConcurrentHashMap<>();

  SharedWork chargedTo(Stopwatch watch) {
    return new SharedWork() {
      @Override
      public <T> T get(String key, Class<T> type, Supplier<T> computation) {
        long before = watch.nanoseconds();
        Timed result =
            slots
                .computeIfAbsent(type.getName() + " " + key, k -> new Slot())
                .get(computation, watch);
        watch.charge(result.nanoseconds() - (watch.nanoseconds() - before));
        return type.cast(result.value());
      }
    };
  }

  private record Timed(Object value, long nanoseconds) {}

  /** Holds its result softly: the memory estimate counts running trials alone. */
  private static final class Slot {
    private SoftReference<Timed> kept = new SoftReference<>(null);

    synchronized Timed get(Supplier<?> computation, Stopwatch watch) {
      Timed result = kept.get();
      if (result == null) {
        long before = watch.nanoseconds();
        Object value = computation.get();
        result = new Timed(value, watch.nanoseconds() - before);
        kept = new SoftReference<>(result);
      }
      return result;
    }
  }
}
