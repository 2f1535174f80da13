package org.rafda.engine.internal.yaml;

import org.rafda.api.InvalidInputException;

/** One {@code --set PATH=VALUE}: a dotted path, and what the rest means as YAML. */
public record Assignment(String path, Node value) {
  /** The origin of every assigned value. */
  public static final Origin ORIGIN = Origin.of("--set");

  /**
   * Parses {@code PATH=VALUE}.
   *
   * @throws InvalidInputException if it has another form, or the value is not YAML
   */
  public static Assignment parse(String text) {
    String[] sides = text.split("=", 2);
    if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
      throw new InvalidInputException(
          "--set " + text + ": write PATH=VALUE, such as features.size=100");
    }
    try {
      return new Assignment(sides[0].strip(), YamlReader.value(sides[1], ORIGIN));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(e.getMessage() + " (in " + text + ")", e);
    }
  }

  InvalidInputException refusal(String reason) {
    return new InvalidInputException(Mistakes.describe(value.origin(), path, reason));
  }
}
