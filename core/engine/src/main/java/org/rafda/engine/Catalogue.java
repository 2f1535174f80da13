package org.rafda.engine;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.plugins.LoadedPlugin;
import org.rafda.engine.internal.plugins.PluginFailure;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.reference.FileKeys;
import org.rafda.engine.internal.reference.ReferencePage;
import org.rafda.engine.internal.reference.StudySchema;
import org.rafda.engine.internal.settings.Key;
import org.rafda.engine.internal.words.Names;

/**
 * The loaded plugins, their components and their settings, as {@code rafda plugins} prints them.
 */
public final class Catalogue {
  private final Registry registry;

  Catalogue(Registry registry) {
    this.registry = registry;
  }

  /** Puts a failure into words that name the plugin's jar, if it came from a third party's code. */
  public static Optional<String> explain(Throwable failure) {
    return PluginFailure.culprit(failure).map(jar -> jar + " " + PluginFailure.explain(failure));
  }

  /** Returns the JSON Schema of study files, for an editor. */
  public String schema() {
    return new StudySchema(registry).json();
  }

  /** Returns every component and setting as a Markdown page. */
  public String markdown() {
    return new ReferencePage(registry).markdown();
  }

  /** Returns lines that name the plugins, and then the components of every kind. */
  public List<String> describe() {
    List<String> lines =
        new ArrayList<>(registry.plugins().stream().map(LoadedPlugin::describe).toList());
    for (Kind kind : Kind.values()) {
      lines.add("");
      lines.addAll(describe(kind.key()));
    }
    return lines;
  }

  /**
   * Returns a line for each component of a kind, such as {@code filter}. A star marks the default.
   *
   * @throws InvalidInputException if there is no such kind
   */
  public List<String> describe(String kind) {
    Kind listed = kindCalled(kind);
    List<String> lines = new ArrayList<>(List.of(listed.key() + ": " + FileKeys.purpose(listed)));
    int width = registry.names(listed).stream().mapToInt(String::length).max().orElse(0);
    for (Component component : registry.components(listed)) {
      LoadedPlugin plugin = registry.pluginOf(component);
      lines.add(
          (component.isDefault() ? "* " : "  ")
              + Strings.padEnd(registry.nameOf(component), width + 2, ' ')
              + component.help()
              + (plugin.location().isPresent() ? " [" + plugin.name() + "]" : ""));
    }
    return lines;
  }

  /**
   * Returns lines that give one component's settings.
   *
   * @throws InvalidInputException if there is no such kind or component
   */
  public List<String> describe(String kind, String name) {
    Kind listed = kindCalled(kind);
    Component component =
        registry
            .component(listed, name)
            .orElseThrow(() -> Names.refusal("component", name, registry.names(listed)));
    List<String> lines = new ArrayList<>();
    lines.add(registry.nameOf(component) + ": " + component.help());
    lines.add("From " + registry.pluginOf(component).describe() + ".");
    lines.add("");
    List<Key> keys = Key.flatten(Key.allOf(component, registry));
    if (keys.isEmpty()) {
      lines.add("It has no settings.");
    }
    for (Key key : keys) {
      String fallback = key.shownDefault(registry);
      String absent = key.required() ? "required" : "optional";
      String note = fallback.isEmpty() ? absent : "default " + fallback;
      lines.add("  %s: %s; %s".formatted(key.name(), key.shape().describe(), note));
      lines.add("      " + key.help());
    }
    return lines;
  }

  /** Takes the singular and the plural alike, since the keys are a mix of the two. */
  private static Kind kindCalled(String word) {
    List<Kind> kinds = List.of(Kind.values());
    return kinds.stream()
        .filter(each -> word.matches(each.key().replaceFirst("s$", "") + "s?"))
        .findAny()
        .orElseThrow(() -> Names.refusal("kind", word, kinds.stream().map(Kind::key).toList()));
  }
}
