package org.rafda.statespace.expression;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Objections;

/**
 * Reads the expressions of one component, and collects their mistakes. Give it the names first,
 * then any definitions, then the expressions. One that has a mistake is read as 0, so that the rest
 * can still be checked. A key is that of the component's own setting, such as {@code equations}.
 */
public final class EquationReader {
  /** The most numbers, names and operations in an expression, with its definitions written out. */
  static final int MOST_PARTS = 20_000;

  /** The longest chain of operations, each on the last one's result. It bounds every recursion. */
  static final int MOST_HEIGHT = 500;

  static final int MOST_CHARACTERS = 20_000;
  static final int MOST_ENTRIES = 1_000;

  private static final Expression STAND_IN = Expression.of(0);

  private static final String DECLARED = "a name under ";

  /** What each name already means, in words for a clash. */
  final Map<String, String> meanings = new LinkedHashMap<>();

  final List<Consumer<Objections>> mistakes = new ArrayList<>();
  private final Map<String, Expression> definitions = new HashMap<>();
  private boolean learnedAllowed;
  Optional<Ring> ring = Optional.empty();

  /**
   * Allows names that the user did not choose here, with a meaning such as "the time". If the user
   * has declared one already, that is refused.
   */
  public void allow(Collection<String> names, String meaning) {
    for (String name : names) {
      String taken = meanings.putIfAbsent(name, meaning);
      if (taken != null && taken.startsWith(DECLARED)) {
        refuseName(taken.substring(DECLARED.length()), name, meaning);
      }
    }
  }

  /** Allows the names that are the keys of a setting, and refuses any that is already taken. */
  public void declare(String key, Collection<String> names) {
    for (String name : names) {
      String taken = meanings.putIfAbsent(name, DECLARED + key);
      if (taken != null) {
        refuseName(key, name, taken);
      }
    }
  }

  private void refuseName(String key, String name, String meaning) {
    object(key + "." + name, Suggestions.quote(name) + " is already " + meaning + "; rename it");
  }

  /** Refuses each key of a setting that is not one of some names, such as the variables. */
  public void requireAmong(
      String key, Collection<String> names, String what, Collection<String> allowed) {
    for (String name : names) {
      if (!allowed.contains(name)) {
        object(key + "." + name, Suggestions.unknown(what, name, allowed));
      }
    }
  }

  /**
   * Lets what is read from now on name the neighbours on a ring. The trees are those of any one
   * site, for the caller to {@linkplain Ring#writeOut write out}.
   */
  public void allowNeighbours(Ring sites) {
    ring = Optional.of(sites).filter(given -> given.sites() > 1);
  }

  /** Says whether what is read from now on may call {@code learned}. At first it may not. */
  public void allowLearned(boolean allowed) {
    learnedAllowed = allowed;
  }

  /**
   * Reads named intermediate expressions, which may use each other in any order. They are written
   * out in whatever is read later, so no tree holds their names.
   */
  public void define(String key, Map<String, String> texts) {
    declare(key, texts.keySet());
    Map<String, Expression> waiting = new LinkedHashMap<>();
    if (fits(key, texts)) {
      texts.forEach((name, text) -> waiting.put(name, parse(key + "." + name, text, null)));
    }
    texts.keySet().forEach(name -> define(key, name, waiting, new ArrayList<>()));
  }

  /** Writes out a definition that is waiting, after those that it uses. */
  private void define(
      String key, String name, Map<String, Expression> waiting, List<String> users) {
    Expression tree = waiting.remove(name);
    if (users.contains(name)) {
      String circle = String.join(" uses ", users.subList(users.indexOf(name), users.size()));
      definitions.put(
          name, refuse(key + "." + name, "is defined by itself: " + circle + " uses " + name));
    } else if (tree != null) {
      users.add(name);
      for (String used : tree.names()) {
        define(key, withoutOffset(used), waiting, users);
      }
      users.remove(name);
      definitions.put(name, writeOut(key + "." + name, tree));
    }
  }

  /** Reads a block of named expressions, in its order. */
  public Map<String, Expression> read(String key, Map<String, String> texts) {
    return read(key, texts, false);
  }

  private Map<String, Expression> read(String key, Map<String, String> texts, boolean random) {
    Map<String, Expression> trees = new LinkedHashMap<>();
    boolean fits = fits(key, texts);
    texts.forEach(
        (name, text) -> {
          String place = key + "." + name;
          RandomSignals signals = random ? new RandomSignals(name) : null;
          trees.put(name, fits ? writeOut(place, parse(place, text, signals)) : STAND_IN);
        });
    return Collections.unmodifiableMap(trees);
  }

  /** Reads a block whose keys must be among the variables. */
  public Map<String, Expression> readFor(
      String key, Map<String, String> texts, Collection<String> variables) {
    requireAmong(key, texts.keySet(), "variable", variables);
    return read(key, texts);
  }

