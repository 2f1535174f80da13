package org.rafda.engine.internal.study.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Sequence;

/**
 * Writes defaults into a study without changing what it means. A default goes in only where every
 * variant that would see it has that same default, so it can never hide a swept value.
 */
final class FilledDefaults {
  /** What one variant was given at some path, and what that came to. */
  private record Use(Optional<Node> given, Optional<Node> resolved) {
    Use at(Function<Node, Optional<Node>> step) {
      return new Use(given.flatMap(step), resolved.flatMap(step));
    }
  }

  private FilledDefaults() {}

  /** Fills in the top of a study, and then what is left for each method. */
  static Mapping of(Mapping study, Sweep sweep, List<Method> methods) {
    List<Use> all = uses(study, sweep, methods);
    Mapping top = study;
    for (String key : StudyKeys.ALL) {
      List<Use> uses = atKey(all, key);
      if (study.get(key).isPresent()
          || isUnwritten(uses)
          || StudyFile.methodsOf(study).entries().isEmpty()) {
        top = fillKey(top, key, all);
      }
    }
    List<Use> left = uses(top, sweep, methods);

    Mapping listed = StudyFile.methodsOf(top);
    Set<String> names = listed.entries().keySet();
    for (String name : names) {
      Mapping blocks = Mapping.ofComponent(listed.get(name).orElse(Mapping.empty(top.origin())));
      List<Use> own =
          IntStream.range(0, methods.size())
              .filter(i -> methods.get(i).variant().method().equals(name))
              .mapToObj(left::get)
              .toList();
      for (String key : StudyKeys.BLOCKS) {
        blocks = fillKey(blocks, key, own);
      }
      listed = listed.with(name, inOrder(blocks, StudyKeys.BLOCKS));
    }
    return inOrder(names.isEmpty() ? top : top.with(StudyKeys.METHODS, listed), StudyKeys.ALL);
  }

  /** Puts some keys first, in their order. */
  private static Mapping inOrder(Mapping mapping, Collection<String> keys) {
    Map<String, Node> ordered = new LinkedHashMap<>();
    keys.forEach(key -> mapping.get(key).ifPresent(value -> ordered.put(key, value)));
    ordered.putAll(mapping.entries());
    return new Mapping(ordered, mapping.origin());
  }

  private static List<Use> uses(Mapping study, Sweep sweep, List<Method> methods) {
    List<Expansion> expansions = Expansion.of(study, sweep, new Mistakes());
    return IntStream.range(0, methods.size())
        .mapToObj(
            i ->
                new Use(
                    Optional.of(expansions.get(i).merged()),
                    Optional.of(methods.get(i).settings())))
        .toList();
  }

  private static Mapping fillKey(Mapping written, String key, List<Use> uses) {
    return fill(written.get(key), atKey(uses, key))
        .map(value -> written.with(key, value))
        .orElse(written);
  }

  private static Optional<Node> fill(Optional<Node> written, List<Use> uses) {
    if (uses.stream().anyMatch(use -> use.resolved().isEmpty())) {
      return written;
    }
    List<Node> resolved = uses.stream().map(use -> use.resolved().orElseThrow()).toList();
    if (written.isEmpty()
        && isUnwritten(uses)
        && resolved.stream().map(Leaves::of).distinct().count() == 1) {
      return Optional.of(resolved.get(0));
    }
    if (written.isPresent() && written.get() instanceof Sequence list) {
      return Optional.of(fillItems(list, uses));
    }
    Mapping before =
        written.map(Mapping::ofComponent).orElse(Mapping.empty(resolved.get(0).origin()));
    if (!areOneComponent(before, resolved)) {
      return written;
    }
    Mapping after = before;
    Set<String> keys = Mapping.ofComponent(resolved.get(0)).entries().keySet();
    for (String key : keys) {
      after = fillKey(after, key, uses);
    }
    return after.equals(before) ? written : Optional.of(inOrder(after, keys));
  }

  private static boolean areOneComponent(Mapping written, List<Node> resolved) {
    Optional<String> type = written.type().or(() -> Mapping.ofComponent(resolved.get(0)).type());
    return resolved.stream()
        .allMatch(node -> node instanceof Mapping mapping && mapping.type().equals(type));
  }

  private static Node fillItems(Sequence list, List<Use> uses) {
    List<Node> items = new ArrayList<>();
    for (Node item : list.items()) {
      int index = items.size();
      List<Use> itemUses =
          uses.stream()
              .map(use -> use.at(node -> Sequence.itemsOf(node).stream().skip(index).findFirst()))
              .toList();
      items.add(fill(Optional.of(item), itemUses).orElse(item));
    }
    return new Sequence(items, list.origin());
  }

  private static List<Use> atKey(List<Use> uses, String key) {
    return uses.stream().map(use -> use.at(node -> Mapping.ofComponent(node).get(key))).toList();
  }

  private static boolean isUnwritten(List<Use> uses) {
    return uses.stream().allMatch(use -> use.given().isEmpty());
  }
}
