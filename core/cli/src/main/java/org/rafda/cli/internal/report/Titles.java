package org.rafda.cli.internal.report;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Joins a subject to whatever tells it from its neighbours. */
final class Titles {
  private Titles() {}

  /** Returns {@code subject: detail, detail}, leaving out those that are empty. */
  static String of(String subject, String... details) {
    String rest =
        Arrays.stream(details)
            .filter(detail -> !detail.isEmpty())
            .collect(Collectors.joining(", "));
    return subject.isEmpty() || rest.isEmpty() ? subject + rest : subject + ": " + rest;
  }
}
