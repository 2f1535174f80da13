package org.rafda.engine.internal.study.plan;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.rafda.engine.internal.study.truth.DataSettings;
import org.rafda.engine.internal.words.Names;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Overlay;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;
import org.rafda.engine.internal.yaml.YamlReader;

/**
 * A study as the user gave it, not yet checked.
 *
 * @param name what reports and the default folder call it
 * @param written its settings
 * @param assignments the changes to make to them, in order
 */
public record StudyFile(String name, Mapping written, List<Assignment> assignments) {
  private static final String DATA_FILE = Mistakes.join(StudyKeys.DATA, DataSettings.FILE);
  private static final String DATA_FOLDER = Mistakes.join(StudyKeys.DATA, DataSettings.FOLDER);

  /** Reads a file. Its data files are sought beside it, and those in assignments from here. */
  public static StudyFile read(Path file, List<Assignment> assignments, Mistakes mistakes) {
    Mapping written = YamlReader.read(file, mistakes);
    String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=[^.])\\.ya?ml$", "");
    Path home = file.toAbsolutePath().resolveSibling("");
    return new StudyFile(
        name, written.update(StudyKeys.DATA, data -> rooted(asDataBlock(data), home)), assignments);
  }

  /** Returns the same study with other written settings. */
  public StudyFile with(Mapping settings) {
    return new StudyFile(name, settings, assignments);
  }

  /** Returns the settings once the assignments are made. */
  public Mapping settings(Overlay overlay, Mistakes mistakes) {
    Mapping study =
        mistakes.applyEach(
            assignments,
            tidied(written),
            (tree, each) -> tidied(assign(tree, each, overlay, mistakes)));
    boolean rootless = study.find(DATA_FILE).isPresent() && study.find(DATA_FOLDER).isEmpty();
    return rootless
        ? overlay.set(study, DATA_FOLDER, Node.of(Path.of("").toAbsolutePath()))
        : study;
  }

  private static Mapping assign(
      Mapping study, Assignment assignment, Overlay overlay, Mistakes mistakes) {
    String path = assignment.path();
    Node value = assignment.value();
    Set<String> methods = methodsOf(study).entries().keySet();
    if (value instanceof Mapping mapping
        && mapping.entries().isEmpty()
        && (path.equals(StudyKeys.SWEEP) || path.equals(StudyKeys.TUNE))) {
      return study.without(path);
    }
    for (String method : methods) {
      if (value.isNull() && path.equals(pathOf(method))) {
        return study.with(StudyKeys.METHODS, methodsOf(study).without(method));
      }
    }
    if (path.equals(DATA_FILE)
        || (path.equals(StudyKeys.DATA) && !(value instanceof Mapping || value.isNull()))) {
      return overlay.set(study, DATA_FILE, from(Path.of("").toAbsolutePath(), value));
    }
    Mapping changed = overlay.set(study, path, value);
    for (String added : Sets.difference(methodsOf(changed).entries().keySet(), methods)) {
      if (value.origin().equals(Assignment.ORIGIN) && !isWithin(pathOf(added), path)) {
        String unknown = Names.unknown("method", added, methods);
        mistakes.warn(value.origin(), path, "adds a method, as this is an " + unknown);
      }
    }
    return changed;
  }

  /** Spells out the short forms, so that paths can reach into them. */
  private static Mapping tidied(Mapping study) {
    return study
        .update(StudyKeys.DATA, StudyFile::asDataBlock)
        .update(StudyKeys.METRICS, node -> new Sequence(Sequence.itemsOf(node), node.origin()));
  }

  private static Mapping asDataBlock(Node data) {
    return data instanceof Mapping block
        ? block
        : Mapping.empty(data.origin()).with(DataSettings.FILE, data);
  }

  private static Mapping rooted(Mapping data, Path home) {
    Node folder = data.get(DataSettings.FOLDER).orElse(Scalar.ofText(".", data.origin()));
    return data.with(DataSettings.FOLDER, from(home, folder));
  }

  private static Node from(Path folder, Node names) {
    if (names instanceof Sequence list) {
      return new Sequence(Lists.transform(list.items(), name -> from(folder, name)), list.origin());
    }
    return names instanceof Scalar name && !name.isNull()
        ? Node.of(folder.resolve(name.text().equals(".") ? "" : name.text()), name.origin())
        : names;
  }

  /** Returns the {@code methods} block, or an empty one. */
  static Mapping methodsOf(Mapping study) {
    return study.block(StudyKeys.METHODS) instanceof Mapping methods ? methods : Mapping.EMPTY;
  }

  static String pathOf(String method) {
    return StudyKeys.METHODS + "." + method;
  }

  /** Tells whether a dotted path is another, or lies below it. */
  static boolean isWithin(String path, String outer) {
    return path.equals(outer) || path.startsWith(outer + ".");
  }
}
