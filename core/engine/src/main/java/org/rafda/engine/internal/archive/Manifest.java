package org.rafda.engine.internal.archive;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The text of {@code manifest.txt}: a line {@code key = value} for each entry, where a value goes
 * on over any following lines that start with a tab.
 */
final class Manifest {
  static final String ENTRY = "manifest.txt";

  /** The key of the container's version, which is always first. */
  static final String VERSION_KEY = "rafda.format-version";

  static final int VERSION = 1;

  /** The key, within a stored object, of the name of the format that reads it. */
  static final String FORMAT_KEY = "rafda.format";

  private static final String SEPARATOR = " = ";

  private Manifest() {}

  static String write(Map<String, String> entries) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      text.append(entry.getKey())
          .append(SEPARATOR)
          .append(entry.getValue().replace("\n", "\n\t"))
          .append('\n');
    }
    return text.toString();
  }

  static Map<String, String> parse(String text) {
    Map<String, String> entries = new LinkedHashMap<>();
    int start = 0;
    while (start < text.length()) {
      int end = text.indexOf('\n', start);
      while (end >= 0 && text.startsWith("\t", end + 1)) {
        end = text.indexOf('\n', end + 1);
      }
      String line = text.substring(start, end < 0 ? text.length() : end);
      int separator = line.indexOf(SEPARATOR);
      if (separator > 0) {
        entries.put(
            line.substring(0, separator),
            line.substring(separator + SEPARATOR.length()).replace("\n\t", "\n"));
      }
      start += line.length() + 1;
    }
    return entries;
  }
}
