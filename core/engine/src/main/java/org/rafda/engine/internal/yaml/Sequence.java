package org.rafda.engine.internal.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A list of values.
 *
 * @param items the values in order
 * @param origin where it was written
 */
public record Sequence(List<Node> items, Origin origin) implements Node {
  /** Copies the items. */
  public Sequence {
    items = List.copyOf(items);
  }

  /** Returns the items of a list, and takes any other value for a list of one. */
  public static List<Node> itemsOf(Node node) {
    return node instanceof Sequence sequence ? sequence.items() : List.of(node);
  }

  /** Returns the items under their steps in a dotted path: 1, 2 and so on. */
  public Map<String, Node> numbered() {
    Map<String, Node> numbered = new LinkedHashMap<>();
    items.forEach(item -> numbered.put(Integer.toString(numbered.size() + 1), item));
    return numbered;
  }

  @Override
  public List<Object> toJava() {
    return items.stream().map(Node::toJava).toList();
  }
}
