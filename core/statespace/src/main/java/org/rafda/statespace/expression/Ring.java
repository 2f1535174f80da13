package org.rafda.statespace.expression;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sites on a ring, which all obey the same equations. In those, {@code x[k]} is the field x at the
 * site k places on. Written out, the field is the variables x1, x2 and so on.
 *
 * @param sites their number; 1 for equations that have no ring, whose names are not numbered
 * @param fields the names that have a value at each site
 */
public record Ring(int sites, List<String> fields) {
  private static final Pattern NEIGHBOUR = Pattern.compile("(.+)\\[(-?\\d{1,9})]");

  /** A field at the site that lies some places on from that of the equation. */
  record Neighbour(String field, int offset) {
    /** Reads the name that stands for it in a tree. Any other name has the offset 0. */
    static Neighbour of(String name) {
      Matcher parts = NEIGHBOUR.matcher(name);
      return parts.matches()
          ? new Neighbour(parts.group(1), Integer.parseInt(parts.group(2)))
          : new Neighbour(name, 0);
    }

    Expression tree() {
      return Expression.of(offset == 0 ? field : field + "[" + offset + "]");
    }
  }

  /** Returns a ring of so many sites, or else a lone site. */
  public static Ring of(Optional<Integer> sites, Collection<String> fields) {
    return new Ring(sites.orElse(1), List.copyOf(fields));
  }

  /** Returns the name of a field at a site, which is counted from 0 and round the ring. */
  public String name(String field, int site) {
    return sites == 1 ? field : field + (Math.floorMod(site, sites) + 1);
  }

  /** Returns the name of each of some fields at each site. A site's names stand together. */
  public List<String> namesOf(Collection<String> some) {
    return IntStream.range(0, sites)
        .boxed()
        .flatMap(site -> some.stream().map(field -> name(field, site)))
        .toList();
  }

  /** Returns each tree at each site, under its name there and in that order, in a new map. */
  public Map<String, Expression> writeOut(Map<String, Expression> trees) {
    Map<String, Expression> all = new LinkedHashMap<>();
    IntStream.range(0, sites)
        .forEach(
            site -> trees.forEach((field, tree) -> all.put(name(field, site), at(site, tree))));
    return all;
  }

  private Expression at(int site, Expression tree) {
    return replace(tree, near -> Expression.of(name(near.field(), site + near.offset())));
  }

  /** Returns a tree as it reads from the site some places back. */
  Expression shifted(Expression tree, int places) {
    return replace(
        tree, near -> new Neighbour(near.field(), (near.offset() + places) % sites).tree());
  }

  private Expression replace(Expression tree, Function<Neighbour, Expression> replacement) {
    return tree.substitute(
        tree.names().stream()
            .filter(name -> sites > 1 && fields.contains(Neighbour.of(name).field()))
            .collect(Collectors.toMap(name -> name, replacement.compose(Neighbour::of))));
  }
}
