package org.rafda.engine.internal.study.result;

import java.util.List;
import java.util.Set;

/**
 * What a study compares.
 *
 * @param sweep the swept paths; those in one inner list move together and make one axis
 * @param variants every method at every point: by method, then with the last axis moving fastest
 * @param metrics the metrics, in the study's order
 * @param realisations the number of trials of each variant
 * @param unlike the variants that are scored on other variables than the first method at their
 *     point
 */
public record Layout(
    List<List<String>> sweep,
    List<Variant> variants,
    List<Measure> metrics,
    int realisations,
    Set<Variant> unlike) {
  /** Copies the lists. */
  public Layout {
    sweep = sweep.stream().map(List::copyOf).toList();
    variants = List.copyOf(variants);
    metrics = List.copyOf(metrics);
    unlike = Set.copyOf(unlike);
  }

  /** Returns the swept paths in the order of {@link Variant#swept}. */
  public List<String> paths() {
    return sweep.stream().flatMap(List::stream).toList();
  }

  /** Returns the methods' names. Differences are from the first. */
  public List<String> methods() {
    return variants.stream().map(Variant::method).distinct().toList();
  }

  /** Returns words that tell a variant from the others, such as {@code lr, features.size=100}. */
  public String describe(Variant variant) {
    StringBuilder words = new StringBuilder(variant.method());
    List<String> paths = paths();
    for (int i = 0; i < paths.size(); i++) {
      words.append(", ").append(paths.get(i)).append('=').append(variant.swept().get(i));
    }
    return words.toString();
  }
}
