package org.rafda.engine.internal.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.rafda.api.Problem;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;

/** A model's equations, as tables. */
public final class EquationTables {
  private static final int MOST_REPORTED = 12;

  /** To write out the equation of every point of a larger field would take longer than its fit. */
  private static final int MOST_COLUMNS = 100;

  /** The probability above which a term is not in doubt. */
  private static final double SURE = 0.95;

  private EquationTables() {}

  /** Reports the first of a surrogate's equations and its unknowns, if it has any. */
  public static void report(Surrogate surrogate, Problem problem, Findings findings) {
    if (problem.variables() <= MOST_COLUMNS) {
      surrogate.equations(problem).ifPresent(equations -> report(equations, findings));
    }
  }

  private static void report(Equations equations, Findings findings) {
    int count = equations.lines().size();
    findings.add(
        new Table(
            count > MOST_REPORTED ? "The first of " + count + " equations" : "Equations",
            List.of("in the data's units"),
            equations.lines().stream().limit(MOST_REPORTED).map(List::of).toList()));
    unknowns(equations).ifPresent(findings::add);
    equations.notes().forEach(findings::note);
  }

  /** Returns the table of the unknowns, or else of the terms if any of them is in doubt. */
  public static Optional<Table> unknowns(Equations equations) {
    boolean doubted = equations.terms().stream().anyMatch(term -> term.probability() < SURE);
    List<List<String>> rows = new ArrayList<>();
    for (Equations.Term term : equations.terms()) {
      String value = String.format(Locale.ROOT, "%.5g", term.value());
      String sd = String.format(Locale.ROOT, "%.2g", term.deviation());
      if (doubted) {
        String probability = String.format(Locale.ROOT, "%.2f", term.probability());
        rows.add(List.of(term.variable(), term.term(), value, sd, probability));
      } else if (term.variable().isEmpty()) {
        rows.add(List.of(term.term(), value, sd));
      }
    }
    List<String> terms = List.of("equation", "term", "value", "sd", "probability");
    List<String> header = doubted ? terms : List.of("name", "value", "sd");
    Table table = new Table(doubted ? "Terms" : "Unknowns", header, rows);
    return rows.isEmpty() ? Optional.empty() : Optional.of(table);
  }
}
