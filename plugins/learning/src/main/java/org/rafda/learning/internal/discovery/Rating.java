package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rafda.api.Problem;
import org.rafda.api.model.Equations;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.learning.internal.discovery.Law.Slot;
import org.rafda.learning.internal.discovery.Law.Term;
import org.rafda.learning.internal.discovery.LawSearch.Fit;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.TermFeatures;
import org.rafda.statespace.surrogates.PrintedLaws;

/** Writes out a search's laws, with their probabilities among those that it fitted. */
final class Rating {
  /** The probability above which a law is not doubted. */
  private static final double SURE = 0.9;

  private static final int RIVALS = 2;

  private final LawSearch search;
  private final List<Fit> ranked;
  private final List<String> names;
  private final Map<String, Expression> columns = new HashMap<>();

  Rating(LawSearch search, Problem problem) {
    this.search = search;
    names = Stream.concat(problem.columns().stream(), problem.inputs().stream()).toList();
    ranked = search.ranked();
    names.forEach(name -> columns.put(TermFeatures.nameOf(columns.size()), Expression.of(name)));
  }

  private double odds(Fit fit) {
    return Math.exp((search.score(ranked.get(0)) - search.score(fit)) / 2);
  }

  private double probability(Predicate<Fit> claim) {
    return ranked.stream().filter(claim).mapToDouble(this::odds).sum()
        / ranked.stream().mapToDouble(this::odds).sum();
  }

  /** Returns a term in the columns' names, as it may follow a coefficient. */
  String spell(Term term) {
    // A product needs no brackets after a factor, and a sum does.
    return term.in(columns)
        .times(Expression.of("x"))
        .toString()
        .replaceFirst("\\*?x$", "")
        .replaceFirst("^$", "1")
        .replaceFirst("^(-.*)", "($1)");
  }

  /** Returns the equations of a law, given the variance of each coefficient. */
  Equations equations(Law law, double[] variances, List<String> notes) {
    List<Equations.Term> terms = new ArrayList<>();
    for (Term term : law.terms()) {
      double deviation = Math.sqrt(variances[terms.size()]);
      terms.add(
          new Equations.Term(names.get(term.equation()), spell(term), term.weight(), deviation)
              .withProbability(probability(fit -> fit.law().structure().contains(term.slot()))));
    }
    Stream<String> variables = names.stream().limit(search.data.variables);
    return new Equations(
        variables.map(v -> PrintedLaws.line(v, true, terms)).toList(), terms, notes);
  }

  /** Returns the equations of a law whose terms are not those of the best. */
  private String differences(Fit fit) {
    Law law = search.library.sorted(fit.law());
    List<String> lines = equations(law, new double[law.terms().size()], List.of()).lines();
    Set<Slot> own = law.structure();
    Set<Slot> best = ranked.get(0).law().structure();
    return Stream.concat(own.stream(), best.stream())
        .filter(slot -> own.contains(slot) != best.contains(slot))
        .map(Slot::equation)
        .distinct()
        .sorted()
        .map(lines::get)
        .collect(Collectors.joining("; "));
  }

  /** Says which other laws fit about as well, if any do. */
  List<String> doubts() {
    String rivals =
        ranked.stream()
            .skip(1)
            .limit(RIVALS)
            .map(fit -> differences(fit) + " (" + probabilityOf(fit) + ")")
            .collect(Collectors.joining(" and "));
    return probability(ranked.get(0)::equals) > SURE
        ? List.of()
        : List.of(
            "the rows do not single out these equations, whose probability among those tried is %s. Next come %s. Rows from another start would help"
                .formatted(probabilityOf(ranked.get(0)), rivals));
  }

  private String probabilityOf(Fit fit) {
    return String.format(Locale.ROOT, "%.2f", probability(fit::equals));
  }

  /** Reports the best law of each size, with its error in one step over that of the best of all. */
  void report(Findings findings) {
    TreeMap<Integer, Fit> bySize = new TreeMap<>();
    ranked.forEach(fit -> bySize.putIfAbsent(fit.law().terms().size(), fit));
    bySize.tailMap(ranked.get(0).law().terms().size() + RIVALS, false).clear();
    double values = (double) search.data.rows * search.data.variables;
    double[] sizes = bySize.keySet().stream().mapToDouble(size -> size).toArray();
    double[] errors =
        bySize.values().stream()
            .mapToDouble(fit -> Math.exp((fit.deviance() - ranked.get(0).deviance()) / values / 2))
            .toArray();
    Axes axes = new Axes("Terms against error", "terms", "error, over the chosen law's", true);
    findings.add(Curve.of(axes, "the best law of each size", sizes, errors));
    List<List<String>> rows = new ArrayList<>();
    bySize.forEach(
        (size, fit) -> {
          String error = String.format(Locale.ROOT, "%.4g", errors[rows.size()]);
          rows.add(List.of(size.toString(), error, probabilityOf(fit), differences(fit)));
        });
    if (findings.wanted()) {
      List<String> header = List.of("terms", "error", "probability", "where it differs");
      findings.add(new Table("The best law of each size", header, rows));
    }
  }
}
