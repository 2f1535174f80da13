package org.rafda.engine.internal.study.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  /** Returns the swept paths in the order of {@link Variant#swept}. */
  public List<String> paths() {
    return sweep.stream().flatMap(List::stream).toList();
  }

  /** Returns the methods' names. Differences are from the first. */
  public List<String> methods() {
    return variants.stream().map(Variant::method).distinct().toList();
  }

  /** Returns the value of each swept path at a variant's point. */
  public Map<String, String> point(Variant variant) {
    Map<String, String> values = new LinkedHashMap<>();
    paths().forEach(path -> values.put(path, variant.swept().get(values.size())));
    return Collections.unmodifiableMap(values);
  }

  /** Returns words that tell a variant from the others, such as {@code lr, features.size=100}. */
  public String describe(Variant variant) {
    StringBuilder words = new StringBuilder(variant.method());
    point(variant).forEach((path, value) -> words.append(", " + path + "=" + value));
    return words.toString();
  }
}