  /** Returns what a definition stands for. */
  public Expression defined(String name) {
    return definitions.getOrDefault(name, STAND_IN);
  }

  /** Reads one expression. */
  public Expression read(String key, String text) {
    return writeOut(key, parse(key, text, null));
  }

  /** Reads a block of expressions that may call the {@link RandomSignals}. */
  public Map<String, Expression> readSignals(String key, Map<String, String> texts) {
    return read(key, texts, true);
  }

  /** Records a mistake that the caller found, to be reported with the others. */
  public void object(String key, String reason) {
    mistakes.add(objections -> objections.add(key, reason));
  }

  /** Tells whether there has been no mistake. */
  public boolean isSound() {
    return mistakes.isEmpty();
  }

  /** Reports every mistake so far. */
  public void report(Objections objections) {
    mistakes.forEach(mistake -> mistake.accept(objections));
  }

  private boolean fits(String key, Map<String, String> texts) {
    if (texts.size() > MOST_ENTRIES) {
      object(key, "has " + texts.size() + " entries, and the limit is " + MOST_ENTRIES);
    }
    return texts.size() <= MOST_ENTRIES;
  }

  private Expression parse(String key, String text, @Nullable RandomSignals signals) {
    if (text.length() > MOST_CHARACTERS) {
      return refuse(key, "an expression has at most " + MOST_CHARACTERS + " characters");
    }
    Optional<Expression> tree = new Parser(key, text, this, Optional.ofNullable(signals)).parse();
    return tree.isPresent() && isSmall(key, tree.get()) ? tree.get() : STAND_IN;
  }

  private String withoutOffset(String name) {
    return ring.isPresent() ? Ring.Neighbour.of(name).field() : name;
  }

  /** Returns a tree in which a neighbour's definition is written out, with that neighbour's own. */
  private Expression withNeighbours(String key, Expression parsed, Ring sites) {
    Map<String, Expression> shifted = new HashMap<>();
    for (String name : parsed.names()) {
      Ring.Neighbour near = Ring.Neighbour.of(name);
      Expression own = definitions.getOrDefault(near.field(), Expression.of(near.field()));
      if (near.offset() != 0
          && own.names().stream().map(this::withoutOffset).noneMatch(sites.fields()::contains)) {
        String reason =
            "%s is the same at every site; leave out its [%s]"
                .formatted(Suggestions.quote(near.field()), near.offset());
        return isSound() ? refuse(key, reason) : STAND_IN;
      }
      shifted.put(name, sites.shifted(own, near.offset()));
    }
    return parsed.substitute(shifted);
  }

  private Expression writeOut(String key, Expression parsed) {
    Expression tree =
        ring.isPresent() ? withNeighbours(key, parsed, ring.get()) : parsed.substitute(definitions);
    if (!isSmall(key, tree)) {
      return STAND_IN;
    }
    for (Expression part : tree.parts()) {
      // After another mistake, a stand-in may be to blame.
      if (part instanceof Operation operation && operation.isUndefined() && isSound()) {
        String shown = Suggestions.quote(part.toString());
        return refuse(key, "with the values given it holds " + shown + ", which is not finite");
      }
    }
    return objectionToLearned(tree).map(reason -> refuse(key, reason)).orElse(tree);
  }

  /** Returns why a tree's calls of {@code learned} cannot stand here, if they cannot. */
  Optional<String> objectionToLearned(Expression tree) {
    if (!learnedAllowed && !tree.learned().isEmpty()) {
      return Optional.of("learned(...) belongs in the equations of a model");
    }
    boolean nested = tree.learned().stream().anyMatch(call -> call.learned().size() > 1);
    return nested ? Optional.of("learned(...) cannot hold another learned(...)") : Optional.empty();
  }

  private boolean isSmall(String key, Expression tree) {
    record Size(int parts, int height) {}
    IdentityHashMap<Expression, Size> sizes = new IdentityHashMap<>();
    for (Expression part : tree.parts()) {
      List<Size> inner = part.arguments().stream().map(sizes::get).toList();
      int parts = 1 + inner.stream().mapToInt(Size::parts).sum();
      int height = 1 + inner.stream().mapToInt(Size::height).max().orElse(-1);
      if (parts > MOST_PARTS || height > MOST_HEIGHT) {
        object(
            key,
            "is too large: with its definitions written out, an expression has at most %s parts, and at most %s operations in a chain"
                .formatted(MOST_PARTS, MOST_HEIGHT));
        return false;
      }
      sizes.put(part, new Size(parts, height));
    }
    return true;
  }

  private Expression refuse(String key, String reason) {
    object(key, reason);
    return STAND_IN;
  }
}
