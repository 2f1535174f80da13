package org.rafda.api.report;

import java.util.List;

/**
 * Text in columns.
 *
 * @param title what the table shows
 * @param header the name of each column
 * @param rows the cells, as they are to be shown
 */
public record Table(String title, List<String> header, List<List<String>> rows) {
  /** Copies the cells. */
  public Table {
    header = List.copyOf(header);
    rows = rows.stream().map(List::copyOf).toList();
  }
}
