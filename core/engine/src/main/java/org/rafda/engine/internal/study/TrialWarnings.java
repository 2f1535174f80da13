package org.rafda.engine.internal.study;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Outcome;

/** Condenses what went wrong in many trials into a few lines. */
public final class TrialWarnings {
  private static final int MOST = 8;

  private TrialWarnings() {}

  /** Returns the count of failures, and then one example of each kind of failure and warning. */
  public static List<String> of(Plan plan, List<Outcome> outcomes) {
    Map<String, List<String>> failures = new LinkedHashMap<>();
    Map<String, List<String>> warnings = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      outcome.failure().ifPresent(status -> add(plan, outcome, status, failures));
      outcome.findings().warnings().stream()
          .distinct()
          .forEach(warning -> add(plan, outcome, warning, warnings));
    }
    List<String> lines = new ArrayList<>();
    if (!failures.isEmpty()) {
      int failed = failures.values().stream().mapToInt(List::size).sum();
      lines.add(
          failed
              + " of "
              + outcomes.size()
              + " trials failed:\n  "
              + String.join("\n  ", examples(failures)));
    }
    lines.addAll(examples(warnings));
    return lines;
  }

  /** Messages of one method that differ only in their numbers are of one kind. */
  private static void add(
      Plan plan, Outcome outcome, String message, Map<String, List<String>> kinds) {
    String method = plan.methods().get(outcome.trial().variant()).variant().method();
    String kind = method + ": " + message.replaceAll("[-+]?\\d[-+\\d.eE]*", "");
    kinds
        .computeIfAbsent(kind, k -> new ArrayList<>())
        .add(plan.describe(outcome.trial()) + ": " + message);
  }

  private static List<String> examples(Map<String, List<String>> kinds) {
    List<String> examples = new ArrayList<>();
    for (List<String> alike : Iterables.limit(kinds.values(), MOST)) {
      int more = alike.size() - 1;
      examples.add(alike.get(0) + (more > 0 ? " (and " + more + " more like it)" : ""));
    }
    if (kinds.size() > MOST) {
      examples.add("and " + (kinds.size() - MOST) + " other kinds");
    }
    return examples;
  }
}
