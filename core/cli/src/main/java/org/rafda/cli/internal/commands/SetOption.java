package org.rafda.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import picocli.CommandLine.Option;

/** The {@code --set} option. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description =
          "Change one setting, such as features.size=100 or assimilation=particle. The value is YAML. May be repeated.")
  List<String> assignments = new ArrayList<>();

  /** Returns something immutable after each assignment in turn. */
  <T> T applyTo(T settings, BiFunction<T, String, T> assign) {
    T changed = settings;
    for (String assignment : assignments) {
      changed = assign.apply(changed, assignment);
    }
    return changed;
  }
}
