package org.rafda.engine.internal.study.plan;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Sequence;

/**
 * Writes defaults into a study without changing what it means. A default goes in only where every
 * variant that would see it has that same default, so it can never hide a swept value.
 */
final class FilledDefaults {
  /** What one variant was given at some path, and what that came to. */
  private record Use(Optional<Node> given, Optional<Node> resolved) {}

  private FilledDefaults() {}

  /**
   * Fills in the top of a study, and then what is left for each method.
   *
   * @param expand gives a study's variants, in the order of the methods that were built from them
   */
  static Mapping of(
      Mapping study, Function<Mapping, List<Expansion>> expand, List<Method> methods) {
    boolean hasMethods = !StudyFile.methodsOf(study).entries().isEmpty();
    List<Use> all = List.copyOf(uses(expand.apply(study), methods).values());
    Mapping top = study;
    for (String key : StudyKeys.ALL) {
      if (study.get(key).isPresent() || isUnwritten(atKey(all, key)) || !hasMethods) {
        top = fillKeys(top, List.of(key), all);
      }
    }
    ListMultimap<String, Use> left = uses(expand.apply(top), methods);
    Mapping listed = StudyFile.methodsOf(top);
    for (String name : listed.entries().keySet()) {
      Mapping blocks =
          fillKeys(Mapping.ofComponent(listed.block(name)), StudyKeys.BLOCKS, left.get(name));
      listed = listed.with(name, inOrder(blocks, StudyKeys.BLOCKS));
    }
    return inOrder(hasMethods ? top.with(StudyKeys.METHODS, listed) : top, StudyKeys.ALL);
  }

  /** Returns the variants of each method, by its name. */
  private static ListMultimap<String, Use> uses(List<Expansion> expansions, List<Method> methods) {
    ListMultimap<String, Use> uses = LinkedListMultimap.create();
    for (int i = 0; i < methods.size(); i++) {
      Use use =
          new Use(Optional.of(expansions.get(i).merged()), Optional.of(methods.get(i).settings()));
      uses.put(methods.get(i).variant().method(), use);
    }
    return uses;
  }

  private static Mapping fillKeys(Mapping written, Collection<String> keys, List<Use> uses) {
    Mapping filled = written;
    for (String key : keys) {
      Optional<Node> value = fill(written.get(key), atKey(uses, key));
      filled = value.isPresent() ? filled.with(key, value.get()) : filled;
    }
    return filled;
  }

  private static Optional<Node> fill(Optional<Node> written, List<Use> uses) {
    List<Node> resolved = uses.stream().flatMap(use -> use.resolved().stream()).toList();
    if (resolved.size() < uses.size()) {
      return written;
    }
    Node first = resolved.get(0);
    if (written.isEmpty()
        && isUnwritten(uses)
        && resolved.stream().map(Leaves::of).distinct().count() == 1) {
      return Optional.of(first);
    }
    if (written.isPresent() && written.get() instanceof Sequence list) {
      return Optional.of(fillItems(list, uses));
    }
    Mapping before = Mapping.ofComponent(written.orElse(Mapping.empty(first.origin())));
    Optional<String> type = before.type().or(Mapping.ofComponent(first)::type);
    if (!resolved.stream()
        .allMatch(node -> node instanceof Mapping one && one.type().equals(type))) {
      return written;
    }
    Set<String> keys = Mapping.ofComponent(first).entries().keySet();
    Mapping after = fillKeys(before, keys, uses);
    return after.equals(before) ? written : Optional.of(inOrder(after, keys));
  }

  private static Node fillItems(Sequence list, List<Use> uses) {
    List<Node> items = new ArrayList<>();
    for (Node item : list.items()) {
      int index = items.size();
      List<Use> own = at(uses, node -> Sequence.itemsOf(node).stream().skip(index).findFirst());
      items.add(fill(Optional.of(item), own).orElse(item));
    }
    return new Sequence(items, list.origin());
  }

  private static List<Use> atKey(List<Use> uses, String key) {
    return at(uses, node -> Mapping.ofComponent(node).get(key));
  }

  private static List<Use> at(List<Use> uses, Function<Node, Optional<Node>> step) {
    return uses.stream()
        .map(use -> new Use(use.given.flatMap(step), use.resolved.flatMap(step)))
        .toList();
  }

  private static boolean isUnwritten(List<Use> uses) {
    return uses.stream().allMatch(use -> use.given().isEmpty());
  }

  /** Puts some keys first, in their order. */
  private static Mapping inOrder(Mapping mapping, Collection<String> keys) {
    Map<String, Node> ordered = new LinkedHashMap<>();
    keys.forEach(key -> mapping.get(key).ifPresent(value -> ordered.put(key, value)));
    ordered.putAll(mapping.entries());
    return new Mapping(ordered, mapping.origin());
  }
}
