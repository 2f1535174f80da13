package org.rafda.equations.internal.systems;

import static org.rafda.statespace.expression.RandomSignals.SEED;
import static org.rafda.statespace.expression.RandomSignals.TIME;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rafda.api.Geometry;
import org.rafda.api.Grid;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Ring;

/**
 * A system's text as checked trees, in which parameters have become numbers, written out for every
 * site.
 *
 * @param laws the time derivative or the next value of each variable, and last of the time and of
 *     the random signals' seed, if anything uses them
 * @param start where each variable starts
 * @param columns what can be observed, with the inputs last
 * @param diffusion the factor of each variable's noise, if it has any
 * @param siteOf the site of each name that has one
 */
record SystemEquations(
    Ring ring,
    Map<String, Expression> laws,
    Map<String, Expression> start,
    Map<String, Expression> columns,
    Map<String, Expression> diffusion,
    Map<String, Integer> siteOf) {
  /** Reads the settings, and leaves their mistakes with the reader. */
  static SystemEquations read(EquationSystem.Settings settings, EquationReader reader) {
    Set<String> fields = settings.equations().keySet();
    Ring ring = Ring.of(settings.sites(), fields);
    reader.define("parameters", settings.parameters());
    Map<String, Expression> given = reader.readFor("start", settings.start(), fields);
    Map<String, Expression> start = new LinkedHashMap<>();
    fields.forEach(name -> start.put(name, given.getOrDefault(name, Expression.of(0))));
    reader.allow(List.of(TIME), "the time");
    Map<String, Expression> inputs = reader.readSignals("inputs", settings.inputs());
    reader.declare("inputs", inputs.keySet());
    reader.declare("equations", fields);
    reader.allowNeighbours(ring);
    reader.define("definitions", settings.definitions());
    // An input acts on the row that it stands on, so a map is given that of the row it steps to.
    Expression nextTime = Expression.of(TIME).plus(Expression.of(1));
    Map<String, Expression> acting =
        settings.discrete() ? Expression.substituteIn(inputs, Map.of(TIME, nextTime)) : inputs;
    Map<String, Expression> laws = reader.read("equations", settings.equations());
    Map<String, Expression> observed = reader.read("observe", settings.observe());
    Map<String, Expression> noise =
        reader.readFor("diffusion", settings.diffusion().orElse(Map.of()), fields);
    checkNames(fields, inputs.keySet(), observed, reader);
    Map<String, Expression> sensors = Expression.substituteIn(observed, inputs);
    if (observed.isEmpty()) {
      fields.forEach(name -> sensors.put(name, Expression.of(name)));
    }
    Set<String> used =
        Expression.namesIn(
            Stream.of(laws, observed, noise, inputs)
                .flatMap(trees -> trees.values().stream())
                .toList());
    Map<String, Expression> driven = ring.writeOut(Expression.substituteIn(laws, acting));
    if (used.contains(TIME)) {
      driven.put(TIME, settings.discrete() ? nextTime : Expression.of(1));
    }
    if (used.contains(SEED)) {
      driven.put(SEED, settings.discrete() ? Expression.of(SEED) : Expression.of(0));
    }
    Map<String, Expression> columns = ring.writeOut(sensors);
    columns.putAll(inputs);
    return new SystemEquations(
        ring,
        driven,
        ring.writeOut(start),
        columns,
        ring.writeOut(Expression.substituteIn(noise, acting)),
        sitesOf(union(fields, sensors.keySet()), ring, inputs.keySet(), reader));
  }

  private static List<String> union(Collection<String> first, Collection<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  private static Map<String, Integer> sitesOf(
      List<String> fields, Ring ring, Set<String> inputs, EquationReader reader) {
    Map<String, Integer> sites = new HashMap<>();
    for (String field : ring.sites() > 1 ? fields : List.<String>of()) {
      for (int site = 0; site < ring.sites(); site++) {
        String name = ring.name(field, site);
        if (sites.put(name, site) != null || inputs.contains(name)) {
          reader.object(
              "sites",
              "'%s' at a site is '%s', which means something else too; rename one of them"
                  .formatted(field, name));
          break;
        }
      }
    }
    return sites;
  }

  private static void checkNames(
      Set<String> fields,
      Set<String> inputs,
      Map<String, Expression> observed,
      EquationReader reader) {
    for (String name : fields) {
      if (name.matches("d.+/dt|.+'")) {
        reader.object("equations." + name, "the key is the variable's name alone, as in 'x: -y'");
      }
    }
    for (String name : observed.keySet()) {
      String key = "observe." + name;
      if (inputs.contains(name)) {
        reader.object(key, "'" + name + "' is an input, and so is a column already; leave it out");
      } else if (name.equals(TIME)
          || (fields.contains(name) && !Expression.of(name).equals(observed.get(name)))) {
        reader.object(key, "'" + name + "' already means something else; rename it");
      }
    }
  }

  /** Returns the entries of a whole state: the columns, and then whatever else evolves. */
  List<String> entries() {
    return union(columns.keySet(), laws.keySet());
  }

  /** Returns the distances between the entries of a state, on a ring. */
  Geometry geometry() {
    Grid grid = Grid.of(ring.sites()).withWrapping(true);
    if (entries().equals(List.copyOf(start.keySet()))) {
      return grid.withFields(ring.fields().size());
    }
    int[] places = entries().stream().mapToInt(name -> siteOf.getOrDefault(name, 0)).toArray();
    return (a, b) -> grid.distance(places[a], places[b]);
  }
}
