package org.rafda.api.plugin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;

/**
 * Lets a learner that searches over settings build other learners by name. The engine implements
 * it. Settings are maps from dotted paths, such as {@code features.size} or {@code model.type}, to
 * numbers, booleans, strings, lists and maps.
 */
public interface LearnerFactory {
  /**
   * Returns what the user wrote under {@code features}, {@code model} and {@code learner}, with no
   * defaults filled in. A component given by its name alone appears under {@code type}.
   */
  Map<String, Object> given();

  /**
   * Builds a learner from exactly these {@code features}, {@code model} and {@code learner}
   * settings.
   *
   * @throws InvalidInputException if they are invalid, or a component objects to the problem
   */
  Learner create(Map<String, ?> settings, Problem problem);

  /**
   * Builds any other component from the settings under its kind's key. It is not checked against a
   * problem.
   *
   * @throws InvalidInputException if they are invalid, or it is not of the given type
   */
  default <T> T component(Kind kind, Map<String, ?> settings, Class<T> type) {
    throw new InvalidInputException("this factory builds only learners");
  }

  /** Returns the names of the installed components of a kind, in alphabetical order. */
  default List<String> names(Kind kind) {
    return List.of();
  }

  /** Returns {@code PLUGIN:NAME} of the component that a name selects, if it selects one. */
  default Optional<String> qualified(Kind kind, String name) {
    return Optional.empty();
  }
}
