package org.rafda.engine.internal.yaml;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.engine.internal.words.Names;

/**
 * Collects what is wrong with some settings, so that the user sees it all at once. A mistake that
 * several methods or sweep points share is reported once. One thread uses it.
 */
public final class Mistakes {
  private static final int MOST_SHOWN = 50;

  private final Map<String, Origin> errors = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private int count;

  /** Records a mistake at a dotted path, which may be empty. */
  public void add(Origin origin, String path, String reason) {
    errors.putIfAbsent(describe(origin, path, reason), origin);
    count++;
  }

  /** Records each key of a mapping that is not among those allowed. */
  public void refuseUnknown(Mapping given, String path, List<String> allowed, String what) {
    for (Map.Entry<String, Node> entry : given.entries().entrySet()) {
      String key = entry.getKey();
      if (!allowed.contains(key)) {
        Optional<String> slip = typingMistake(key).filter(it -> entry.getValue().isNull());
        add(entry.getValue().origin(), path, slip.orElse(Names.unknown(what, key, allowed)));
      }
    }
  }

  /** Between braces, YAML takes the tail of {@code 0,2} and the whole of {@code a:1} for keys. */
  public static Optional<String> typingMistake(String key) {
    if (key.matches("\\d[-+\\deE]*")) {
      return Optional.of(
          "'%s' stands alone after a comma; write numbers with a decimal point, and no commas"
              .formatted(key));
    }
    return key.matches("[-\\w]+ ?[:=].+")
        ? Optional.of("write '" + key.replaceFirst(" ?[:=] ?", ": ") + "', not '" + key + "'")
        : Optional.empty();
  }

  /** Makes some assignments in turn. One that is refused is recorded, and left out. */
  public Mapping applyEach(
      List<Assignment> assignments, Mapping tree, BiFunction<Mapping, Assignment, Mapping> step) {
    Mapping changed = tree;
    for (Assignment assignment : assignments) {
      try {
        changed = step.apply(changed, assignment);
      } catch (InvalidInputException e) {
        add(Origin.NONE, "", String.valueOf(e.getMessage()));
      }
    }
    return changed;
  }

  /** Returns objections to the keys of the value at a path; each is placed at its key's line. */
  public Objections at(Node node, String path) {
    return new Objections() {
      @Override
      public void add(String key, String reason) {
        Mistakes.this.add(find(key).orElse(node).origin(), join(path, key), reason);
      }

      @Override
      public void add(String key, int column, String reason) {
        int start = find(key).map(value -> value.origin().column()).orElse(0);
        if (start > 0) {
          add(key, "column " + (start + column - 1) + ": " + reason);
        } else {
          Objections.super.add(key, column, reason);
        }
      }

      private Optional<Node> find(String key) {
        return key.isEmpty() ? Optional.empty() : Mapping.ofComponent(node).find(key);
      }
    };
  }

  /** Records something that is allowed but may not be meant. */
  public void warn(Origin origin, String path, String reason) {
    warnings.add(describe(origin, path, reason));
  }

  /** Returns the warnings, each with its place. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the number of mistakes so far, repeats included, to tell whether a step added any. */
  public int count() {
    return count;
  }

  /**
   * Reports the mistakes in the order of their lines.
   *
   * @throws InvalidInputException if there is any
   */
  public void throwIfAny() {
    if (errors.isEmpty()) {
      return;
    }
    String shown =
        errors.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.comparingInt(Origin::line)))
            .limit(MOST_SHOWN)
            .map(Map.Entry::getKey)
            .collect(Collectors.joining("\n  "));
    int size = errors.size();
    String rest = size > MOST_SHOWN ? "\n  and " + (size - MOST_SHOWN) + " more" : "";
    throw new InvalidInputException(
        size == 1 ? shown : size + " mistakes in the settings:\n  " + shown + rest);
  }

  /** Joins two parts of a dotted path, either of which may be empty. */
  public static String join(String path, String key) {
    return path.isEmpty() || key.isEmpty() ? path + key : path + "." + key;
  }

  static String describe(Origin origin, String path, String reason) {
    return Stream.of(origin.toString(), path, reason)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(": "));
  }

  /** Returns a collection that starts with these mistakes, and leaves them as they are. */
  public Mistakes copy() {
    Mistakes copy = new Mistakes();
    copy.errors.putAll(errors);
    copy.warnings.addAll(warnings);
    copy.count = count;
    return copy;
  }
}
