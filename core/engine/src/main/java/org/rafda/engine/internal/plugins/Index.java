package org.rafda.engine.internal.plugins;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Plugin;

/**
 * What the plugins offer of one sort, by name. Only one third party may use a name. If the standard
 * plugin uses it too, the third party keeps it, so that a new release breaks no jar. It is
 * immutable.
 */
final class Index<T> {
  /** An item, and the plugin that offers it. */
  record Entry<T>(T item, LoadedPlugin owner) {}

  /** The entries with each title: a third party's before the standard plugin's. */
  private final Map<String, List<Entry<T>>> entries = new TreeMap<>();

  /**
   * Asks each plugin for its items.
   *
   * @param title an item's name in words, such as "the filter 'etkf'"
   * @throws InvalidInputException naming both plugins of every clash
   */
  static <T> Index<T> of(
      List<LoadedPlugin> plugins, Function<Plugin, List<T>> offer, Function<T, String> title) {
    return new Index<>(plugins, offer, title, true);
  }

  /** Throws if any two plugins, the standard one included, offer items with one title. */
  static <T> void requireUnique(
      List<LoadedPlugin> plugins, Function<Plugin, List<T>> offer, Function<T, String> title) {
    var unused = new Index<>(plugins, offer, title, false);
  }

  private Index(
      List<LoadedPlugin> plugins,
      Function<Plugin, List<T>> offer,
      Function<T, String> title,
      boolean standardGivesWay) {
    List<String> clashes = new ArrayList<>();
    for (LoadedPlugin plugin : plugins) {
      for (T item : plugin.ask(offer.andThen(List::copyOf))) {
        List<Entry<T>> sharing =
            entries.computeIfAbsent(title.apply(item), it -> new ArrayList<>());
        sharing.stream()
            .map(Entry::owner)
            .filter(other -> !standardGivesWay || other.isStandard() == plugin.isStandard())
            .findFirst()
            .map(
                other ->
                    title.apply(item)
                        + " is in both "
                        + other.describe()
                        + " and "
                        + plugin.describe()
                        + "; remove or rename one")
            .ifPresent(clashes::add);
        sharing.add(plugin.isStandard() ? sharing.size() : 0, new Entry<>(item, plugin));
      }
    }
    if (!clashes.isEmpty()) {
      throw new InvalidInputException(String.join("\n", clashes));
    }
  }

  /** Returns every item, in order of title. */
  List<T> items() {
    return entries.values().stream().flatMap(List::stream).map(Entry::item).toList();
  }

  /** Returns the entries with a title. The first is the one that the title selects. */
  List<Entry<T>> titled(String title) {
    return entries.getOrDefault(title, List.of());
  }
}
