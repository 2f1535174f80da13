package org.rafda.engine.internal.study.trial;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The few values that were used last. Make them cheap to create: threads queue for that. */
final class Recent<K, V> {
  private final Map<K, V> values = new LinkedHashMap<>();
  private final int capacity;

  Recent(int capacity) {
    this.capacity = capacity;
  }

  synchronized V get(K key, Supplier<V> creation) {
    V known = values.remove(key);
    V value = known == null ? creation.get() : known;
    values.put(key, value);
    if (values.size() > capacity) {
      values.remove(values.keySet().iterator().next());
    }
    return value;
  }
}
