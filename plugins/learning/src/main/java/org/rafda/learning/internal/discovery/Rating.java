package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rafda.api.model.Equations;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.learning.internal.discovery.Law.Part;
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

  Rating(LawSearch search, List<String> names) {
    this.search = search;
    this.names = names;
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
    Expression named = term.expression.substitute(columns);
    // A product needs no brackets after a factor, and a sum does.
    return named
        .times(Expression.of("x"))
        .toString()
        .replaceFirst("\\*?x$", "")
        .replaceFirst("^$", "1")
        .replaceFirst("^(-.*)", "($1)");
  }

  /** Returns the equations of a law, given the variance of each coefficient. */
  Equations equations(Law law, double[] variances, List<String> notes) {
    List<Equations.Term> terms = new ArrayList<>();
    for (Part part : law.parts()) {
      terms.add(
          new Equations.Term(
                  names.get(part.equation()),
                  spell(part.term()),
                  part.weight(),
                  Math.sqrt(variances[terms.size()]))
              .withProbability(probability(fit -> fit.law().structure().contains(part.slot()))));
    }
    return new Equations(
        names.stream()
            .limit(search.data.variables)
            .map(name -> PrintedLaws.line(name, true, terms))
            .toList(),
        terms,
        notes);
  }

  /** Returns the equations of a law whose terms are not those of the best. */
  private String differences(Fit fit) {
    Law law = search.library.sorted(fit.law());
    List<String> lines = equations(law, new double[law.parts().size()], List.of()).lines();
    return IntStream.range(0, lines.size())
        .filter(
            v ->
                !new Law(law.equation(v))
                    .structure()
                    .equals(new Law(ranked.get(0).law().equation(v)).structure()))
        .mapToObj(lines::get)
        .collect(Collectors.joining("; "));
  }

  /** Says which other laws fit about as well, if any do. */
  List<String> doubts() {
    double best = probability(ranked.get(0)::equals);
    return best > SURE
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "the rows do not single out these equations, whose probability among those tried is %.2f. Next come %s. Rows from another start would help",
                best,
                ranked.stream()
                    .skip(1)
                    .limit(RIVALS)
                    .map(
                        fit ->
                            String.format(
                                Locale.ROOT,
                                "%s (%.2f)",
                                differences(fit),
                                probability(fit::equals)))
                    .collect(Collectors.joining(" and "))));
  }

  /** Reports the best law of each size, with its error in one step over that of the best of all. */
  void report(Findings findings) {
    TreeMap<Integer, Fit> bySize = new TreeMap<>();
    ranked.forEach(fit -> bySize.putIfAbsent(fit.law().parts().size(), fit));
    bySize.tailMap(ranked.get(0).law().parts().size() + RIVALS, false).clear();
    double values = (double) search.data.rows * search.data.variables;
    double[] sizes = bySize.keySet().stream().mapToDouble(size -> size).toArray();
    double[] errors =
        bySize.values().stream()
            .mapToDouble(fit -> Math.exp((fit.deviance() - ranked.get(0).deviance()) / values / 2))
            .toArray();
    findings.add(
        Curve.of(
            new Axes("Terms against error", "terms", "error, over the chosen law's", true),
            "the best law of each size",
            sizes,
            errors));
    List<List<String>> rows = new ArrayList<>();
    bySize.forEach(
        (size, fit) ->
            rows.add(
                List.of(
                    size.toString(),
                    String.format(Locale.ROOT, "%.4g", errors[rows.size()]),
                    String.format(Locale.ROOT, "%.2f", probability(fit::equals)),
                    differences(fit))));
    if (findings.wanted()) {
      findings.add(
          new Table(
              "The best law of each size",
              List.of("terms", "error", "probability", "where it differs"),
              rows));
    }
  }
}
