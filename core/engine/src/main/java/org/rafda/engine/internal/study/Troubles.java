package org.rafda.engine.internal.study;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rafda.api.report.Table;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.Variant;

/**
 * Why trials failed and what they warned of: in full for the report, and condensed for the user who
 * waits.
 */
public final class Troubles {
  private static final int MOST_ROWS = 50;
  private static final int MOST_KINDS = 8;

  private Troubles() {}

  /** Returns the tables that have anything in them. */
  public static List<Table> tables(StudyResults results) {
    Table failed = table("Failed trials", results, Troubles::failures);
    Table warned = table("Warnings", results, Troubles::warnings);
    return Stream.of(failed, warned).filter(table -> !table.rows().isEmpty()).toList();
  }

  /** Returns the count of failures, and then one example of each kind of failure and warning. */
  static List<String> lines(Plan plan, List<Outcome> outcomes) {
    List<String> lines = examples(plan, outcomes, Troubles::warnings);
    long failed = outcomes.stream().flatMap(Troubles::failures).count();
    if (failed > 0) {
      String reasons = String.join("\n  ", examples(plan, outcomes, Troubles::failures));
      lines.add(0, failed + " of " + outcomes.size() + " trials failed:\n  " + reasons);
    }
    return lines;
  }

  private static Stream<String> failures(Outcome outcome) {
    return outcome.failure().stream();
  }

  private static Stream<String> warnings(Outcome outcome) {
    return outcome.findings().warnings().stream().distinct();
  }

  private static Table table(
      String title, StudyResults results, Function<Outcome, Stream<String>> messages) {
    List<List<String>> rows = new ArrayList<>();
    for (Variant variant : results.layout().variants()) {
      String method = results.layout().describe(variant);
      Multiset<String> counts = LinkedHashMultiset.create();
      results.outcomes(variant).stream().flatMap(messages).forEach(counts::add);
      counts.forEachEntry((message, count) -> rows.add(List.of(method, "" + count, message)));
    }
    int shown = Math.min(MOST_ROWS, rows.size());
    String cut =
        shown < rows.size() ? ": the first " + shown + " of " + rows.size() + " messages" : "";
    return new Table(title + cut, List.of("method", "trials", "message"), rows.subList(0, shown));
  }

  /** Messages of one method that differ only in their numbers are of one kind. */
  private static List<String> examples(
      Plan plan, List<Outcome> outcomes, Function<Outcome, Stream<String>> messages) {
    Multimap<String, String> kinds = MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (Outcome outcome : outcomes) {
      String method = plan.methods().get(outcome.trial().variant()).variant().method();
      for (String message : messages.apply(outcome).toList()) {
        String kind = method + ": " + message.replaceAll("[-+]?\\d[-+\\d.eE]*", "");
        kinds.put(kind, plan.describe(outcome.trial()) + ": " + message);
      }
    }
    List<String> examples = new ArrayList<>();
    for (Collection<String> alike : Iterables.limit(kinds.asMap().values(), MOST_KINDS)) {
      int more = alike.size() - 1;
      examples.add(alike.iterator().next() + (more > 0 ? " (and " + more + " more like it)" : ""));
    }
    if (kinds.keySet().size() > MOST_KINDS) {
      examples.add("and " + (kinds.keySet().size() - MOST_KINDS) + " other kinds");
    }
    return examples;
  }
}
