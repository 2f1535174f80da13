package org.rafda.equations.internal.model;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Ring;

/**
 * The ring on which a typed model's equations hold, if it has one. They are written out for every
 * site, and from then on are like any others: a site that is no column is a hidden variable.
 */
record TypedSites(Optional<Ring> ring) {
  TypedSites(Optional<Integer> count, Collection<String> fields) {
    this(count.map(sites -> new Ring(sites, List.copyOf(fields))));
  }

  /** Lets expressions name neighbours, and refuses a name such as x1 that is already taken. */
  void declare(EquationReader reader) {
    ring.ifPresent(
        sites -> {
          reader.declare(
              "sites", sites.fields().stream().flatMap(field -> names(field).stream()).toList());
          reader.allowNeighbours(sites);
        });
  }

  /** Written out, each site would learn a function of its own, which is not what a ring means. */
  void refuseLearned(Collection<String> terms, EquationReader reader) {
    if (ring.isPresent() && !terms.isEmpty()) {
      reader.object(
          "sites", "sites cannot share a learned(...) term; use unknowns, or the model local");
    }
  }

  /** Returns each tree at each site, in a map that may be changed. */
  Map<String, Expression> writeOut(Map<String, Expression> trees) {
    return new LinkedHashMap<>(ring.map(sites -> sites.writeOut(trees)).orElse(trees));
  }

  /** Returns the fields that are a column at no site. */
  List<String> unseen(Collection<String> fields, List<String> columns) {
    return fields.stream()
        .filter(field -> names(field).stream().noneMatch(columns::contains))
        .toList();
  }

  private List<String> names(String field) {
    return ring.map(
            sites ->
                IntStream.range(0, sites.sites())
                    .mapToObj(site -> sites.name(field, site))
                    .toList())
        .orElse(List.of(field));
  }
}
