package org.rafda.forecasting.internal.auto;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.baselines.ScoreTable;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.validation.Validation;

/**
 * Tells the user how the selected models did, and how the same choice did on rows that it never
 * saw.
 */
final class SelectionReport {
  /** The gain in twice the log likelihood that is three standard deviations. */
  private static final double BEYOND_CHANCE = 9;

  private final SelectedModels selected;
  private final Validation validation;
  private final List<Entry> members;

  SelectionReport(SelectedModels selected, Validation validation) {
    this.selected = selected;
    this.validation = validation;
    members = selected.entries().stream().filter(entry -> selected.weight(entry) > 0).toList();
  }

  void report(Findings findings) {
    table().report(validation, findings);
    findings.note(verdict());
    if (members.stream().anyMatch(this::gainsByForgetting)) {
      findings.note(
          "The series seems to change its behaviour: models that leave out the early rows forecast better, and have "
              + percent(members.stream().filter(Entry::recent).mapToDouble(selected::weight).sum())
              + " of the weight.");
    }
  }

  private ScoreTable table() {
    ScoreTable table = new ScoreTable();
    Set<String> shown = new HashSet<>();
    for (Entry entry : selected.entries()) {
      if (shown.add(entry.family()) || members.contains(entry)) {
        table.add(
            entry.family(),
            entry.candidate().errors(),
            mark(entry),
            entry.candidate().description());
      }
    }
    if (members.size() > 1) {
      table.add(
          "weighted mean", selected.errors(), ScoreTable.SAVED, "of the models with a share above");
    }
    return table;
  }

  private String mark(Entry entry) {
    if (!members.contains(entry)) {
      return "";
    }
    return members.size() == 1 ? ScoreTable.SAVED : percent(selected.weight(entry));
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.0f%%", 100 * share);
  }

  private String verdict() {
    Entry rival = selected.unseenRival();
    Entry first = members.get(0);
    String alone =
        (first.role() == Entry.Role.MODEL ? "`" : "the baseline `") + first.family() + "`";
    return "The model saved is %s. %s, the same choice has an error of %s on them, against %s for the best baseline, `%s`."
        .formatted(
            members.size() > 1 ? "a weighted mean of " + members.size() : alone,
            selected.haveUnseenOrigins()
                ? "Made without the last quarter of the rows"
                : "There are too few rows to hold any back from the choice, which flatters it",
            ScoreTable.figure(selected.unseenErrors().score()),
            ScoreTable.figure(rival.score()),
            rival.family());
  }

  /** Tells whether an entry of the later rows beats its family's entry of all beyond any chance. */
  private boolean gainsByForgetting(Entry member) {
    return member.recent()
        && selected.entries().stream()
            .filter(entry -> entry.family().equals(member.family()) && !entry.recent())
            .allMatch(
                whole ->
                    validation.independentErrors(whole.candidate().errors())
                            * StrictMath.log(
                                (whole.score() + Search.TINY) / (member.score() + Search.TINY))
                        > BEYOND_CHANCE);
  }
}
