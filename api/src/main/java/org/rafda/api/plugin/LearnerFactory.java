package org.rafda.api.plugin;

import java.util.Map;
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
}
