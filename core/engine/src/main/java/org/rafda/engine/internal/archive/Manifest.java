package org.rafda.engine.internal.archive;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The text of {@code manifest.txt}: a line {@code key = value} for each entry, where a value goes
 * on over any following lines that start with a tab.
 */
final class Manifest {
  static final String ENTRY = "manifest.txt";

  /** The key of the container's version, which is always first. */
  static final String VERSION_KEY = "rafda.format-version";

  static final String VERSION = "1";

  /** The key, within a stored object, of the name of the format that reads it. */
  static final String FORMAT_KEY = "rafda.format";

  private static final String SEPARATOR = " = ";

  private Manifest() {}

  static byte[] write(Map<String, String> entries) {
    return entries.entrySet().stream()
        .map(entry -> entry.getKey() + SEPARATOR + entry.getValue().replace("\n", "\n\t") + "\n")
        .collect(Collectors.joining())
        .getBytes(StandardCharsets.UTF_8);
  }

  static Map<String, String> parse(byte[] bytes) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (String entry : new String(bytes, StandardCharsets.UTF_8).split("\n(?!\t)", -1)) {
      String[] sides = entry.split(SEPARATOR, 2);
      if (sides.length == 2 && !sides[0].isEmpty()) {
        entries.put(sides[0], sides[1].replace("\n\t", "\n"));
      }
    }
    return entries;
  }
}
