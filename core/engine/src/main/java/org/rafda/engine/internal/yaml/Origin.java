package org.rafda.engine.internal.yaml;

/**
 * Where a value was written.
 *
 * @param source a file, or an option such as {@code --set}; empty for a value made in Java
 * @param line the line in the file, from 1; 0 if there is none
 * @param column where a value's text starts, from 1, if it stands on that line as it is; else 0
 */
public record Origin(String source, int line, int column) {
  /** The origin of values made in Java. */
  public static final Origin NONE = of("");

  /** Returns a source that has no lines. */
  public static Origin of(String source) {
    return new Origin(source, 0, 0);
  }

  @Override
  public String toString() {
    return line == 0 ? source : source + ":" + line;
  }
}
