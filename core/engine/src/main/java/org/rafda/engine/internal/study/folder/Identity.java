package org.rafda.engine.internal.study.folder;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.rafda.engine.internal.study.plan.DataSet;
import org.rafda.engine.internal.study.plan.Leaves;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.engine.internal.yaml.YamlWriter;
import org.rafda.numerics.Vectors;

/**
 * All that decides a study's trials: its resolved settings, its data and its plugins' versions. The
 * number of realisations, the runner and the places of files are no part of it.
 */
public final class Identity {
  private static final String FORMAT = "format";
  private static final String CURRENT_FORMAT = "1";
  private static final String SETTINGS = "settings";
  private static final String KERNEL = "kernel";
  private static final String PLUGINS = "plugins";

  private final Mapping content;
  private final Map<String, String> leaves;

  private Identity(Mapping content) {
    this.content = content;
    this.leaves = Leaves.of(content);
  }

  /** Returns the identity of a plan on this machine. */
  public static Identity of(Plan plan) {
    Map<String, Object> content = new LinkedHashMap<>();
    content.put(FORMAT, CURRENT_FORMAT);
    // Leaves show neither the order of a map nor an empty list of inputs. A study that has no map
    // setting and no input gains no leaf from these.
    content.put(
        SETTINGS,
        digest(
            plan.methods().stream()
                .map(
                    method ->
                        List.of(
                            method.variant().method(),
                            essentials(method.settings()),
                            method.orders(),
                            method.source().problem().inputs()))
                .toList()));
    List<String> data =
        plan.methods().stream()
            .flatMap(method -> method.data().stream())
            .map(DataSet::digest)
            .toList();
    if (!data.isEmpty()) {
      content.put(StudyKeys.DATA, digest(data));
    }
    Map<String, String> versions = new LinkedHashMap<>();
    plan.plugins().forEach(plugin -> versions.put(plugin.name(), plugin.version()));
    content.put(PLUGINS, versions);
    content.put(KERNEL, Vectors.kernel());
    return new Identity((Mapping) Node.of(content, Origin.NONE));
  }

  /** Reads what {@link #text} wrote. */
  public static Identity parse(String text, String source) {
    return new Identity(YamlReader.read(text, source, new Mistakes()));
  }

  /** Returns the identity as YAML. */
  public String text() {
    return YamlWriter.write(content);
  }

  /** Returns the kernel, which changes last bits and so is worth a warning but no refusal. */
  public String kernel() {
    return leaves.getOrDefault(KERNEL, "unknown");
  }

  boolean hasSettingsOf(Identity other) {
    return Objects.equals(leaves.get(SETTINGS), other.leaves.get(SETTINGS));
  }

  /** Tells whether this release can read the folder that this identity came from. */
  boolean isReadable() {
    return CURRENT_FORMAT.equals(leaves.get(FORMAT));
  }

  /** Tells whether another study ran with the same versions of the same plugins. */
  public boolean hasPluginsOf(Identity other) {
    return pluginVersions().equals(other.pluginVersions());
  }

  /** Returns each plugin's version, by name. */
  public Map<String, String> pluginVersions() {
    return Leaves.of(content.get(PLUGINS).orElse(Mapping.empty(Origin.NONE)));
  }

  /** Says how another study differs from this one, if it does. */
  public Optional<String> differenceFrom(Identity other) {
    if (!hasSettingsOf(other)) {
      return Optional.of(
          "its settings, or the order of the names in one such as equations, differ");
    }
    if (!Objects.equals(leaves.get(StudyKeys.DATA), other.leaves.get(StudyKeys.DATA))) {
      return Optional.of("the data have changed");
    }
    return differences(content.only(List.of(PLUGINS)), other.content.only(List.of(PLUGINS)));
  }

  /** Names the first few values that are not the same here as there. */
  static Optional<String> differences(Node here, Node there) {
    Map<String, String> ours = Leaves.of(here);
    Map<String, String> theirs = Leaves.of(there);
    TreeSet<String> paths = new TreeSet<>(ours.keySet());
    paths.addAll(theirs.keySet());
    String words =
        paths.stream()
            .filter(path -> !Objects.equals(ours.get(path), theirs.get(path)))
            .limit(3)
            .map(
                path ->
                    path
                        + " is "
                        + theirs.getOrDefault(path, "absent")
                        + " there and "
                        + ours.getOrDefault(path, "absent")
                        + " here")
            .collect(Collectors.joining("; "));
    return Optional.of(words).filter(text -> !text.isEmpty());
  }

  /** Returns a study's or a method's settings less those that are no part of an identity. */
  static Mapping essentials(Mapping settings) {
    Mapping kept = settings.without(StudyKeys.REALISATIONS, StudyKeys.RUNNER);
    return kept.get(StudyKeys.DATA)
        .map(data -> kept.with(StudyKeys.DATA, Mapping.ofComponent(data).without("file", "folder")))
        .orElse(kept);
  }

  private static String digest(List<?> values) {
    return "sha256-" + Leaves.digest(Node.of(values, Origin.NONE));
  }
}
