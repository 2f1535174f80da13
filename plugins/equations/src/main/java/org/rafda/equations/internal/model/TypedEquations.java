package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.surrogates.PrintedLaws;

/**
 * A user's model as checked trees, laid out for some columns. Known parameters have become numbers.
 *
 * @param laws the time derivative or next value of each variable, in which a name stands for each
 *     learned term
 * @param learned the arguments of each learned term, by that name
 * @param row the entries of a row: the columns, and then the variables that are hidden
 * @param unknowns the names of the constants to fit
 * @param inputs the names of the inputs
 * @param discrete whether the laws are a map and not a flow
 * @param interval the usual time between rows
 * @param held whether an input keeps its value until the next row
 */
public record TypedEquations(
    Map<String, Expression> laws,
    Map<String, List<Expression>> learned,
    Map<String, Expression> row,
    List<String> unknowns,
    List<String> inputs,
    boolean discrete,
    double interval,
    boolean held) {
  /** The name of the time. */
  public static final String TIME = "t";

  /** Reads what {@link #write} wrote. */
  public static TypedEquations read(ArrayReader in) {
    EquationReader reader = new EquationReader();
    List<String> variables = texts(in, "variable");
    List<String> terms = texts(in, "learned");
    List<String> unknowns = texts(in, "unknown");
    List<String> inputs = texts(in, "input");
    Stream.of(variables, terms, unknowns, inputs, List.of(TIME))
        .forEach(names -> reader.allow(names, "a name"));
    Function<String, List<Expression>> trees =
        key -> texts(in, key).stream().map(text -> reader.read(key, text)).toList();
    TypedEquations equations =
        new TypedEquations(
            paired(in, variables, trees.apply("equation")),
            paired(
                in,
                terms,
                IntStream.rangeClosed(1, terms.size())
                    .mapToObj(k -> trees.apply("learned-" + k + "-argument"))
                    .toList()),
            paired(in, texts(in, "entry"), trees.apply("observe")),
            unknowns,
            inputs,
            in.number("discrete") != 0,
            in.number("interval"),
            in.has("held"));
    if (!reader.isSound()
        || variables.isEmpty()
        || !equations.row.keySet().containsAll(variables)) {
      throw in.corrupt("its equations cannot be read");
    }
    return equations;
  }

  /** Writes it, as text, among the arrays of its owner. */
  public void write(ArrayWriter out) {
    write(out, "variable", laws.keySet());
    write(out, "equation", laws.values());
    write(out, "learned", learned.keySet());
    int k = 0;
    for (List<Expression> arguments : learned.values()) {
      write(out, "learned-" + ++k + "-argument", arguments);
    }
    write(out, "entry", row.keySet());
    write(out, "observe", row.values());
    write(out, "unknown", unknowns);
    write(out, "input", inputs);
    out.number("discrete", discrete ? 1 : 0);
    out.number("interval", interval);
    if (held) {
      out.number("held", 1);
    }
  }

  static void write(ArrayWriter out, String key, Collection<?> items) {
    int k = 0;
    for (Object item : items) {
      out.text(key + "-" + ++k, item.toString());
    }
  }

  static List<String> texts(ArrayReader in, String key) {
    return Stream.iterate(1, k -> k + 1)
        .map(k -> key + "-" + k)
        .takeWhile(in::has)
        .map(in::text)
        .toList();
  }

  private static <T> Map<String, T> paired(ArrayReader in, List<String> names, List<T> values) {
    if (names.size() != values.size()) {
      throw in.corrupt("it has " + names.size() + " names for " + values.size() + " expressions");
    }
    Map<String, T> pairs = new LinkedHashMap<>();
    IntStream.range(0, names.size()).forEach(k -> pairs.put(names.get(k), values.get(k)));
    return pairs;
  }

  /** Tells whether anything depends on the time or on an input. */
  public boolean isDriven() {
    return Stream.of(
            laws.values().stream(),
            row.values().stream(),
            learned.values().stream().flatMap(List::stream))
        .flatMap(trees -> trees)
        .flatMap(tree -> tree.names().stream())
        .anyMatch(name -> name.equals(TIME) || inputs.contains(name));
  }

  /** Returns the entry of a row that holds each variable. */
  public int[] places() {
    return laws.keySet().stream().mapToInt(List.copyOf(row.keySet())::indexOf).toArray();
  }

  /** Returns the equations with every learned term taken as zero. */
  public TypedEquations withoutLearned() {
    Map<String, Expression> zeros = new HashMap<>();
    learned.keySet().forEach(name -> zeros.put(name, Expression.of(0)));
    return new TypedEquations(
        substituted(laws, zeros), Map.of(), row, unknowns, inputs, discrete, interval, held);
  }

  /** Returns the equations with some names replaced. */
  TypedEquations substitute(Map<String, Expression> values) {
    Map<String, List<Expression>> terms = new LinkedHashMap<>(learned);
    terms.replaceAll((name, trees) -> trees.stream().map(tree -> tree.substitute(values)).toList());
    return new TypedEquations(
        substituted(laws, values),
        terms,
        substituted(row, values),
        unknowns,
        inputs,
        discrete,
        interval,
        held);
  }

  private static Map<String, Expression> substituted(
      Map<String, Expression> trees, Map<String, Expression> values) {
    Map<String, Expression> changed = new LinkedHashMap<>(trees);
    changed.replaceAll((name, tree) -> tree.substitute(values));
    return changed;
  }

  /** Returns the equations with some unknowns as hidden variables that never change. */
  TypedEquations withVariables(List<String> constants) {
    Map<String, Expression> more = new LinkedHashMap<>(laws);
    Map<String, Expression> entries = new LinkedHashMap<>(row);
    for (String name : constants) {
      more.put(name, discrete ? Expression.of(name) : Expression.of(0));
      entries.put(name, Expression.of(name));
    }
    List<String> shared = unknowns.stream().filter(name -> !constants.contains(name)).toList();
    return new TypedEquations(more, learned, entries, shared, inputs, discrete, interval, held);
  }

  /** Tells whether an unknown sets where a law jumps, which no derivative of the law can show. */
  boolean hasMovingJump() {
    return laws.values().stream()
        .flatMap(law -> law.parts().stream())
        .filter(Flow::jumps)
        .anyMatch(call -> call.names().stream().anyMatch(unknowns::contains));
  }

  /** Returns the laws, and the columns that are no variable, as they are read. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    laws.forEach((name, law) -> lines.add(PrintedLaws.left(name, !discrete) + withCalls(law)));
    row.forEach(
        (name, entry) -> {
          if (!laws.containsKey(name)) {
            lines.add(Expression.of(name) + " = " + entry);
          }
        });
    return lines;
  }

  /** Returns a tree with its learned terms written as calls again. */
  public Expression withCalls(Expression tree) {
    Map<String, Expression> calls = new HashMap<>();
    learned.forEach((name, arguments) -> calls.put(name, new Expression.Learned(arguments)));
    return tree.substitute(calls);
  }
}
