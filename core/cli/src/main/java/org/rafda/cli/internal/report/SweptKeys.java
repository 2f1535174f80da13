package org.rafda.cli.internal.report;

import com.google.common.collect.Multimaps;
import java.util.List;
import java.util.Map;
import org.rafda.engine.Comparison;

/**
 * The directions in which a study's points differ.
 *
 * @param keys those that take more than one value
 */
record SweptKeys(List<Map<String, String>> points, List<SweptKey> keys) {
  private static final int MOST_SHOWN = 3;

  SweptKeys(Comparison results) {
    this(
        results.points(),
        results.sweep().stream()
            .map(paths -> new SweptKey(paths, results.points()))
            .filter(key -> key.size() > 1)
            .toList());
  }

  /** Returns where a point lies along the keys after the first {@code free}, as in "b = 4". */
  String describe(Map<String, String> point, int free) {
    return String.join(", ", keys.stream().skip(free).map(key -> key.describe(point)).toList());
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
    var groups = Multimaps.asMap(Multimaps.index(points, point -> describe(point, free)));
    List<List<Map<String, String>>> all = List.copyOf(groups.values());
    return all.size() <= MOST_SHOWN ? all : List.of(all.get(0), all.get(all.size() - 1));
  }
}
