package org.rafda.engine.internal.study.plan;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private final Set<String> methods;
  private final String name;
  private final Mistakes mistakes;
  private List<List<Assignment>> points = List.of(List.of());

  /** Reads a study's sweep. An axis with a mistake is left out, so that the rest can be checked. */
  Sweep(Mapping study, Mistakes mistakes) {
    this(study, StudyKeys.SWEEP, mistakes);
    listsIn(study).forEach(this::addAxis);
  }

  private Sweep(Mapping study, String name, Mistakes mistakes) {
    this.methods = StudyFile.methodsOf(study).entries().keySet();
    this.name = name;
    this.mistakes = mistakes;
  }

  /**
   * Reads what a method is tuned over: its own {@code tune}, and the axes of the study's that are
   * for it and that it does not list itself. The paths lie within the method.
   */
  static Sweep tuning(Mapping study, String method, Mapping own, Mistakes mistakes) {
    Sweep tuning = new Sweep(study, StudyKeys.TUNE, mistakes);
    String prefix = StudyFile.pathOf(method) + ".";
    Map<String, Node> lists = new LinkedHashMap<>();
    Maps.filterKeys(
            tuning.listsIn(study), paths -> paths.startsWith(prefix) || !tuning.isInAMethod(paths))
        .forEach((paths, values) -> lists.put(paths.replace(prefix, ""), values));
    lists.putAll(tuning.listsIn(own));
    lists.forEach(tuning::addAxis);
    return tuning;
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

  /** Returns the values under each key of this block, with nested keys joined into paths. */
  private Map<String, Node> listsIn(Mapping owner) {
    Map<String, Node> lists = new LinkedHashMap<>();
    if (owner.block(name) instanceof Mapping block) {
      // A trailing blank keeps a path that is given twice, for the check to refuse.
      block.forEachPath(
          "", (key, values) -> lists.put(lists.containsKey(key) ? key + " " : key, values));
    } else {
      String reason = "expected paths and their values, such as {features.size: [100, 300]}";
      mistakes.at(owner, "").add(name, reason);
    }
    return lists;
  }

  private void addAxis(String key, Node values) {
    if (values.isNull() && values.origin().equals(Assignment.ORIGIN)) {
      return; // It was cancelled with --set.
    }
    int before = mistakes.count();
    List<String> paths = Arrays.stream(key.split(",", -1)).map(String::strip).toList();
    Set<String> taken = Sets.newHashSet(Iterables.concat(axes));
    paths.forEach(path -> check(path, values, taken));
    if ((long) Sequence.itemsOf(values).size() * points.size() > MOST_POINTS) {
      refuse(values, key, "a sweep has at most " + MOST_POINTS + " points");
      points = points.subList(0, 1); // Enough to find other mistakes, and far quicker.
      return;
    }
    List<List<Assignment>> steps = steps(paths, values);
    if (mistakes.count() == before) {
      axes.add(paths);
      List<List<List<Assignment>>> pairs = Lists.cartesianProduct(points, steps);
      points = pairs.stream().map(pair -> pair.stream().flatMap(List::stream).toList()).toList();
    }
  }

  private void check(String path, Node values, Set<String> taken) {
    String[] keys = path.split("\\.", 3);
    boolean tuning = name.equals(StudyKeys.TUNE);
    boolean namesMethod = keys[0].equals(StudyKeys.METHODS) && keys.length > 1;
    if (!taken.add(path)) {
      refuse(values, path, tuning ? "is tuned twice" : "is swept twice");
    } else if (namesMethod && (tuning || !isInAMethod(path))) {
      refuse(values, path, Names.unknown("method", keys[1], methods));
    } else if (tuning && !StudyKeys.BLOCKS.contains(keys[0])) {
      String blocks = String.join(", ", StudyKeys.BLOCKS);
      refuse(values, path, "only a method's settings can be tuned: those under " + blocks);
    } else if (FIXED.contains(keys[0]) || path.equals(StudyKeys.METHODS)) {
      refuse(values, path, "cannot be swept");
    } else if (!StudyKeys.ALL.contains(keys[0])) {
      refuse(values, path, Names.unknown("key", keys[0], StudyKeys.ALL));
    }
  }

  private boolean isInAMethod(String path) {
    return methods.stream().anyMatch(method -> StudyFile.isWithin(path, StudyFile.pathOf(method)));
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
      List<Assignment> step = Streams.zip(paths.stream(), each.stream(), Assignment::new).toList();
      if (each.size() != paths.size()) {
        String reason = " needs one value for each of the " + paths.size() + " paths";
        refuse(item, key, YamlWriter.inline(item) + reason);
      } else if (!seen.add(step.stream().map(Sweep::cell).toList())) {
        refuse(item, key, YamlWriter.inline(item) + " is listed twice");
      }
      steps.add(step);
    }
    return steps;
  }

  private void refuse(Node place, String key, String reason) {
    mistakes.add(place.origin(), name + ": " + key, reason);
  }
}
