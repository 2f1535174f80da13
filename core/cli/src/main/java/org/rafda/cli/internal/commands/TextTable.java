package org.rafda.cli.internal.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rafda.api.report.Table;

/** Lays a table out for a terminal, with its columns of numbers aligned to the right. */
final class TextTable {
  private TextTable() {}

  /** The title, the header and the rows, each with its line end. */
  static String of(Table table) {
    List<List<String>> rows = new ArrayList<>(List.of(table.header()));
    rows.addAll(table.rows());
    StringBuilder[] lines =
        Stream.generate(StringBuilder::new).limit(rows.size()).toArray(StringBuilder[]::new);
    for (int j = 0; j < table.header().size(); j++) {
      int column = j;
      List<String> cells =
          rows.stream().map(row -> column < row.size() ? printable(row.get(column)) : "").toList();
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      boolean right = cells.stream().skip(1).allMatch(cell -> cell.matches("[-+\u00b1 0-9.eE%]*"));
      for (int i = 0; i < lines.length; i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        lines[i].append("  ").append(right ? padding + cells.get(i) : cells.get(i) + padding);
      }
    }
    return Arrays.stream(lines)
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n", printable(table.title()) + "\n", "\n"));
  }

  /** Names come from users' files, and must not steer the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
