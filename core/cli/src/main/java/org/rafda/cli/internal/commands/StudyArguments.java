package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import org.rafda.engine.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A study file, and the changes to make to it. */
final class StudyArguments {
  @Parameters(index = "0", paramLabel = "STUDY.yaml", description = "The study file.")
  Path file = Path.of("");

  @Mixin SetOption set = new SetOption();

  /** Returns the study of the file, which has not yet been checked. */
  Study applyTo(Study empty) {
    return set.applyTo(empty.withFile(file), Study::withAssignment);
  }
}
