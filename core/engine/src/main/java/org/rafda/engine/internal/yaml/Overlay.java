package org.rafda.engine.internal.yaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.rafda.api.InvalidInputException;

/**
 * Lays values over settings, key by key and recursively. A list replaces what lies under it, and so
 * does a component of another type.
 *
 * @param synonyms tells whether two spellings of a {@code type} select one component
 */
public record Overlay(BiPredicate<String, String> synonyms) {
  /** Lays one mapping over another. */
  public Mapping merge(Mapping under, Mapping over) {
    if (under.type().isPresent()
        && over.type().isPresent()
        && !synonyms.test(under.type().get(), over.type().get())) {
      return over;
    }
    Map<String, Node> merged = new LinkedHashMap<>(under.entries());
    over.entries().forEach((key, value) -> merged.merge(key, value, this::lay));
    return new Mapping(merged, (over.origin().line() > 0 ? over : under).origin());
  }

  /**
   * Builds a tree from dotted paths and Java values. A path refines any that it extends, wherever
   * that stands; otherwise keys keep the {@linkplain Node#keysOf order} of the map.
   */
  public Mapping ofPaths(Map<String, ?> values) {
    Mapping tree = Mapping.EMPTY;
    for (String path : Node.keysOf(values).sorted(Comparator.comparing(Overlay::dots)).toList()) {
      tree = set(tree, path, Node.of(values.get(path)));
    }
    return tree;
  }

  /**
   * Merges a value in at a dotted path, making the mappings on the way.
   *
   * @throws InvalidInputException if the path is malformed or names no item of a list
   */
  public Mapping set(Mapping tree, String path, Node value) {
    Assignment assignment = new Assignment(path, value);
    if (path.isBlank() || path.startsWith(".") || path.endsWith(".") || path.contains("..")) {
      throw assignment.refusal("a path is keys joined by dots, such as features.size");
    }
    if (dots(path) >= YamlReader.MAX_DEPTH) {
      throw assignment.refusal("a path has at most " + YamlReader.MAX_DEPTH + " keys");
    }
    return (Mapping) assign(tree, path, assignment);
  }

  private Node assign(Node node, String path, Assignment assignment) {
    Node value = assignment.value();
    Mapping mapping = Mapping.ofComponent(node);
    String step = mapping.firstStep(path);
    String rest = path.substring(Math.min(path.length(), step.length() + 1));
    if (node instanceof Sequence list) {
      int index = list.indexOf(step).orElseThrow(() -> assignment.refusal(list.noItem(step)));
      List<Node> items = new ArrayList<>(list.items());
      Node item = items.get(index);
      items.set(index, rest.isEmpty() ? lay(item, value) : assign(item, rest, assignment));
      return new Sequence(items, list.origin());
    }
    if (rest.isEmpty()) {
      return merge(mapping, new Mapping(Map.of(step, value), mapping.origin()));
    }
    Node child = mapping.get(step).orElse(Mapping.empty(value.origin()));
    return mapping.with(step, assign(child, rest, assignment));
  }

  private Node lay(Node under, Node over) {
    boolean mergeable =
        (under instanceof Mapping || over instanceof Mapping)
            && !(under instanceof Sequence || over instanceof Sequence || over.isNull());
    return mergeable ? merge(Mapping.ofComponent(under), Mapping.ofComponent(over)) : over;
  }

  private static long dots(String path) {
    return path.chars().filter(c -> c == '.').count();
  }
}
