package org.rafda.learning.internal.discovery;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.TermFeatures;

/**
 * The user's terms, in the {@linkplain TermFeatures#nameOf names of the inputs}.
 *
 * @param terms those that any equation may have
 * @param keep those that each equation must have
 * @param forbid those that each must not
 */
public record Wishes(
    List<Expression> terms, List<List<Expression>> keep, List<List<Expression>> forbid) {
  /** Reads terms that are in the names of the columns. */
  public static Wishes read(
      List<String> terms,
      Map<String, List<String>> keep,
      Map<String, List<String>> forbid,
      Problem problem,
      Objections objections) {
    EquationReader reader = new EquationReader();
    reader.allow(problem.columns(), "a column");
    reader.allow(problem.inputs(), "an input");
    reader.allow(Formula.CONSTANTS, "a constant to fit");
    reader.requireAmong("keep", keep.keySet(), "column", problem.columns());
    reader.requireAmong("forbid", forbid.keySet(), "column", problem.columns());
    Map<String, Expression> inputs = new HashMap<>();
    Stream.concat(problem.columns().stream(), problem.inputs().stream())
        .forEach(name -> inputs.put(name, Expression.of(TermFeatures.nameOf(inputs.size()))));
    BiFunction<String, List<String>, List<Expression>> list =
        (key, texts) ->
            IntStream.range(0, texts.size())
                .mapToObj(k -> reader.read(key + "." + (k + 1), texts.get(k)).substitute(inputs))
                .toList();
    BiFunction<String, Map<String, List<String>>, List<List<Expression>>> lists =
        (key, texts) ->
            problem.columns().stream()
                .map(
                    column -> list.apply(key + "." + column, texts.getOrDefault(column, List.of())))
                .toList();
    Wishes wishes =
        new Wishes(
            list.apply("terms", terms), lists.apply("keep", keep), lists.apply("forbid", forbid));
    reader.report(objections);
    return wishes;
  }

  /** Tells whether any term must be kept or left out. */
  public boolean constrain() {
    return Stream.concat(keep.stream(), forbid.stream()).anyMatch(list -> !list.isEmpty());
  }

  /** Tells whether the user named no term. */
  public boolean isEmpty() {
    return terms.isEmpty() && !constrain();
  }
}
