package org.rafda.engine.internal.yaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;

/** An address in a tree, such as {@code methods.rafda.learner.members}. */
record DottedPath(String text) {
  Optional<Node> find(Node tree) {
    return find(tree, text);
  }

  private static Optional<Node> find(Node node, String rest) {
    String step = firstStep(node, rest);
    Optional<Node> child =
        node instanceof Sequence list
            ? index(list, step).map(list.items()::get)
            : Mapping.ofComponent(node).get(step);
    return step.equals(rest) ? child : child.flatMap(next -> find(next, after(step, rest)));
  }

  Node set(Node tree, Node value) {
    if (text.isBlank() || text.startsWith(".") || text.endsWith(".") || text.contains("..")) {
      throw refusal(value, "a path is keys joined by dots, such as features.size");
    }
    if (text.chars().filter(c -> c == '.').count() >= YamlReader.MAX_DEPTH) {
      throw refusal(value, "a path has at most " + YamlReader.MAX_DEPTH + " keys");
    }
    return set(tree, text, value);
  }

  private Node set(Node node, String rest, Node value) {
    String step = firstStep(node, rest);
    if (node instanceof Sequence list) {
      int index = index(list, step).orElseThrow(() -> refusal(value, noItem(list, step)));
      List<Node> items = new ArrayList<>(list.items());
      Node item = items.get(index);
      items.set(
          index,
          step.equals(rest) ? Mapping.overlay(item, value) : set(item, after(step, rest), value));
      return new Sequence(items, list.origin());
    }
    Mapping mapping = Mapping.ofComponent(node);
    if (step.equals(rest)) {
      return mapping.merge(new Mapping(Map.of(step, value), mapping.origin()));
    }
    Node child = mapping.get(step).orElse(Mapping.empty(value.origin()));
    return mapping.with(step, set(child, after(step, rest), value));
  }

  /** Prefers a key that is there, since a method's name may itself hold dots. */
  private static String firstStep(Node node, String rest) {
    return Mapping.ofComponent(node).entries().keySet().stream()
        .filter(key -> rest.equals(key) || rest.startsWith(key + "."))
        .max(Comparator.comparingInt(String::length))
        .orElse(rest.split("\\.", 2)[0]);
  }

  private static String after(String step, String rest) {
    return rest.substring(step.length() + 1);
  }

  private static Optional<Integer> index(Sequence list, String step) {
    List<Integer> matches =
        IntStream.range(0, list.items().size())
            .filter(
                i -> step.equals(Integer.toString(i + 1)) || isCalled(list.items().get(i), step))
            .boxed()
            .toList();
    return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
  }

  private static boolean isCalled(Node item, String name) {
    Mapping component = Mapping.ofComponent(item);
    return component.get("label").or(() -> component.get(Mapping.TYPE)).orElse(item)
            instanceof Scalar called
        && called.number().isEmpty()
        && called.text().equals(name);
  }

  private static String noItem(Sequence list, String step) {
    return "'"
        + step
        + "' is not one item of the list; give its label, its type or its number from 1 to "
        + list.items().size();
  }

  private InvalidInputException refusal(Node value, String reason) {
    return new InvalidInputException(Mistakes.describe(value.origin(), text, reason));
  }
}
