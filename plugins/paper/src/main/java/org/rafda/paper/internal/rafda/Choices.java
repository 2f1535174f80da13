package org.rafda.paper.internal.rafda;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rafda.api.Problem;

/**
 * What {@link Adaptation} may choose from, and what the user has fixed. Settings are maps from
 * dotted paths, so the forms and features of other plugins are only named here.
 */
final class Choices {
  static final String NOISE = "learner.model-noise-ratio";
  static final String PRIOR = "learner.gamma-ratio";
  static final String INFLATION = "learner.inflation";
  static final String MEMBERS = "learner.members";
  static final String PASSES = "learner.passes";

  /** The settings whose values name components. */
  private static final Set<String> COMPONENTS =
      Set.of("model.type", "features.type", "learner.filter", INFLATION);

  /** The values of each setting, in the order in which a search steps through them. */
  static final Map<String, List<String>> GRIDS =
      Map.of(
          NOISE, List.of("0", "1e-4", "1e-3", "0.01", "0.1", "1", "10", "100", "1e3", "1e4"),
          PRIOR, List.of("1e-4", "0.01", "1", "100", "1e4", "1e6"),
          INFLATION, List.of("multiplicative", "adaptive"));

  /** A flow needs three variables for chaos, so fewer columns may be only part of the state. */
  private static final int FEWEST_VARIABLES = 3;

  /** The paper's values of what an update may choose, as patterns for a model file's. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "learner.filter", "enkf|true",
          "learner.inflation", "multiplicative|1(\\.0)?|forecast",
          "learner.model-noise", "0(\\.0)?",
          "learner.passes", "1");

  private final Map<String, Object> given = new TreeMap<>();

  /** Takes what the user wrote, where this learner may lie inside another. */
  Choices(Map<String, Object> written) {
    String own =
        written.keySet().stream()
            .filter(path -> path.endsWith(".adapt"))
            .map(path -> path.substring(0, path.lastIndexOf('.') + 1))
            .findFirst()
            .orElse("learner.");
    written.forEach(
        (path, value) -> {
          if (path.startsWith(own)) {
            given.put("learner." + path.substring(own.length()), value);
          } else if (!path.startsWith("learner")) {
            given.put(path, value);
          }
        });
    given.put("learner.type", "standard:rafda");
    given.remove("learner.adapt");
  }

  /**
   * Takes the settings that are at their defaults as left out. A model file holds every setting, so
   * an update cannot tell which the user wrote.
   */
  void reopenDefaults() {
    DEFAULTS.forEach(
        (prefix, values) -> {
          List<String> paths =
              given.keySet().stream().filter(key -> key.startsWith(prefix)).toList();
          if (paths.stream().allMatch(path -> String.valueOf(given.get(path)).matches(values))) {
            paths.forEach(given::remove);
          }
        });
  }

  /** Returns where a search starts: a deterministic filter that errs on the side of caution. */
  Map<String, String> start() {
    String filter = isGiven("learner.localisation") ? "letkf" : "etkf";
    return open(Map.of("learner.filter", filter, INFLATION, "adaptive", NOISE, "1e-3"));
  }

  /** Returns the forms with their features, the simplest first. */
  List<Map<String, String>> structures(Problem problem) {
    Map<String, String> field = Map.of("model.type", "skip", "learner.target", "field");
    Map<String, String> quadratic = polynomial(2);
    // Smooth features are nearly collinear, and give a sharp law only with large weights.
    Map<String, String> tanh =
        Map.of("features.type", "tanh", "features.size", "100", PRIOR, "100");
    List<Map<String, String>> all = new ArrayList<>();
    all.add(join(field, quadratic));
    all.add(join(field, polynomial(3)));
    all.add(join(Map.of("model.type", "direct"), quadratic));
    all.add(join(Map.of("model.type", "skip"), tanh));
    if (problem.geometry().isPresent()) {
      Map<String, String> local = Map.of("model.type", "local", "model.skip", "true");
      all.add(join(join(field, local), quadratic));
      all.add(join(local, tanh));
    }
    if (problem.variables() < FEWEST_VARIABLES) {
      all.add(join(Map.of("model.type", "delay", "model.window", "8", "model.skip", "true"), tanh));
    }
    return all.stream().map(this::open).distinct().toList();
  }

  private static Map<String, String> polynomial(int degree) {
    return Map.of("features.type", "polynomial", "features.degree", "" + degree, PRIOR, "0.01");
  }

  /** Returns some settings with one more, unless the user has given that. */
  Map<String, String> choose(Map<String, String> settings, String path, String value) {
    return join(settings, open(Map.of(path, value)));
  }

  /** Returns those of some settings that the user has left open. */
  private Map<String, String> open(Map<String, String> settings) {
    Map<String, String> open = new TreeMap<>(settings);
    open.keySet().removeIf(path -> !isOpen(path));
    return open;
  }

  /** A form or a feature map is given whole, and a ratio with the setting that it stands for. */
  boolean isOpen(String path) {
    return path.startsWith("learner.")
        ? !isGiven(path) && !isGiven(path.replace("-ratio", ""))
        : !isGiven(block(path));
  }

  private boolean isGiven(String path) {
    return given.keySet().stream().anyMatch(key -> (key + ".").startsWith(path + "."));
  }

  /** Returns the user's settings with some others, whose components no third party's can shadow. */
  Map<String, Object> with(Map<String, String> chosen) {
    Map<String, Object> all = new TreeMap<>(given);
    chosen.forEach(
        (path, value) -> all.put(path, COMPONENTS.contains(path) ? "standard:" + value : value));
    return all;
  }

  static Map<String, String> join(Map<String, String> first, Map<String, String> later) {
    Map<String, String> joined = new TreeMap<>(first);
    joined.putAll(later);
    return joined;
  }

  /** Writes settings as the YAML of a method. */
  static String toYaml(Map<String, String> settings) {
    Map<String, String> blocks = new TreeMap<>();
    for (String path : settings.keySet()) {
      String entry = path.substring(path.indexOf('.') + 1) + ": " + settings.get(path);
      blocks.merge(block(path), entry, (earlier, next) -> earlier + ", " + next);
    }
    return blocks.entrySet().stream()
        .map(block -> block.getKey() + ": {" + block.getValue() + "}")
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String block(String path) {
    return path.substring(0, path.indexOf('.'));
  }
}
