package org.rafda.equations.internal.systems;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Geometry;
import org.rafda.api.Grid;
import org.rafda.numerics.VectorField;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Program;
import org.rafda.statespace.expression.RandomSignals;
import org.rafda.statespace.expression.Ring;

/**
 * A system's text as checked trees, in which parameters have become numbers.
 *
 * @param laws the time derivative or the next value of each variable, and last of the time and of
 *     the random signals' seed, if anything uses them
 * @param start where each variable starts
 * @param columns what can be observed, with the inputs last
 * @param diffusion the factor of each variable's noise, if it has any
 * @param ring the sites, if there are any; the rest is then written out for all of them
 * @param siteLaws the laws as they were given, for any one site
 * @param siteOf the site of each name that has one
 */
record SystemEquations(
    Map<String, Expression> laws,
    Map<String, Expression> start,
    Map<String, Expression> columns,
    Map<String, Expression> diffusion,
    Optional<Ring> ring,
    Map<String, Expression> siteLaws,
    Map<String, Integer> siteOf) {
  /** Reads the settings, and leaves their mistakes with the reader. */
  static SystemEquations read(EquationSystem.Settings settings, EquationReader reader) {
    List<String> variables = List.copyOf(settings.equations().keySet());
    reader.define("parameters", settings.parameters());
    Map<String, Expression> start = start(settings, reader);
    if (settings.parameters().containsKey(EquationSystem.TIME)) {
      reader.object("parameters.t", "'t' is already the time; rename it");
    }
    reader.allow(List.of(EquationSystem.TIME), "the time");
    Map<String, Expression> inputs = reader.readSignals("inputs", settings.inputs());
    reader.declare("inputs", inputs.keySet());
    reader.declare("equations", variables);
    Optional<Ring> ring = settings.sites().map(sites -> new Ring(sites, variables));
    ring.ifPresent(reader::allowNeighbours);
    reader.define("definitions", settings.definitions());
    Map<String, Expression> laws =
        new LinkedHashMap<>(reader.read("equations", settings.equations()));
    Map<String, Expression> columns =
        new LinkedHashMap<>(reader.read("observe", settings.observe()));
    Map<String, Expression> diffusion =
        new LinkedHashMap<>(reader.read("diffusion", settings.diffusion().orElse(Map.of())));
    reader.requireAmong("diffusion", diffusion.keySet(), "variable", variables);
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
    diffusion.replaceAll((name, tree) -> tree.substitute(acting));
    columns.replaceAll((name, tree) -> tree.substitute(inputs));
    Set<String> used =
        Stream.of(laws, columns, inputs, diffusion)
            .flatMap(trees -> trees.values().stream())
            .flatMap(tree -> tree.names().stream())
            .collect(Collectors.toSet());
    Map<String, Expression> shared = new LinkedHashMap<>();
    if (used.contains(EquationSystem.TIME)) {
      shared.put(EquationSystem.TIME, settings.discrete() ? nextTime : one);
    }
    if (used.contains(RandomSignals.SEED)) {
      shared.put(
          RandomSignals.SEED,
          settings.discrete() ? Expression.of(RandomSignals.SEED) : Expression.of(0));
    }
    UnaryOperator<Map<String, Expression>> everywhere =
        trees -> ring.map(sites -> sites.writeOut(trees)).orElse(trees);
    Map<String, Integer> siteOf =
        ring.map(sites -> sitesOf(joined(laws, columns).keySet(), sites, inputs.keySet(), reader))
            .orElse(Map.of());
    return new SystemEquations(
        joined(everywhere.apply(laws), shared),
        everywhere.apply(start),
        joined(everywhere.apply(columns), inputs),
        everywhere.apply(diffusion),
        ring,
        joined(laws, shared),
        siteOf);
  }

  private static Map<String, Integer> sitesOf(
      Set<String> fields, Ring ring, Set<String> inputs, EquationReader reader) {
    Map<String, Integer> sites = new HashMap<>();
    for (String field : fields) {
      for (int site = 0; site < ring.sites(); site++) {
        String name = ring.name(field, site);
        if (sites.put(name, site) != null || inputs.contains(name)) {
          reader.object(
              "sites",
              "'"
                  + field
                  + "' at a site is '"
                  + name
                  + "', which means something else too; rename one of them");
          break;
        }
      }
    }
    return sites;
  }

  private static Map<String, Expression> joined(
      Map<String, Expression> first, Map<String, Expression> second) {
    Map<String, Expression> both = new LinkedHashMap<>(first);
    both.putAll(second);
    return both;
  }

  private static Map<String, Expression> start(
      EquationSystem.Settings settings, EquationReader reader) {
    reader.requireAmong(
        "start", settings.start().keySet(), "variable", settings.equations().keySet());
    Map<String, Expression> given = reader.read("start", settings.start());
    Map<String, Expression> start = new LinkedHashMap<>();
    for (String name : settings.equations().keySet()) {
      start.put(name, given.getOrDefault(name, Expression.of(0)));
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

  /** Compiles the laws. */
  Evolution evolution(boolean discrete, double step) {
    if (ring.isEmpty()) {
      List<String> names = List.copyOf(laws.keySet());
      VectorField field = Program.field(List.copyOf(laws.values()), names);
      return new Evolution(names, points -> field, discrete, step);
    }
    Ring sites = ring.get();
    List<String> names =
        siteLaws.keySet().stream()
            .flatMap(
                name ->
                    sites.fields().contains(name)
                        ? IntStream.range(0, sites.sites()).mapToObj(site -> sites.name(name, site))
                        : Stream.of(name))
            .toList();
    return new Evolution(names, new RingField(sites, siteLaws)::on, discrete, step);
  }

  /** Returns the distances between the entries of a state, if they lie on a ring. */
  Optional<Geometry> geometry() {
    return ring.map(
        sites -> {
          Grid grid = Grid.of(sites.sites()).withWrapping(true);
          List<String> entries = entries();
          if (entries.equals(List.copyOf(laws.keySet())) && start.size() == laws.size()) {
            return grid.withFields(sites.fields().size());
          }
          int[] places = entries.stream().mapToInt(name -> siteOf.getOrDefault(name, 0)).toArray();
          return (Geometry) (a, b) -> grid.distance(places[a], places[b]);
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
