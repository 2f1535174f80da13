package org.rafda.forecasting.internal.auto;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.baselines.ScoreTable;
import org.rafda.forecasting.internal.baselines.Scoreboard;
import org.rafda.statespace.validation.Validation;

/** Tells the user how the finalists did at the later origins, which the race never saw. */
final class Standings {
  /** The gain in twice the log likelihood that is three standard deviations. */
  private static final double BEYOND_CHANCE = 9;

  private final Finalists finalists;
  private final Validation validation;
  private final List<Entry> members;

  Standings(Finalists finalists, Validation validation) {
    this.finalists = finalists;
    this.validation = validation;
    members = finalists.entries().stream().filter(entry -> finalists.weight(entry) > 0).toList();
  }

  void report(Findings findings) {
    table().report(validation, findings);
    findings.note(verdict());
    if (members.stream().anyMatch(this::gainsByForgetting)) {
      findings.note(
          "The series seems to change its behaviour: models that leave out the early rows forecast better, and have "
              + percent(members.stream().filter(Entry::recent).mapToDouble(finalists::weight).sum())
              + " of the weight.");
    }
  }

  private ScoreTable table() {
    ScoreTable table = new ScoreTable();
    Set<String> shown = new HashSet<>();
    for (Entry entry : finalists.entries()) {
      if (shown.add(entry.family()) || members.contains(entry)) {
        table.add(
            entry.family(),
            finalists.unseenErrors(entry),
            mark(entry),
            entry.candidate().description());
      }
    }
    if (members.size() > 1) {
      table.add(
          "weighted mean",
          finalists.unseenErrorsOfMean(),
          ScoreTable.SAVED,
          "of the models with a share above");
    }
    return table;
  }

  private String mark(Entry entry) {
    if (!members.contains(entry)) {
      return "";
    }
    return members.size() == 1 ? ScoreTable.SAVED : percent(finalists.weight(entry));
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.0f%%", 100 * share);
  }

  private String verdict() {
    Entry rival =
        finalists.entries().stream()
            .filter(entry -> Scoreboard.isBaseline(entry.family()) && !entry.recent())
            .min(Comparator.comparingDouble(entry -> finalists.unseenErrors(entry).score()))
            .orElseThrow();
    String family = members.get(0).family();
    String alone = (Scoreboard.isBaseline(family) ? "the baseline `" : "`") + family + "`";
    return "The model saved is %s. %s, the same choice has an error of %s on them, against %s for the best baseline, `%s`."
        .formatted(
            members.size() > 1 ? "a weighted mean of " + members.size() : alone,
            finalists.haveUnseenOrigins()
                ? "Made without the last quarter of the rows"
                : "There are too few rows to hold any back from the choice, which flatters it",
            Scoreboard.figure(finalists.unseenErrorsOfMean().score()),
            Scoreboard.figure(finalists.unseenErrors(rival).score()),
            rival.family());
  }

  /** Tells whether an entry of the later rows beats its family's entry of all beyond any chance. */
  private boolean gainsByForgetting(Entry member) {
    return member.recent()
        && finalists.entries().stream()
            .filter(entry -> entry.family().equals(member.family()) && !entry.recent())
            .allMatch(
                whole ->
                    validation.independentErrors(whole.candidate().errors())
                            * StrictMath.log(
                                (whole.score() + Race.TINY) / (member.score() + Race.TINY))
                        > BEYOND_CHANCE);
  }
}
