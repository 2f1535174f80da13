package org.rafda.forecasting.internal.auto;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.baselines.ScoreTable;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Validation;

/**
 * Tells the user how the selected models did, and how the same choice did on rows that it never
 * saw.
 */
record SelectionReport(SelectedModels selected, Validation validation) {
  void report(Findings findings) {
    List<Entry> members = selected.members();
    table(members).report(validation, findings);
    findings.note(verdict(members));
    if (members.stream().anyMatch(this::gainsByForgetting)) {
      findings.note(
          "The series seems to change its behaviour: models that leave out the early rows forecast better, and have "
              + percent(members.stream().filter(Entry::recent).mapToDouble(selected::weight).sum())
              + " of the weight.");
    }
  }

  private ScoreTable table(List<Entry> members) {
    ScoreTable table = new ScoreTable();
    Set<String> shown = new HashSet<>();
    for (Entry entry : selected.entries) {
      Candidate candidate = entry.candidate();
      String mark = members.size() == 1 ? ScoreTable.SAVED : percent(selected.weight(entry));
      boolean member = members.contains(entry);
      if (shown.add(entry.family()) || member) {
        table.add(entry.family(), candidate.errors(), member ? mark : "", candidate.description());
      }
    }
    if (members.size() > 1) {
      double[] weights = members.stream().mapToDouble(selected::weight).toArray();
      Errors errors = Entry.mean(members, weights).errors();
      table.add("weighted mean", errors, ScoreTable.SAVED, "of the models with a share above");
    }
    return table;
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.0f%%", 100 * share);
  }

  private String verdict(List<Entry> members) {
    Entry first = members.get(0);
    String alone = (first.isBaseline() ? "the baseline `" : "`") + first.family() + "`";
    Entry rival =
        selected.searched.stream()
            .filter(Entry::isBaseline)
            .min(Comparator.comparingDouble(entry -> unseenError(entry.candidate())))
            .orElseThrow();
    Candidate choice = Entry.mean(selected.searched, selected.searchedWeights);
    // A sum of errors is the mean's unless a member strays, and then it has no say.
    if (unseenError(choice) > Search.REACH * unseenError(rival.candidate())) {
      List<Surrogate> limited =
          choice.fits().stream().map(fit -> selected.average(List.of(fit), 1)).toList();
      choice = validation.score(choice.recipe(), limited);
    }
    return "The model saved is %s. %s, the same choice has an error of %s on them, against %s for the best baseline, `%s`."
        .formatted(
            members.size() > 1 ? "a weighted mean of " + members.size() : alone,
            selected.later > 0
                ? "Made without the last quarter of the rows"
                : "There are too few rows to hold any back from the choice, which flatters it",
            ScoreTable.figure(unseenError(choice)),
            ScoreTable.figure(unseenError(rival.candidate())),
            rival.family());
  }

  private double unseenError(Candidate candidate) {
    return candidate.errors().from(selected.later).score();
  }

  /** Tells whether an entry of the later rows beats its family's entry of all clearly. */
  private boolean gainsByForgetting(Entry member) {
    return member.recent()
        && selected.entries.stream()
            .filter(entry -> entry.family().equals(member.family()) && !entry.recent())
            .allMatch(
                whole ->
                    whole.score() > Search.TINY
                        && validation.isClearlyBetter(member.candidate(), whole.candidate()));
  }
}
