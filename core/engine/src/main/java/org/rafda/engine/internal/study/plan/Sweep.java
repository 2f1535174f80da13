package org.rafda.engine.internal.study.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rafda.engine.internal.words.Names;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;
import org.rafda.engine.internal.yaml.YamlWriter;

/** A {@code sweep} or {@code tune} block: axes of values, and the points of their product. */
final class Sweep {
  private static final int MOST_POINTS = 10_000;
  private static final List<String> FIXED =
      List.of(StudyKeys.REALISATIONS, StudyKeys.RUNNER, StudyKeys.SWEEP, StudyKeys.TUNE);

  private final List<List<String>> axes = new ArrayList<>();
  private final Mapping study;

  private final String name;
  private final Mistakes mistakes;
  private List<List<Assignment>> points = List.of(List.of());

  /** Reads a study's sweep. An axis with a mistake is left out, so that the rest can be checked. */
  Sweep(Mapping study, Mistakes mistakes) {
    this(study, StudyKeys.SWEEP, axesIn(study, StudyKeys.SWEEP, mistakes), mistakes);
  }

  private Sweep(Mapping study, String name, Map<String, Node> lists, Mistakes mistakes) {
    this.study = study;
    this.name = name;
    this.mistakes = mistakes;
    lists.forEach(this::read);
  }

  /**
   * Reads what a method is tuned over: its own {@code tune}, and the axes of the study's that are
   * for it and that it does not list itself. The paths lie within the method.
   */
  static Sweep tuning(Mapping study, String method, Mapping own, Mistakes mistakes) {
    String prefix = StudyFile.pathOf(method) + ".";
    Set<String> methods = StudyFile.methodsOf(study).entries().keySet();
    Map<String, Node> lists = new LinkedHashMap<>();
    axesIn(study, StudyKeys.TUNE, mistakes)
        .forEach(
            (paths, values) -> {
              if (paths.startsWith(prefix)
                  || methods.stream()
                      .noneMatch(other -> StudyFile.isWithin(paths, StudyFile.pathOf(other)))) {
                lists.put(paths.replace(prefix, ""), values);
              }
            });
    lists.putAll(axesIn(own, StudyKeys.TUNE, mistakes));
    return new Sweep(study, StudyKeys.TUNE, lists, mistakes);
  }

  /** Returns the values under each key of a block, with nested keys joined into paths. */
  private static Map<String, Node> axesIn(Mapping owner, String name, Mistakes mistakes) {
    Map<String, Node> lists = new LinkedHashMap<>();
    Node block = owner.get(name).orElse(Mapping.empty(owner.origin()));
    if (block instanceof Mapping mapping) {
      mapping.entries().forEach((key, values) -> flatten(key, values, lists));
    } else {
      mistakes.add(
          block.origin(),
          name,
          "expected paths and their values, such as {features.size: [100, 300]}");
    }
    return lists;
  }

  private static void flatten(String key, Node values, Map<String, Node> lists) {
    if (values instanceof Mapping deeper) {
      deeper.entries().forEach((rest, list) -> flatten(Mistakes.join(key, rest), list, lists));
    } else {
      // A trailing blank keeps a path that is given twice, for the check to refuse.
      lists.put(lists.containsKey(key) ? key + " " : key, values);
    }
  }

  /** Returns the paths of each axis. */
  List<List<String>> axes() {
    return axes;
  }

  /** Returns a value for every path at each point. The last axis moves fastest. */
  List<List<Assignment>> points() {
    return points;
  }

  /** Returns a swept value as the result files show it. */
  static String cell(Assignment swept) {
    return swept.value() instanceof Scalar scalar
        ? scalar.text()
        : YamlWriter.inline(swept.value());
  }

  private void read(String key, Node values) {
    if (!isCancelled(values)) {
      int before = mistakes.count();
      List<String> paths = Arrays.stream(key.split(",", -1)).map(String::strip).toList();
      checkPaths(paths, values);
      if ((long) Sequence.itemsOf(values).size() * points.size() > MOST_POINTS) {
        refuse(values, key, "a sweep has at most " + MOST_POINTS + " points");
        points = points.subList(0, 1); // Enough to find other mistakes, and far quicker.
        return;
      }
      List<List<Assignment>> steps = steps(paths, values);
      if (mistakes.count() == before) {
        axes.add(paths);
        points =
            points.stream()
                .flatMap(point -> steps.stream().map(step -> joined(point, step)))
                .toList();
      }
    }
  }

  private static boolean isCancelled(Node values) {
    return values.isNull() && values.origin().equals(Assignment.ORIGIN);
  }

  private void checkPaths(List<String> paths, Node place) {
    Set<String> taken = new HashSet<>();
    axes.forEach(taken::addAll);
    for (String path : paths) {
      String[] keys = path.split("\\.", 3);
      Set<String> methods = StudyFile.methodsOf(study).entries().keySet();
      if (!taken.add(path)) {
        refuse(place, path, name.equals(StudyKeys.TUNE) ? "is tuned twice" : "is swept twice");
      } else if (name.equals(StudyKeys.TUNE) && !StudyKeys.BLOCKS.contains(keys[0])) {
        refuse(
            place,
            path,
            keys[0].equals(StudyKeys.METHODS) && keys.length > 1
                ? Names.unknown("method", keys[1], methods)
                : "only a method's settings can be tuned: those under "
                    + String.join(", ", StudyKeys.BLOCKS));
      } else if (FIXED.contains(keys[0]) || path.equals(StudyKeys.METHODS)) {
        refuse(place, path, "cannot be swept");
      } else if (!StudyKeys.ALL.contains(keys[0])) {
        refuse(place, path, Names.unknown("key", keys[0], StudyKeys.ALL));
      } else if (keys[0].equals(StudyKeys.METHODS)
          && methods.stream().noneMatch(name -> StudyFile.isWithin(path, StudyFile.pathOf(name)))) {
        refuse(place, path, Names.unknown("method", keys[1], methods));
      }
    }
  }

  private List<List<Assignment>> steps(List<String> paths, Node values) {
    String key = String.join(", ", paths);
    if (!(values instanceof Sequence list) || list.items().isEmpty()) {
      refuse(values, key, "expected a list of at least one value, such as [100, 300]");
      return List.of();
    }
    List<List<Assignment>> steps = new ArrayList<>();
    Set<List<String>> seen = new HashSet<>();
    for (Node item : list.items()) {
      List<Node> each =
          paths.size() > 1 && item instanceof Sequence own
              ? own.items()
              : Collections.nCopies(paths.size(), item);
      if (each.size() != paths.size()) {
        refuse(
            item,
            key,
            YamlWriter.inline(item)
                + " needs one value for each of the "
                + paths.size()
                + " paths");
        continue;
      }
      List<Assignment> step =
          IntStream.range(0, paths.size())
              .mapToObj(i -> new Assignment(paths.get(i), each.get(i)))
              .toList();
      if (!seen.add(step.stream().map(Sweep::cell).toList())) {
        refuse(item, key, YamlWriter.inline(item) + " is listed twice");
      }
      steps.add(step);
    }
    return steps;
  }

  private static List<Assignment> joined(List<Assignment> point, List<Assignment> step) {
    List<Assignment> all = new ArrayList<>(point);
    all.addAll(step);
    return all;
  }

  private void refuse(Node place, String key, String reason) {
    mistakes.add(place.origin(), name + ": " + key, reason);
  }
}
