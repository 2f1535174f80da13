package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.rafda.engine.internal.study.result.Layout;
import org.rafda.engine.internal.study.result.Variant;

/** The directions in which a study's variants differ, beside their method. */
final class SweptKeys {
  private static final int MOST_SHOWN = 3;

  private final List<Variant> variants;
  private final List<SweptKey> keys = new ArrayList<>();

  SweptKeys(Layout layout) {
    variants = layout.variants();
    int column = 0;
    for (List<String> paths : layout.sweep()) {
      SweptKey key = new SweptKey(paths, column, variants);
      if (key.size() > 1) {
        keys.add(key);
      }
      column += paths.size();
    }
  }

  /** Returns the keys that take more than one value. */
  List<SweptKey> keys() {
    return List.copyOf(keys);
  }

  /** Returns where a variant lies, as in {@code features.size = 100}; empty with no sweep. */
  String describe(Variant variant) {
    return describe(variant, 0);
  }

  /** Returns where a variant lies along the keys after the first {@code free}. */
  String describe(Variant variant, int free) {
    return keys.stream()
        .skip(free)
        .map(key -> key.describe(variant))
        .collect(Collectors.joining(", "));
  }

  /** Returns the methods at each point that gets figures of its own. */
  List<List<Variant>> shownPoints() {
    return shownSlices(0);
  }

  /**
   * Returns groups of variants within which only the method and the first {@code free} keys vary.
   * Of many groups, only the first and the last are shown.
   */
  List<List<Variant>> shownSlices(int free) {
    Collection<List<Variant>> groups =
        variants.stream()
            .collect(
                Collectors.groupingBy(
                    variant -> describe(variant, free), LinkedHashMap::new, Collectors.toList()))
            .values();
    List<List<Variant>> all = List.copyOf(groups);
    return all.size() <= MOST_SHOWN ? all : List.of(all.get(0), all.get(all.size() - 1));
  }
}
