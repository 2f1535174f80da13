package org.rafda.engine.internal.plugins;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Plugin;

/** What the plugins offer of one sort, by a name that only one of them may use. It is immutable. */
final class Index<T> {
  private record Entry<T>(T item, LoadedPlugin owner) {}

  private final Map<String, Entry<T>> entries = new TreeMap<>();

  /**
   * Asks each plugin for its items.
   *
   * @param title an item's unique name in words, such as "the filter 'etkf'"
   * @throws InvalidInputException naming both plugins of every clash
   */
  Index(List<LoadedPlugin> plugins, Function<Plugin, List<T>> offer, Function<T, String> title) {
    List<String> clashes = new ArrayList<>();
    for (LoadedPlugin plugin : plugins) {
      for (T item : plugin.ask(offer.andThen(List::copyOf))) {
        Entry<T> first = entries.putIfAbsent(title.apply(item), new Entry<>(item, plugin));
        if (first != null) {
          clashes.add(
              title.apply(item)
                  + " is in both "
                  + first.owner().describe()
                  + " and "
                  + plugin.describe()
                  + "; remove or rename one");
        }
      }
    }
    if (!clashes.isEmpty()) {
      throw new InvalidInputException(String.join("\n", clashes));
    }
  }

  List<T> items() {
    return entries.values().stream().map(Entry::item).toList();
  }

  Optional<T> item(String title) {
    return Optional.ofNullable(entries.get(title)).map(Entry::item);
  }

  Optional<LoadedPlugin> owner(String title) {
    return Optional.ofNullable(entries.get(title)).map(Entry::owner);
  }
}
