package org.rafda.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.reference.FileKeys;
import org.rafda.engine.internal.settings.Key;

/**
 * The commands, flags, components and keys that users' scripts and files may name. A new one gets a
 * line in {@code offered.txt}, and no line is ever taken out.
 */
class OfferedNamesTest {
  private static final Path LIST =
      Path.of(System.getProperty("rafda.root"), "core/cli/src/test/resources/offered.txt");

  private final Registry registry = Registry.load(List.of());

  @Test
  void everyNameIsListedAndNoneHasGone() throws IOException {
    Set<String> names = new TreeSet<>();
    Main.commandLine("")
        .getSubcommands()
        .forEach(
            (command, line) ->
                line.getCommandSpec()
                    .optionsMap()
                    .keySet()
                    .forEach(flag -> names.add("rafda " + command + " " + flag)));
    addKeys("study", FileKeys.ofStudy(), names);
    addKeys("fit", FileKeys.ofFit(), names);
    for (Kind kind : Kind.values()) {
      for (Component component : registry.components(kind)) {
        String name = kind.key() + " " + component.name();
        names.add(name);
        addKeys(name, Key.allOf(component, registry), names);
      }
    }

    assertThat(names).containsExactlyInAnyOrderElementsOf(Files.readAllLines(LIST));
  }

  private static void addKeys(String owner, List<Key> keys, Set<String> names) {
    Key.flatten(keys).forEach(key -> names.add(owner + ": " + key.name()));
  }
}
