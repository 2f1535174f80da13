package org.rafda.cli.internal.report.figure;

import java.util.stream.Stream;

/** One picture. */
public sealed interface Figure permits LineChart, HeatMap, HeatMaps {
  /** Returns the words above it, from which its file is also named. */
  String title();

  /** Returns what a page says beneath it; empty if it explains itself. */
  default String caption() {
    return "";
  }

  /** Returns the title {@code subject: detail, detail}, leaving out the parts that are empty. */
  static String title(String subject, String... details) {
    String rest = String.join(", ", Stream.of(details).filter(part -> !part.isEmpty()).toList());
    return subject.isEmpty() || rest.isEmpty() ? subject + rest : subject + ": " + rest;
  }
}
