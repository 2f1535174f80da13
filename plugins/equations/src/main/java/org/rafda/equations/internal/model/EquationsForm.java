package org.rafda.equations.internal.model;

import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.equations.internal.search.Parameter;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.learning.ParametricFit;
import org.rafda.statespace.learning.ParametricForm;

/**
 * The user's own equations, of which some constants, some variables and some whole terms may be
 * unknown.
 */
public final class EquationsForm implements ParametricForm {
  /** The equations, and what is known of them. */
  public record Settings(
      @Setting(
              help =
                  "Each variable's time derivative, or its next value if discrete; learned(a, b) is a function of a and b to learn")
          Map<String, String> equations,
      @Setting(
              help = "Known constants, as numbers or as arithmetic such as 8/3",
              defaultValue = "{}")
          Map<String, String> parameters,
      @Setting(
              help =
                  "Constants to fit, each with a first guess or with bounds; scale: log seeks one over powers of ten, and per: trial gives each trial its own",
              defaultValue = "{}")
          Map<String, Unknown> unknowns,
      @Setting(
              help =
                  "Intermediate expressions that the others may use; a learned term here is one function wherever it is used",
              defaultValue = "{}")
          Map<String, String> definitions,
      @Setting(
              help = "Columns that are no variable themselves, as expressions",
              defaultValue = "{}")
          Map<String, String> observe,
      @Setting(
              help = "A typical value of each hidden variable, as a first guess; 1 if left out",
              defaultValue = "{}")
          Map<String, String> start,
      @Setting(help = "Whether the equations are a map and not a flow", defaultValue = "false")
          boolean discrete,
      @Setting(
              help =
                  "The number of sites on a ring, each with these equations; x[1] is x at the next site, and the columns are any of x1, x2, ...",
              min = 2,
              max = 200)
          Optional<Integer> sites,
      @Setting(
              help =
                  "Initial values, as expressions of parameters, unknowns and inputs; the rest are estimated")
          Optional<Map<String, String>> initial,
      @Setting(help = "The time of the initial values; by default each trajectory's first")
          Optional<Double> initialTime,
      @Setting(
              help = "Whether the equations have no model error; if left out, the evidence decides")
          Optional<Boolean> exact,
      @Setting(
              help =
                  "Whether an input keeps its value until the next row, or by default follows a straight line to it")
          Optional<BetweenRows> betweenRows,
      @Setting(
              help =
                  "The number of local searches in an exact fit; by default enough to find the best three times, up to a limit",
              min = 1,
              max = 100_000)
          Optional<Integer> starts) {}

  /** What an input does between two rows. */
  public enum BetweenRows {
    LINE,
    HOLD
  }

  private final Settings settings;

