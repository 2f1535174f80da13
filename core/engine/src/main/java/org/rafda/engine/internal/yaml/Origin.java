package org.rafda.engine.internal.yaml;

/**
 * Where a value was written.
 *
 * @param source a file, or an option such as {@code --set}; empty for a value made in Java
 * @param line the line in the file, from 1; 0 if there is none
 */
public record Origin(String source, int line) {
  /** The origin of values made in Java. */
  public static final Origin NONE = new Origin("", 0);

  /** Returns a source that has no lines. */
  public static Origin of(String source) {
    return new Origin(source, 0);
  }

  @Override
  public String toString() {
    return line == 0 ? source : source + ":" + line;
  }
}
