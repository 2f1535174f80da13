package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Training;
import org.rafda.equations.internal.model.EquationsForm.BetweenRows;
import org.rafda.equations.internal.search.Parameter;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Ring;
import org.rafda.statespace.learning.ParametricFit;
import org.rafda.statespace.learning.ParametricForm;

/**
 * The settings of typed equations, checked and laid out for a problem. Those of a ring are written
 * out for every site, and are then like any others: a site that is no column is a hidden variable.
 *
 * @param levels the first guess at each entry of a row that is hidden
 * @param initial the initial values that are given
 * @param fitted whether the guesses are an exact fit's
 */
public record Specification(
    EquationsForm settings,
    TypedEquations equations,
    List<Parameter> unknowns,
    List<Double> levels,
    Map<String, Expression> initial,
    boolean fitted)
    implements ParametricForm {
  /** Reads the settings, and leaves their mistakes with the reader. */
  static Specification read(EquationsForm settings, Problem problem, EquationReader reader) {
    Set<String> fields = settings.equations().keySet();
    Ring ring = Ring.of(settings.sites(), fields);
    reader.define("parameters", settings.parameters());
    List<Parameter> unknowns = new ArrayList<>();
    settings.unknowns().forEach((name, unknown) -> unknowns.add(unknown.read(name, reader)));
    Map<String, Expression> start =
        ring.writeOut(reader.readFor("start", settings.start(), fields));
    reader.allow(List.of(TypedEquations.TIME), "the time");
    reader.allow(inputs(problem), "an input");
    reader.declare("equations", fields);
    reader.declare("unknowns", settings.unknowns().keySet());
    if (settings.sites().isPresent()) {
      reader.declare("sites", ring.namesOf(fields));
    }
    reader.allowNeighbours(ring);
    reader.allowLearned(true);
    reader.define("definitions", settings.definitions());
    Map<String, Expression> laws = ring.writeOut(reader.read("equations", settings.equations()));
    Map<String, List<Expression>> learned = nameLearnedTerms(laws, settings, reader);
    reader.allowLearned(false);
    TypedEquations equations =
        new TypedEquations(
            laws,
            learned,
            row(settings.observe(), problem.columns(), ring, reader),
            List.copyOf(settings.unknowns().keySet()),
            inputs(problem),
            settings.discrete(),
            problem.interval(),
            settings.betweenRows().equals(Optional.of(BetweenRows.HOLD)));
    List<Double> levels =
        equations.hidden(problem.variables()).stream()
            .map(name -> start.getOrDefault(name, Expression.of(1)).valueOr(0))
            .toList();
    Map<String, Expression> initial =
        ring.writeOut(reader.readFor("initial", settings.initial().orElse(Map.of()), fields));
    Specification read = new Specification(settings, equations, unknowns, levels, initial, false);
    read.checkUses(reader);
    return read;
  }

  /** The last inputs may only give the sizes of the noise, and are then no part of the model. */
  private static List<String> inputs(Problem problem) {
    List<String> sizes =
        problem.errors().stream().flatMap(noise -> noise.sizeColumn().stream()).toList();
    int count = problem.inputs().size();
    while (count > 0 && sizes.contains(problem.inputs().get(count - 1))) {
      count--;
    }
    return problem.inputs().subList(0, count);
  }

  /**
   * Replaces each learned term by a name. Equations learn their own functions, but share those of a
   * definition.
   */
  private static Map<String, List<Expression>> nameLearnedTerms(
      Map<String, Expression> laws, EquationsForm settings, EquationReader reader) {
    Set<Expression> shared = new HashSet<>();
    settings.definitions().keySet().forEach(name -> shared.addAll(reader.defined(name).learned()));
    Map<List<Object>, String> names = new HashMap<>();
    Map<String, List<Expression>> learned = new LinkedHashMap<>();
    for (Map.Entry<String, Expression> law : laws.entrySet()) {
      for (Expression call : law.getValue().learned()) {
        List<Object> owned = List.of(shared.contains(call) ? "" : law.getKey(), call);
        String name = names.computeIfAbsent(owned, key -> "learned " + (learned.size() + 1));
        learned.put(name, call.arguments());
        law.setValue(law.getValue().replace(call, Expression.of(name)));
      }
    }
    // Written out, each site would learn a function of its own, which is not what a ring means.
    if (settings.sites().isPresent() && !learned.isEmpty()) {
      reader.object(
          "sites", "sites cannot share a learned(...) term; use unknowns, or the model local");
    }
    return learned;
  }

  private static Map<String, Expression> row(
      Map<String, String> observe, List<String> columns, Ring ring, EquationReader reader) {
    List<String> variables = ring.namesOf(ring.fields());
    Map<String, Expression> observed = ring.writeOut(reader.read("observe", observe));
    Set<String> unseen = new LinkedHashSet<>(observe.keySet());
    unseen.removeIf(field -> !Collections.disjoint(ring.namesOf(List.of(field)), columns));
    reader.requireAmong("observe", unseen, "column", columns);
    Map<String, Expression> row = new LinkedHashMap<>();
    for (String column : columns) {
      row.put(column, observed.getOrDefault(column, Expression.of(column)));
      if (!variables.contains(column) && !observed.containsKey(column)) {
        reader.object(
            "equations",
            "the column '%s' has no equation; give it one, say under observe what it measures, make it an input, or leave it out"
                .formatted(column));
      } else if (variables.contains(column) && !Expression.of(column).equals(row.get(column))) {
        reader.object(
            "observe." + column, "'" + column + "' is a variable too; rename the variable");
      }
    }
    variables.forEach(name -> row.putIfAbsent(name, Expression.of(name)));
    return row;
  }

  /** Objects to a name that is used where it has no value, or that is not used at all. */
  private void checkUses(EquationReader reader) {
    for (Map.Entry<String, Expression> given : initial.entrySet()) {
      for (String name : given.getValue().names()) {
        if (equations.laws().containsKey(name)) {
          reader.object(
              "initial." + given.getKey(),
              "cannot use the variable '%s'; make its initial value an unknown, and use that in both"
                  .formatted(name));
        }
      }
    }
    if (equations.laws().isEmpty()) {
      reader.object("equations", "give at least one equation, as in {x: -a*x}");
    }
    if (reader.isSound()) {
      List<Expression> trees = equations.trees();
      trees.addAll(initial.values());
      Set<String> unused = new LinkedHashSet<>(equations.unknowns());
      unused.removeAll(Expression.namesIn(trees));
      unused.forEach(name -> reader.object("unknowns." + name, "no equation uses it"));
    }
  }

  /** Returns the unknowns that have a value for each trial. */
  List<String> perTrial() {
    return settings.unknowns().entrySet().stream()
        .filter(unknown -> unknown.getValue().per().isPresent())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns the number of unknowns that have only a range. */
  int unguessed() {
    return (int) unknowns.stream().filter(unknown -> Double.isNaN(unknown.guess())).count();
  }

  /** Tells whether an exact fit left an unknown on a bound, where a learner is to leave it. */
  boolean isHeld(Parameter unknown) {
    return fitted && (unknown.guess() == unknown.min() || unknown.guess() == unknown.max());
  }

  @Override
  public ParametricFit start(FeatureMap features, boolean sparse, Training training) {
    return ModelErrorFit.start(this, features, sparse, training);
  }
}
