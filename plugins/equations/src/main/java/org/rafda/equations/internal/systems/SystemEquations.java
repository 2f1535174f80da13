package org.rafda.equations.internal.systems;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.RandomSignals;

/**
 * A system's text as checked trees, in which parameters have become numbers.
 *
 * @param laws the time derivative or the next value of each variable, and last of the time and of
 *     the random signals' seed, if anything uses them
 * @param start where each variable starts
 * @param columns what can be observed, with the inputs last
 */
record SystemEquations(
    Map<String, Expression> laws, Map<String, Double> start, Map<String, Expression> columns) {

  /** Reads the settings, and leaves their mistakes with the reader. */
  static SystemEquations read(EquationSystem.Settings settings, EquationReader reader) {
    List<String> variables = List.copyOf(settings.equations().keySet());
    reader.define("parameters", settings.parameters());
    Map<String, Double> start = start(settings, reader);
    if (settings.parameters().containsKey(EquationSystem.TIME)) {
      reader.object("parameters.t", "'t' is already the time; rename it");
    }
    reader.allow(List.of(EquationSystem.TIME), "the time");
    Map<String, Expression> inputs = reader.readSignals("inputs", settings.inputs());
    reader.declare("inputs", inputs.keySet());
    reader.declare("equations", variables);
    reader.define("definitions", settings.definitions());
    Map<String, Expression> laws =
        new LinkedHashMap<>(reader.read("equations", settings.equations()));
    Map<String, Expression> columns =
        new LinkedHashMap<>(reader.read("observe", settings.observe()));
    checkNames(variables, inputs.keySet(), columns, reader);
    if (columns.isEmpty()) {
      variables.forEach(name -> columns.put(name, Expression.of(name)));
    }
    Expression one = Expression.of(1);
    Expression nextTime = Expression.of(EquationSystem.TIME).plus(one);
    // An input acts on the row that it stands on, so a map is given that of the row it steps to.
    Map<String, Expression> acting = new HashMap<>(inputs);
    if (settings.discrete()) {
      acting.replaceAll((name, tree) -> tree.substitute(Map.of(EquationSystem.TIME, nextTime)));
    }
    laws.replaceAll((name, tree) -> tree.substitute(acting));
    columns.replaceAll((name, tree) -> tree.substitute(inputs));
    columns.putAll(inputs);
    Set<String> used =
        Stream.concat(laws.values().stream(), columns.values().stream())
            .flatMap(tree -> tree.names().stream())
            .collect(Collectors.toSet());
    if (used.contains(EquationSystem.TIME)) {
      laws.put(EquationSystem.TIME, settings.discrete() ? nextTime : one);
    }
    if (used.contains(RandomSignals.SEED)) {
      laws.put(
          RandomSignals.SEED,
          settings.discrete() ? Expression.of(RandomSignals.SEED) : Expression.of(0));
    }
    return new SystemEquations(laws, start, columns);
  }

  private static Map<String, Double> start(
      EquationSystem.Settings settings, EquationReader reader) {
    reader.requireAmong(
        "start", settings.start().keySet(), "variable", settings.equations().keySet());
    Map<String, Expression> given = reader.read("start", settings.start());
    Map<String, Double> start = new LinkedHashMap<>();
    for (String name : settings.equations().keySet()) {
      start.put(name, given.get(name) instanceof Expression.Constant number ? number.value() : 0.0);
    }
    return start;
  }

  private static void checkNames(
      List<String> variables,
      Set<String> inputs,
      Map<String, Expression> columns,
      EquationReader reader) {
    for (String name : variables) {
      if (name.matches("d.+/dt|.+'")) {
        reader.object("equations." + name, "the key is the variable's name alone, as in 'x: -y'");
      }
    }
    columns.forEach(
        (name, tree) -> {
          if (inputs.contains(name)) {
            reader.object(
                "observe." + name,
                "'" + name + "' is an input, and so is a column already; leave it out");
          } else if (name.equals(EquationSystem.TIME)
              || (variables.contains(name) && !tree.equals(Expression.of(name)))) {
            reader.object(
                "observe." + name, "'" + name + "' already means something else; rename it");
          }
        });
  }

  /** Returns the columns that are no variable. */
  List<String> derived() {
    return columns.keySet().stream().filter(name -> !laws.containsKey(name)).toList();
  }

  /** Returns the entries of a whole state: the columns, and then whatever else evolves. */
  List<String> entries() {
    return Stream.concat(columns.keySet().stream(), laws.keySet().stream()).distinct().toList();
  }
}
