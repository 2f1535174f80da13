package org.rafda.engine.internal.study.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.words.Names;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;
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

  /** Copies the assignments. */
  public StudyFile {
    assignments = List.copyOf(assignments);
  }

  /** Reads a file. Its data files are sought beside it, and those in assignments from here. */
  public static StudyFile read(Path file, List<Assignment> assignments, Mistakes mistakes) {
    Mapping written = YamlReader.read(file, mistakes);
    String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=[^.])\\.ya?ml$", "");
    Optional<Mapping> data = written.get(StudyKeys.DATA).map(StudyFile::asDataBlock);
    if (data.isPresent()) {
      Node given =
          data.get().get(DataSettings.FOLDER).orElse(Scalar.ofText(".", data.get().origin()));
      written =
          written.with(
              StudyKeys.DATA,
              data.get()
                  .with(
                      DataSettings.FOLDER, from(file.toAbsolutePath().resolveSibling(""), given)));
    }
    return new StudyFile(name, written, assignments);
  }

  /** Returns the settings once the assignments are made. */
  public Mapping settings(Mistakes mistakes) {
    Mapping study = tidied(written);
    for (Assignment assignment : assignments) {
      try {
        study = tidied(assign(study, assignment, mistakes));
      } catch (InvalidInputException e) {
        mistakes.add(e);
      }
    }
    boolean rootless = study.find(DATA_FILE).isPresent() && study.find(DATA_FOLDER).isEmpty();
    return rootless
        ? study.set(DATA_FOLDER, Node.of(Path.of("").toAbsolutePath(), Origin.NONE))
        : study;
  }

  private static Mapping assign(Mapping study, Assignment assignment, Mistakes mistakes) {
    String path = assignment.path();
    Node value = assignment.value();
    Mapping methods = methodsOf(study);
    if (value instanceof Mapping mapping
        && mapping.entries().isEmpty()
        && (path.equals(StudyKeys.SWEEP) || path.equals(StudyKeys.TUNE))) {
      return study.without(path);
    }
    for (String method : methods.entries().keySet()) {
      if (value.isNull() && path.equals(pathOf(method))) {
        return study.with(StudyKeys.METHODS, methods.without(method));
      }
    }
    boolean namesFiles =
        path.equals(DATA_FILE)
            || (path.equals(StudyKeys.DATA) && !(value instanceof Mapping || value.isNull()));
    Mapping changed =
        namesFiles
            ? study.set(DATA_FILE, from(Path.of("").toAbsolutePath(), value))
            : study.set(path, value);
    for (String added : methodsOf(changed).entries().keySet()) {
      if (value.origin().equals(Assignment.ORIGIN)
          && !methods.entries().containsKey(added)
          && !isWithin(pathOf(added), path)) {
        mistakes.warn(
            value.origin(),
            path,
            "adds a method, as this is an "
                + Names.unknown("method", added, methods.entries().keySet()));
      }
    }
    return changed;
  }

  /** Spells out the short forms, so that paths can reach into them. */
  private static Mapping tidied(Mapping study) {
    Mapping tidy =
        study
            .get(StudyKeys.DATA)
            .map(data -> study.with(StudyKeys.DATA, asDataBlock(data)))
            .orElse(study);
    return tidy.get(StudyKeys.METRICS)
        .map(
            metrics ->
                tidy.with(
                    StudyKeys.METRICS, new Sequence(Sequence.itemsOf(metrics), metrics.origin())))
        .orElse(tidy);
  }

  private static Mapping asDataBlock(Node data) {
    return data instanceof Mapping block
        ? block
        : Mapping.empty(data.origin()).with(DataSettings.FILE, data);
  }

  private static Node from(Path folder, Node names) {
    if (names instanceof Sequence list) {
      return new Sequence(
          list.items().stream().map(name -> from(folder, name)).toList(), list.origin());
    }
    return names instanceof Scalar name && !name.isNull()
        ? Scalar.ofText(
            folder.resolve(name.text().equals(".") ? "" : name.text()).toString(), name.origin())
        : names;
  }

  /** Returns the {@code methods} block, or an empty one. */
  static Mapping methodsOf(Mapping study) {
    return study
        .get(StudyKeys.METHODS)
        .filter(Mapping.class::isInstance)
        .map(Mapping.class::cast)
        .orElse(Mapping.empty(Origin.NONE));
  }

  static String pathOf(String method) {
    return StudyKeys.METHODS + "." + method;
  }

  /** Tells whether a dotted path is another, or lies below it. */
  static boolean isWithin(String path, String outer) {
    return path.equals(outer) || path.startsWith(outer + ".");
  }
}
