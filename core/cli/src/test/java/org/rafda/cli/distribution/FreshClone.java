package org.rafda.cli.distribution;

import java.nio.file.Path;
import org.rafda.cli.testing.Program;

/** A clone of the last commit, on a path with a space, and a Maven repository that starts empty. */
record FreshClone(Path checkout, Path repository) {
  static FreshClone in(Path folder) {
    Path checkout = folder.resolve("fresh clone");
    Program.of("git", folder).run("clone", "--quiet", Program.ROOT.toUri(), checkout).succeeded();
    return new FreshClone(checkout, folder.resolve("repository"));
  }

  /** Returns a program that runs in the checkout, and whose Maven uses only this repository. */
  Program program(Object executable) {
    return program(executable, checkout);
  }

  /** As {@link #program(Object)}, in another folder. */
  Program program(Object executable, Path folder) {
    return Program.of(executable, folder).with("MAVEN_OPTS", "-Dmaven.repo.local=" + repository);
  }
}
