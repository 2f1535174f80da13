package org.rafda.engine.internal.reference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
      return block(
          "{",
          map.entrySet().stream()
              .map(
                  member ->
                      quote(member.getKey().toString()) + ": " + write(member.getValue(), inner)),
          "}",
          indent);
    } else if (value instanceof List<?> list) {
      return block("[", list.stream().map(item -> write(item, inner)), "]", indent);
    }
    return value instanceof String text ? quote(text) : value.toString();
  }

  private static String block(String open, Stream<String> items, String close, String indent) {
    return items
        .map(item -> indent + "  " + item)
        .collect(Collectors.joining(",", open, indent + close));
  }

  /** Writes ASCII alone, which survives any shell's redirection. */
  private static String quote(String text) {
    return text.chars()
        .mapToObj(
            c ->
                c < ' ' || c > '~' || c == '"' || c == '\\'
                    ? String.format(Locale.ROOT, "\\u%04x", c)
                    : Character.toString(c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
