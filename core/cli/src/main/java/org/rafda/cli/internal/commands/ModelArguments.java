package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** A saved model, and the rows to give it. */
final class ModelArguments {
  @Parameters(index = "0", paramLabel = "MODEL", description = "The model file.")
  Path model = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "DATA",
      description = "The measured rows, in one file or several; - for standard input.")
  List<Path> files = new ArrayList<>();
}
