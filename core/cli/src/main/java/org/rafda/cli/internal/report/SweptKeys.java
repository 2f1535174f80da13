package org.rafda.cli.internal.report;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rafda.engine.Comparison;

/** The directions in which a study's points differ. */
final class SweptKeys {
  private static final int MOST_SHOWN = 3;

  private final List<Map<String, String>> points;
  private final List<SweptKey> keys;

  SweptKeys(Comparison results) {
    points = results.points();
    keys =
        results.sweep().stream()
            .map(paths -> new SweptKey(paths, points))
            .filter(key -> key.size() > 1)
            .toList();
  }

  /** Returns the keys that take more than one value. */
  List<SweptKey> keys() {
    return keys;
  }

  /** Returns where a point lies, as in {@code features.size = 100}; empty with no sweep. */
  String describe(Map<String, String> point) {
    return describe(point, 0);
  }

  /** Returns where a point lies along the keys after the first {@code free}. */
  String describe(Map<String, String> point, int free) {
    return keys.stream()
        .skip(free)
        .map(key -> key.describe(point))
        .collect(Collectors.joining(", "));
  }

  /** Returns the points that get figures of their own. */
  List<Map<String, String>> shownPoints() {
    return shownSlices(0).stream().map(slice -> slice.get(0)).toList();
  }

  /**
   * Returns groups of points within which only the first {@code free} keys vary. Of many groups,
   * only the first and the last are shown.
   */
  List<List<Map<String, String>>> shownSlices(int free) {
    Collection<List<Map<String, String>>> groups =
        points.stream()
            .collect(
                Collectors.groupingBy(
                    point -> describe(point, free), LinkedHashMap::new, Collectors.toList()))
            .values();
    List<List<Map<String, String>>> all = List.copyOf(groups);
    return all.size() <= MOST_SHOWN ? all : List.of(all.get(0), all.get(all.size() - 1));
  }
}
