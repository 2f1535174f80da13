package org.rafda.engine.internal.study.plan;

import java.util.List;
import java.util.Objects;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;

/** Warns where a swept or assigned value has no effect, because a later one takes its place. */
final class HiddenValues {
  private HiddenValues() {}

  static void warn(Expansion expansion, List<Assignment> assignments, Mistakes mistakes) {
    for (Assignment assigned : assignments) {
      if (expansion.point().stream().anyMatch(swept -> swept.path().equals(assigned.path()))) {
        mistakes.warn(assigned.value().origin(), assigned.path(), "is hidden by the sweep");
      } else if (expansion.tuned().stream()
          .anyMatch(tuned -> expansion.setsTheSame(assigned, tuned))) {
        mistakes.warn(assigned.value().origin(), assigned.path(), "is hidden by tune");
      } else if (isHidden(assigned, expansion, assignments)) {
        mistakes.warn(assigned.value().origin(), assigned.path(), reason(expansion));
      }
    }
    for (Assignment swept : expansion.point()) {
      if (isHidden(swept, expansion, expansion.point())) {
        Node sweep = expansion.top().get(StudyKeys.SWEEP).orElseThrow();
        mistakes.warn(sweep.origin(), StudyKeys.SWEEP + ": " + swept.path(), reason(expansion));
      }
    }
  }

  /** Nothing is hidden if one of the other assignments sets the method's own value on purpose. */
  private static boolean isHidden(
      Assignment assignment, Expansion expansion, List<Assignment> others) {
    String path = assignment.path();
    String ownPath = expansion.pathOf(path);
    if (StudyKeys.BLOCKS.stream().noneMatch(block -> StudyFile.isWithin(path, block))
        || others.stream().anyMatch(other -> other.path().equals(ownPath))) {
      return false;
    }
    var before = Leaves.of(find(expansion.top(), path));
    var after = Leaves.of(find(expansion.merged(), path));
    return Leaves.of(assignment.value()).keySet().stream()
        .anyMatch(leaf -> !Objects.equals(before.get(leaf), after.get(leaf)));
  }

  private static Node find(Mapping settings, String path) {
    return settings.find(path).orElse(Mapping.empty(settings.origin()));
  }

  private static String reason(Expansion expansion) {
    return "is hidden by the method '"
        + expansion.variant().method()
        + "', which has its own value";
  }
}
