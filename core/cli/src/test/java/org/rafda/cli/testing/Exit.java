package org.rafda.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** How a {@link Program} ended: its exit code, standard output and standard error. */
public record Exit(int code, String out, String err) {
  /** Asserts that the exit code is 0, showing what was printed if it is not. */
  public Exit succeeded() {
    assertThat(code).as("exit code after%n%s%n%s", out, err).isZero();
    return this;
  }
}
