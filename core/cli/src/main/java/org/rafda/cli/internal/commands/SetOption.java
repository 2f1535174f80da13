package org.rafda.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --set} option. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description =
          "Change one setting, such as features.size=100. The value is YAML. May be repeated.")
  List<String> assignments = new ArrayList<>();
}
