package org.rafda.engine.internal.study.folder;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.study.plan.DataSet;
import org.rafda.engine.internal.study.plan.Leaves;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.engine.internal.yaml.YamlWriter;
import org.rafda.numerics.Vectors;

/**
 * All that decides a study's trials. The number of realisations, the runner and the places of files
 * are no part of it.
 *
 * @param settings the digest of its resolved settings
 * @param data that of its measured data; empty if it has none
 * @param plugins each plugin's version, by name
 * @param kernel that which ran it. It changes last bits, and so is worth a warning but no refusal
 */
public record Identity(String settings, String data, Map<String, String> plugins, String kernel) {
  private static final String FORMAT = "1";

  /** Returns the identity of a plan on this machine. */
  public static Identity of(Plan plan) {
    List<List<?>> settings = new ArrayList<>();
    List<String> data = new ArrayList<>();
    for (Method method : plan.methods()) {
      // Leaves show neither the order of a map nor an empty list of inputs. A study that has no map
      // setting and no input gains no leaf from these.
      List<String> inputs = method.source().problem().inputs();
      Mapping own = essentials(method.settings());
      settings.add(List.of(method.variant().method(), own, method.orders(), inputs));
      method.data().map(DataSet::digest).ifPresent(data::add);
    }
    Map<String, String> versions = new TreeMap<>();
    plan.plugins().forEach(plugin -> versions.put(plugin.name(), plugin.version()));
    return new Identity(
        digest(settings), data.isEmpty() ? "" : digest(data), versions, Vectors.kernel());
  }

  /**
   * Reads what {@link #text} wrote.
   *
   * @throws InvalidInputException if it is damaged or newer
   */
  public static Identity parse(String text, String source) {
    Mapping content = YamlReader.read(text, source, new Mistakes());
    Map<String, String> values = Leaves.of(content);
    if (!FORMAT.equals(values.get("format"))) {
      throw new InvalidInputException(
          source + " is damaged, or was written by a later release; the folder is left as it is");
    }
    // A version is text, so 1.10 must not be read as a number.
    Map<String, String> versions = new TreeMap<>();
    var listed = Mapping.ofComponent(content.block("plugins")).entries();
    listed.forEach((name, it) -> versions.put(name, it instanceof Scalar word ? word.text() : ""));
    String settings = values.getOrDefault("settings", "");
    String data = values.getOrDefault("data", "");
    return new Identity(settings, data, versions, values.getOrDefault("kernel", "unknown"));
  }

  /** Returns the identity as YAML. */
  public String text() {
    Map<String, Object> content = new LinkedHashMap<>();
    content.put("format", FORMAT);
    content.put("settings", settings);
    if (!data.isEmpty()) {
      content.put("data", data);
    }
    content.put("plugins", plugins);
    content.put("kernel", kernel);
    return YamlWriter.write(Node.of(content));
  }

  /** Says how another study differs from this one, if it does. */
  public Optional<String> differenceFrom(Identity other) {
    if (!settings.equals(other.settings)) {
      return Optional.of(
          "its settings, or the order of the names in one such as equations, differ");
    }
    return data.equals(other.data)
        ? differences("plugins.", plugins, other.plugins)
        : Optional.of("the data have changed");
  }

  /** Names the first few settings that are not the same in two studies. */
  static Optional<String> differences(Mapping here, Mapping there) {
    return differences("", Leaves.of(essentials(here)), Leaves.of(essentials(there)));
  }

  private static Optional<String> differences(
      String prefix, Map<String, String> here, Map<String, String> there) {
    Function<String, String> both =
        key -> there.getOrDefault(key, "absent") + " there and " + here.getOrDefault(key, "absent");
    return Sets.union(here.keySet(), there.keySet()).stream()
        .sorted()
        .filter(key -> !Objects.equals(here.get(key), there.get(key)))
        .limit(3)
        .map(key -> prefix + key + " is " + both.apply(key) + " here")
        .reduce((first, next) -> first + "; " + next);
  }

  /** Returns a study's or a method's settings less those that are no part of an identity. */
  private static Mapping essentials(Mapping settings) {
    return settings
        .without(StudyKeys.REALISATIONS, StudyKeys.RUNNER)
        .update(StudyKeys.DATA, data -> Mapping.ofComponent(data).without("file", "folder"));
  }

  private static String digest(List<?> values) {
    return "sha256-" + Leaves.digest(Node.of(values));
  }
}
