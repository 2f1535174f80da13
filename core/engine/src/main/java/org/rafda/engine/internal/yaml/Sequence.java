package org.rafda.engine.internal.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A list of values, in order. */
public record Sequence(List<Node> items, Origin origin) implements Node {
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

  /** Finds the one item that has some number from 1, {@code label} or {@code type}. */
  Optional<Integer> indexOf(String step) {
    List<Integer> matches =
        IntStream.range(0, items.size())
            .filter(i -> step.equals(Integer.toString(i + 1)) || isCalled(items.get(i), step))
            .boxed()
            .toList();
    return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
  }

  String noItem(String step) {
    return "'%s' is not one item of the list; give its label, its type or its number from 1 to %s"
        .formatted(step, items.size());
  }

  private static boolean isCalled(Node item, String name) {
    Node called = item.find("label").or(() -> item.find(Mapping.TYPE)).orElse(item);
    return called instanceof Scalar word && word.number().isEmpty() && word.text().equals(name);
  }

  @Override
  public List<Object> toJava() {
    return items.stream().map(Node::toJava).toList();
  }
}