  @Inject
  public EquationsForm(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void check(Problem problem, Objections objections) {
    EquationReader reader = new EquationReader();
    read(problem, reader);
    reader.report(objections);
    if (IntStream.range(0, problem.variables()).anyMatch(v -> problem.scale(v) != 1)) {
      objections.add("", "equations are in the data's units, so the data cannot be standardised");
    }
    if (settings.discrete() && !problem.isEven()) {
      objections.add("discrete", "a map needs evenly spaced rows, and these are not");
    }
    if (settings.discrete() && settings.betweenRows().isPresent()) {
      objections.add("between-rows", "is for a flow; a map has no time between its rows");
    }
  }

  /** Lays the equations out for a problem to which {@link #check} does not object. */
  public Reading read(Problem problem) {
    EquationReader reader = new EquationReader();
    Reading reading = read(problem, reader);
    reader.throwIfAny();
    return reading;
  }

  private Reading read(Problem problem, EquationReader reader) {
    Set<String> variables = settings.equations().keySet();
    reader.define("parameters", settings.parameters());
    List<String> names = List.copyOf(settings.unknowns().keySet());
    List<Parameter> unknowns =
        settings.unknowns().entrySet().stream()
            .map(each -> each.getValue().read(each.getKey(), reader))
            .toList();
    List<String> inputs = inputs(problem);
    TypedSites sites = new TypedSites(settings.sites(), variables);
    Map<String, Expression> levels = sites.writeOut(reader.read("start", settings.start()));
    reader.requireAmong("start", settings.start().keySet(), "variable", variables);
    Stream.of(TypedEquations.TIME)
        .filter(settings.parameters()::containsKey)
        .forEach(name -> reader.object("parameters.t", "'t' is already the time; rename it"));
    problem.inputs().stream()
        .filter(settings.parameters()::containsKey)
        .forEach(
            name ->
                reader.object(
                    "parameters." + name, "'" + name + "' is already an input; rename it"));
    reader.allow(List.of(TypedEquations.TIME), "the time");
    reader.allow(inputs, "an input");
    reader.declare("equations", variables);
    reader.declare("unknowns", names);
    sites.declare(reader);
    reader.allowLearned(true);
    reader.define("definitions", settings.definitions());
    Map<String, Expression> laws = sites.writeOut(reader.read("equations", settings.equations()));
    Map<String, List<Expression>> learned = nameLearnedTerms(laws, reader);
    sites.refuseLearned(learned.keySet(), reader);
    reader.allowLearned(false);
    Map<String, Expression> row = row(problem, laws.keySet(), sites, reader);
    TypedEquations equations =
        new TypedEquations(
            laws,
            learned,
            row,
            names,
            inputs,
            settings.discrete(),
            problem.interval(),
            settings.betweenRows().equals(Optional.of(BetweenRows.HOLD)));
    Map<String, Expression> initial = initial(laws.keySet(), sites, reader);
    if (variables.isEmpty()) {
      reader.object("equations", "give at least one equation, as in {x: -a*x}");
    }
    if (reader.isSound()) {
      Set<String> used =
          Stream.of(laws, row, initial)
              .flatMap(trees -> trees.values().stream())
              .flatMap(tree -> equations.withCalls(tree).names().stream())
              .collect(Collectors.toSet());
      names.stream()
          .filter(name -> !used.contains(name))
          .forEach(name -> reader.object("unknowns." + name, "no equation uses it"));
    }
    return new Reading(
        equations,
        unknowns,
        settings.unknowns().entrySet().stream()
            .filter(each -> each.getValue().per().isPresent())
            .map(Map.Entry::getKey)
            .toList(),
        row.keySet().stream()
            .skip(problem.variables())
            .map(name -> number(levels.getOrDefault(name, Expression.of(1))))
            .toList(),
        initial,
        settings.initialTime(),
        settings.exact(),
        settings.starts(),
        false);
  }

  /**
   * The last inputs may be there only to give the sizes of the noise, and are then no part of the
   * model.
   */
  private static List<String> inputs(Problem problem) {
    List<String> sizes =
        problem.errors().stream().flatMap(noise -> noise.sizeColumn().stream()).toList();
    int count = problem.inputs().size();
    while (count > 0 && sizes.contains(problem.inputs().get(count - 1))) {
      count--;
    }
    return problem.inputs().subList(0, count);
  }

  private Map<String, Expression> initial(
      Set<String> variables, TypedSites sites, EquationReader reader) {
    Map<String, String> given = settings.initial().orElse(Map.of());
    reader.requireAmong("initial", given.keySet(), "variable", settings.equations().keySet());
    Map<String, Expression> initial = sites.writeOut(reader.read("initial", given));
    initial.forEach(
        (name, tree) ->
            tree.names().stream()
                .filter(variables::contains)
                .forEach(
                    other ->
                        reader.object(
                            "initial." + name,
                            "cannot use the variable '"
                                + other
                                + "'; make its initial value an unknown, and use that in both")));
    return initial;
  }

  /**
   * Replaces each learned term by a name. Equations learn their own functions, but share those of a
   * definition.
   */
  private Map<String, List<Expression>> nameLearnedTerms(
      Map<String, Expression> laws, EquationReader reader) {
    Set<Expression> shared = new HashSet<>();
    if (reader.isSound()) {
      settings
          .definitions()
          .keySet()
          .forEach(
              name ->
                  shared.addAll(
                      reader.read("definitions", Expression.of(name).toString()).learned()));
    }
    Map<List<Object>, String> names = new HashMap<>();
    Map<String, List<Expression>> learned = new LinkedHashMap<>();
    laws.replaceAll(
        (variable, law) -> {
          Expression named = law;
          for (Expression call : law.learned()) {
            String name =
                names.computeIfAbsent(
                    List.of(shared.contains(call) ? "" : variable, call),
                    key -> "learned " + (learned.size() + 1));
            learned.put(name, call.arguments());
            named = named.replace(call, Expression.of(name));
          }
          return named;
        });
    return learned;
  }

  private Map<String, Expression> row(
      Problem problem, Set<String> variables, TypedSites sites, EquationReader reader) {
    Map<String, Expression> observed = sites.writeOut(reader.read("observe", settings.observe()));
    reader.requireAmong(
        "observe",
        sites.unseen(settings.observe().keySet(), problem.columns()),
        "column",
        problem.columns());
    Map<String, Expression> row = new LinkedHashMap<>();
    for (String column : problem.columns()) {
      boolean variable = variables.contains(column);
      row.put(column, observed.getOrDefault(column, Expression.of(column)));
      if (!variable && !observed.containsKey(column)) {
        reader.object(
            "equations",
            "the column '"
                + column
                + "' has no equation; give it one, say under observe what it measures, make it an input, or leave it out");
      } else if (variable && !Expression.of(column).equals(row.get(column))) {
        reader.object(
            "observe." + column, "'" + column + "' is a variable too; rename the variable");
      }
    }
    variables.forEach(name -> row.putIfAbsent(name, Expression.of(name)));
    return row;
  }

  private static double number(Expression tree) {
    return tree instanceof Expression.Constant constant ? constant.value() : 0;
  }

  @Override
  public ParametricFit start(FeatureMap features, boolean sparse, Training training) {
    return TypedStart.of(read(training.problem()), features, sparse, training);
  }

  @Override
  public Surrogate fit(Training training, Function<ParametricForm, Surrogate> withModelError) {
    return new FitChoice(read(training.problem()), training)
        .fit(
            reading ->
                withModelError.apply(
                    (features, sparse, run) -> TypedStart.of(reading, features, sparse, run)));
  }

  @Override
  public boolean takesRowsAsMeasured() {
    return !settings.discrete();
  }
}
