package org.rafda.engine.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rafda.api.report.Table;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.Variant;

/** Tables of why trials failed and what they warned of. */
public final class Troubles {
  private static final int MOST_ROWS = 50;

  private Troubles() {}

  /** Returns the tables that have anything in them. */
  public static List<Table> of(StudyResults results) {
    return List.of(
            table("Failed trials", results, outcome -> outcome.failure().stream().toList()),
            table("Warnings", results, outcome -> outcome.findings().warnings()))
        .stream()
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private static Table table(
      String title, StudyResults results, Function<Outcome, List<String>> messages) {
    List<List<String>> rows = new ArrayList<>();
    for (Variant variant : results.layout().variants()) {
      Map<String, Integer> counts = new LinkedHashMap<>();
      for (Outcome outcome : results.outcomes(variant)) {
        messages.apply(outcome).stream()
            .distinct()
            .forEach(message -> counts.merge(message, 1, Integer::sum));
      }
      counts.forEach(
          (message, count) ->
              rows.add(List.of(results.layout().describe(variant), count.toString(), message)));
    }
    int shown = Math.min(MOST_ROWS, rows.size());
    return new Table(
        title
            + (shown < rows.size()
                ? ": the first " + shown + " of " + rows.size() + " messages"
                : ""),
        List.of("method", "trials", "message"),
        rows.subList(0, shown));
  }
}
