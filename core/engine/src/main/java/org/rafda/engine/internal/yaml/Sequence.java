package org.rafda.engine.internal.yaml;

import java.util.List;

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

  @Override
  public List<Object> toJava() {
    return items.stream().map(Node::toJava).toList();
  }
}
