package org.rafda.engine.internal.reference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * A JSON object under construction. Its values are objects, maps, lists, strings, numbers and
 * booleans.
 */
final class Json {
  private final Map<String, Object> members = new LinkedHashMap<>();

  static Json of(String name, Object value) {
    return new Json().with(name, value);
  }

  Json with(String name, Object value) {
    members.put(name, value);
    return this;
  }

  @Override
  public String toString() {
    return write(members, "\n") + "\n";
  }

  private static String write(Object value, String indent) {
    String inner = indent + "  ";
    if (value instanceof Json object) {
      return write(object.members, indent);
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(
              each ->
                  inner + quote(each.getKey().toString()) + ": " + write(each.getValue(), inner))
          .collect(Collectors.joining(",", "{", indent + "}"));
    } else if (value instanceof List<?> list) {
      return list.stream()
          .map(item -> inner + write(item, inner))
          .collect(Collectors.joining(",", "[", indent + "]"));
    }
    return value instanceof String text ? quote(text) : value.toString();
  }

  /** Writes ASCII alone, which survives any shell's redirection. */
  private static String quote(String text) {
    IntPredicate plain = c -> c >= ' ' && c <= '~' && c != '"' && c != '\\';
    return text.chars()
        .mapToObj(c -> plain.test(c) ? Character.toString(c) : "\\u%04x".formatted(c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
