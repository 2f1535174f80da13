package org.rafda.engine.internal.study.trial;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rafda.api.model.SharedWork;

/**
 * What methods with the same series, features and model form have computed. Every user of a result
 * is charged the time that it took, so that a method's timing does not depend on its neighbours.
 */
final class SharedResults {
  private final Map<String, Slot> slots = new ConcurrentHashMap<>();

  /** Returns the results under each key, of which only the few that were used last are kept. */
  static Function<Object, SharedResults> recent(int capacity) {
    CacheBuilder<Object, Object> lastUsed =
        CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(capacity);
    return lastUsed.build(CacheLoader.from(SharedResults::new))::getUnchecked;
  }

  SharedWork chargedTo(Stopwatch watch) {
    return new SharedWork() {
      @Override
      public <T> T get(String key, Class<T> type, Supplier<T> computation) {
        long before = watch.nanoseconds();
        Slot slot = slots.computeIfAbsent(type.getName() + " " + key, k -> new Slot());
        Timed result = slot.get(computation, watch);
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
