package org.rafda.engine.internal.study.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.study.result.Variant;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;

/**
 * One variant's settings: the study at one sweep point, with one method merged into it.
 *
 * @param variant the method's name and the swept values
 * @param point the assignments that make the sweep point
 * @param tuned the assignments that make one of the settings that the method is tuned over
 * @param top the study at that point, before the merge
 * @param own the method's own blocks at that point
 */
record Expansion(
    Variant variant, List<Assignment> point, List<Assignment> tuned, Mapping top, Mapping own) {
  /** The name of the only method of a study that lists none and names no one learner. */
  private static final String UNNAMED = "default";

  /** Expands a study: by method, then by sweep point, then by what is tuned. */
  static List<Expansion> of(Mapping study, Sweep sweep, Mistakes mistakes) {
    List<Mapping> tops = sweep.points().stream().map(point -> at(study, point, mistakes)).toList();
    Set<String> listed = StudyFile.methodsOf(study).entries().keySet();
    List<Expansion> expansions = new ArrayList<>();
    for (String method : listed.isEmpty() ? Set.of(onlyLearner(tops)) : listed) {
      for (int p = 0; p < tops.size(); p++) {
        List<Assignment> point = sweep.points().get(p);
        Variant variant = new Variant(method, point.stream().map(Sweep::cell).toList());
        Mapping own = blocksOf(method, tops.get(p), mistakes);
        for (List<Assignment> tuned : Sweep.tuning(tops.get(p), method, own, mistakes).points()) {
          expansions.add(
              new Expansion(variant, point, tuned, tops.get(p), at(own, tuned, mistakes)));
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

  /** Returns all that this variant was given, with no defaults. */
  Mapping merged() {
    return top.without(StudyKeys.METHODS, StudyKeys.SWEEP, StudyKeys.TUNE, StudyKeys.RUNNER)
        .only(StudyKeys.ALL)
        .merge(own.only(StudyKeys.BLOCKS));
  }

  private static Mapping at(Mapping study, List<Assignment> point, Mistakes mistakes) {
    Mapping changed = study;
    for (Assignment swept : point) {
      try {
        changed = changed.set(swept.path(), swept.value());
      } catch (InvalidInputException e) {
        mistakes.add(e);
      }
    }
    return changed;
  }

  private static String onlyLearner(List<Mapping> tops) {
    List<Optional<String>> types =
        tops.stream().map(top -> top.typeOf(Kind.LEARNER.key())).distinct().toList();
    return types.size() == 1 ? types.get(0).orElse(UNNAMED) : UNNAMED;
  }

  private static Mapping blocksOf(String method, Mapping top, Mistakes mistakes) {
    var given = StudyFile.methodsOf(top).get(method).orElse(Mapping.empty(top.origin()));
    if (given instanceof Mapping blocks) {
      return blocks;
    }
    mistakes.add(
        given.origin(),
        StudyFile.pathOf(method),
        "expected a mapping with some of the keys " + String.join(", ", StudyKeys.BLOCKS));
    return Mapping.empty(given.origin());
  }
}
