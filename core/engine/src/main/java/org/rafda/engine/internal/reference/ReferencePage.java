package org.rafda.engine.internal.reference;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Key;

/** Every key and every loaded component, as a Markdown page. */
public record ReferencePage(Registry registry) {
  private static final String PAGE =
      """
      # Reference

      Every key and component, as `rafda plugins --markdown` prints them. This page is generated from
      the settings records, so change those and not the page.

      A component is written as its name, or as a mapping with `type` and its settings. With no
      `type` it is the default of its kind. A key with no default may be left out unless it is
      marked as required.

      | Kind | Components |
      | --- | --- |
      %s
      ## Study files
      %s
      ## Fit settings
      %s%s""";

  public String markdown() {
    List<Kind> kinds = List.of(Kind.values());
    String contents = joined(kinds, this::contents);
    String sections = joined(kinds, this::section);
    return PAGE.formatted(contents, table(FileKeys.ofStudy()), table(FileKeys.ofFit()), sections);
  }

  private String contents(Kind kind) {
    List<String> names = registry.names(kind).stream().map(ReferencePage::code).toList();
    return row("[" + kind.key() + "](#" + kind.key() + ")", String.join(", ", names));
  }

  private String section(Kind kind) {
    String heading = "\n## %s\n\n%s.\n".formatted(kind.key(), FileKeys.purpose(kind));
    String label = "\nEach also takes this key.\n" + table(List.of(FileKeys.LABEL));
    String entries = joined(registry.components(kind), this::entry);
    return heading + (kind == Kind.METRIC ? label : "") + entries;
  }

  private String entry(Component component) {
    String title = code(registry.nameOf(component)) + (component.isDefault() ? " (default)" : "");
    return "\n### %s\n\n%s.\n".formatted(title, text(component.help()))
        + table(Key.allOf(component, registry));
  }

  private String table(List<Key> keys) {
    String rows = joined(Key.flatten(keys), this::row);
    return rows.isEmpty()
        ? ""
        : "\n| Key | Values | Default | Meaning |\n| --- | --- | --- | --- |\n" + rows;
  }

  private String row(Key key) {
    String fallback = key.required() ? "required" : code(key.shownDefault(registry));
    return row(code(key.name()), key.shape().describe(), fallback, text(key.help()));
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static <T> String joined(List<T> items, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining());
  }

  private static String code(String yaml) {
    return yaml.isEmpty() ? "" : "`" + yaml.replace("|", "\\|") + "`";
  }

  private static String text(String help) {
    return help.replaceAll("[\\\\|<*\\[]", "\\\\$0").replace('\n', ' ');
  }
}
