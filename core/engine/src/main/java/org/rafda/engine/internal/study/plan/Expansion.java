package org.rafda.engine.internal.study.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.study.result.Variant;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.Overlay;

/**
 * One variant's settings: the study at one sweep point, with one method merged into it.
 *
 * @param variant the method's name and the swept values
 * @param point the assignments that make the sweep point
 * @param tuned the assignments that make one of the settings that the method is tuned over
 * @param top the study at that point, before the merge
 * @param own the method's own blocks at that point
 * @param merged all that this variant was given, with no defaults
 */
record Expansion(
    Variant variant,
    List<Assignment> point,
    List<Assignment> tuned,
    Mapping top,
    Mapping own,
    Mapping merged) {
  /** The name of the only method of a study that lists none and names no one learner. */
  private static final String UNNAMED = "default";

  /** Expands a study: by method, then by sweep point, then by what is tuned. */
  static List<Expansion> of(Mapping study, Sweep sweep, Overlay overlay, Mistakes mistakes) {
    List<List<Assignment>> points = sweep.points();
    List<Mapping> tops = points.stream().map(point -> at(study, point, overlay, mistakes)).toList();
    Set<String> listed = StudyFile.methodsOf(study).entries().keySet();
    List<Expansion> expansions = new ArrayList<>();
    for (String method : listed.isEmpty() ? Set.of(onlyLearner(tops)) : listed) {
      for (int p = 0; p < tops.size(); p++) {
        Mapping top = tops.get(p);
        Mapping shared = top.only(StudyKeys.OF_VARIANT);
        Mapping blocks = blocksOf(method, top, mistakes);
        Variant variant = new Variant(method, points.get(p).stream().map(Sweep::cell).toList());
        for (List<Assignment> tuned : Sweep.tuning(top, method, blocks, mistakes).points()) {
          Mapping own = at(blocks, tuned, overlay, mistakes);
          Mapping merged = overlay.merge(shared, own.only(StudyKeys.BLOCKS));
          expansions.add(new Expansion(variant, points.get(p), tuned, top, own, merged));
        }
      }
    }
    return expansions;
  }

  /** Returns the path, from the top of the study, of one that lies within this method. */
  String pathOf(String ownPath) {
    return Mistakes.join(StudyFile.pathOf(variant.method()), ownPath);
  }

  /** Tells whether an assignment to the study sets what a tuned value of this method sets. */
  boolean setsTheSame(Assignment assigned, Assignment tunedValue) {
    return List.of(tunedValue.path(), pathOf(tunedValue.path())).contains(assigned.path());
  }

  /** Warns where an assigned or swept value has no effect, because a later one takes its place. */
  void warnOfHidden(List<Assignment> assignments, Mistakes mistakes) {
    String byMethod = "is hidden by the method '" + variant.method() + "', which has its own value";
    for (Assignment assigned : assignments) {
      Origin origin = assigned.value().origin();
      if (sets(point, assigned.path())) {
        mistakes.warn(origin, assigned.path(), "is hidden by the sweep");
      } else if (tuned.stream().anyMatch(value -> setsTheSame(assigned, value))) {
        mistakes.warn(origin, assigned.path(), "is hidden by tune");
      } else if (isHidden(assigned, assignments)) {
        mistakes.warn(origin, assigned.path(), byMethod);
      }
    }
    for (Assignment swept : point) {
      if (isHidden(swept, point)) {
        mistakes.warn(
            top.block(StudyKeys.SWEEP).origin(), StudyKeys.SWEEP + ": " + swept.path(), byMethod);
      }
    }
  }

  /** Nothing is hidden if one of the other assignments sets the method's own value on purpose. */
  private boolean isHidden(Assignment assignment, List<Assignment> others) {
    String path = assignment.path();
    if (StudyKeys.BLOCKS.stream().noneMatch(block -> StudyFile.isWithin(path, block))
        || sets(others, pathOf(path))) {
      return false;
    }
    var before = Leaves.of(top.find(path).orElse(Mapping.EMPTY));
    var after = Leaves.of(merged.find(path).orElse(Mapping.EMPTY));
    return Leaves.of(assignment.value()).keySet().stream()
        .anyMatch(leaf -> !Objects.equals(before.get(leaf), after.get(leaf)));
  }

  private static boolean sets(List<Assignment> assignments, String path) {
    return assignments.stream().anyMatch(each -> each.path().equals(path));
  }

  private static Mapping at(
      Mapping study, List<Assignment> point, Overlay overlay, Mistakes mistakes) {
    return mistakes.applyEach(
        point, study, (tree, each) -> overlay.set(tree, each.path(), each.value()));
  }

  private static String onlyLearner(List<Mapping> tops) {
    List<Optional<String>> types =
        tops.stream().map(top -> top.typeOf(Kind.LEARNER.key())).distinct().toList();
    return types.size() == 1 ? types.get(0).orElse(UNNAMED) : UNNAMED;
  }

  private static Mapping blocksOf(String method, Mapping top, Mistakes mistakes) {
    Node given = StudyFile.methodsOf(top).get(method).orElse(Mapping.empty(top.origin()));
    if (given instanceof Mapping blocks) {
      return blocks;
    }
    String reason =
        "expected a mapping with some of the keys " + String.join(", ", StudyKeys.BLOCKS);
    mistakes.add(given.origin(), StudyFile.pathOf(method), reason);
    return Mapping.empty(given.origin());
  }
}
