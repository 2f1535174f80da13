package org.rafda.statespace.surrogates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.rafda.api.Problem;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Features;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.wiring.Sites;
import org.rafda.statespace.wiring.SkippingWiring;

/** Writes out a model whose features name their terms, in the data's units. */
public final class PrintedLaws {
  /** A coefficient that is this small beside the parts that were summed for it is rounding. */
  private static final double ROUNDING = 1e-9;

  /** A quoted name, or else a number with many decimals. */
  private static final Pattern LONG_NUMBER =
      Pattern.compile("`[^`]*`|(\\d+\\.\\d{5,}(?:e-?\\d+)?)");

  /** The ranks of factors: so many for each column's lags, and all under those of formulas. */
  private static final long LAGS = 1 << 20;

  private static final long FORMULAS = LAGS * Integer.MAX_VALUE;

  private final FeatureModel model;
  private final Problem problem;
  private final Sites sites;
  private final List<String> names;

  /** The rank of each factor: columns in their order, and then formulas as they were met. */
  private final Map<String, Long> ranks = new HashMap<>();

  private PrintedLaws(FeatureModel model, Problem problem) {
    this.model = model;
    this.problem = problem;
    sites = new Sites(model.wiring());
    names = Stream.concat(problem.columns().stream(), problem.inputs().stream()).toList();
  }

  /** Returns the equations of a model whose state is one row, if it is made of such terms alone. */
  static Optional<Equations> of(FeatureModel model, Problem problem) {
    Features features = model.features();
    List<Features.Input> any =
        Collections.nCopies(features.inputs(), new Features.Input("x", 0, 1));
    return model.window() > 1
            || SkippingWiring.within(model.wiring()).isEmpty()
            || IntStream.range(0, features.size()).anyMatch(j -> features.terms(j, any).isEmpty())
        ? Optional.empty()
        : Optional.of(new PrintedLaws(model, problem).print());
  }

  /** Returns the left-hand side of a variable's equation. */
  public static String left(String variable, boolean continuous) {
    return (continuous ? "d%s/dt = " : "next %s = ").formatted(Expression.of(variable));
  }

  /**
   * Returns the equation of a variable from those of some terms that are its own, to four figures.
   */
  public static String line(String variable, boolean continuous, List<Equations.Term> terms) {
    StringBuilder sum = new StringBuilder();
    for (Equations.Term term : terms) {
      if (term.variable().equals(variable)) {
        sum.append(term.value() < 0 ? " - " : " + ")
            .append(rounded(Math.abs(term.value())))
            .append(rounded("*" + term.term()).replaceFirst("^\\*1(?=/|$)", ""));
      }
    }
    return left(variable, continuous)
        + (sum.isEmpty() ? "0" : (sum.charAt(1) == '-' ? "-" : "") + sum.substring(3));
  }

  private static String rounded(double number) {
    return String.format(Locale.ROOT, "%.4g", number);
  }

  private static String rounded(String term) {
    return LONG_NUMBER
        .matcher(term)
        .replaceAll(it -> it.group(1) == null ? "$0" : rounded(Double.parseDouble(it.group())));
  }

  private Equations print() {
    List<List<Equations.Term>> terms =
        IntStream.range(0, model.variables()).mapToObj(this::terms).toList();
    return new Equations(
        IntStream.range(0, terms.size())
            .mapToObj(v -> line(names.get(v), model.isContinuous(), terms.get(v)))
            .toList(),
        terms.stream().flatMap(List::stream).toList());
  }

  private List<Equations.Term> terms(int variable) {
    int outputs = model.wiring().outputs();
    int output = variable % outputs;
    double[] weights = model.weights()[output];
    double scale = problem.scale(variable);
    // The next value is offset + scale (skip · u + W φ), and a field is its change over the
    // interval.
    double time = model.isContinuous() ? problem.interval() : 1;
    boolean skip = SkippingWiring.within(model.wiring()).orElseThrow().skip();
    double own = (skip ? 1 : 0) - (model.isContinuous() ? 1 : 0);
    double offset = ((model.isContinuous() ? 0 : 1) - own) * problem.offset(variable);
    Map<List<String>, Double> known = Map.of(List.of(column(variable, 0)), own, List.of(), offset);
    Map<List<String>, double[]> shares = shares(variable / outputs);
    known.keySet().forEach(product -> shares.putIfAbsent(product, new double[weights.length]));
    List<Equations.Term> terms = new ArrayList<>();
    shares.forEach(
        (product, share) -> {
          double value = known.getOrDefault(product, 0.0) + scale * Vectors.dot(share, weights);
          double size =
              scale * Math.sqrt(Vectors.dot(share, share) * Vectors.dot(weights, weights));
          if (Math.abs(value) > ROUNDING * size) {
            double deviation =
                model.draws().map(it -> it.deviation(output, share)).orElse(Double.NaN);
            terms.add(
                new Equations.Term(
                    names.get(variable), spell(product), value / time, scale * deviation / time));
          }
        });
    return terms;
  }

  private String column(int column, int lag) {
    String text = Expression.of(names.get(column)) + (lag > 0 ? "[-" + lag + "]" : "");
    ranks.put(text, LAGS * column + lag);
    return text;
  }

  private long rank(String factor) {
    return ranks.computeIfAbsent(factor, formula -> FORMULAS + ranks.size());
  }

  /** Monomials come first, by degree. A column stands in a product once for each power. */
  private long[] order(List<String> product) {
    long formulas = product.stream().anyMatch(factor -> rank(factor) >= FORMULAS) ? 1 : 0;
    return LongStream.concat(
            LongStream.of(formulas, product.size()), product.stream().mapToLong(this::rank))
        .toArray();
  }

  /** Returns the coefficient of each product in each feature at a site. */
  private Map<List<String>, double[]> shares(int site) {
    List<Features.Input> inputs = new ArrayList<>();
    Map<String, Double> edges = new HashMap<>();
    for (int i = 0; i < model.features().inputs(); i++) {
      if (sites.isEdge(i)) {
        String number = "(" + sites.edge(site, i) + ")";
        edges.put(number, sites.edge(site, i));
        inputs.add(new Features.Input(number, 0, 1));
      } else {
        int column = sites.column(site, i);
        String factor = column(column, i < sites.fromState() ? 0 : sites.lag(site, i));
        inputs.add(new Features.Input(factor, problem.offset(column), problem.scale(column)));
      }
    }
    int size = model.features().size();
    Map<List<String>, double[]> shares =
        new TreeMap<>(Comparator.comparing(this::order, Arrays::compare));
    for (int j = 0; j < size; j++) {
      for (Map.Entry<List<String>, Double> term : model.features().terms(j, inputs).entrySet()) {
        List<String> product = new ArrayList<>(term.getKey());
        double share = term.getValue();
        for (String factor : product) {
          share *= edges.getOrDefault(factor, 1.0);
        }
        product.removeIf(edges::containsKey);
        product.sort(Comparator.comparingLong(this::rank));
        shares.computeIfAbsent(product, unseen -> new double[size])[j] += share;
      }
    }
    return shares;
  }

  private static String spell(List<String> product) {
    StringJoiner text = new StringJoiner("*").setEmptyValue("1");
    for (String factor : new LinkedHashSet<>(product)) {
      int power = Collections.frequency(product, factor);
      text.add(factor + (power > 1 ? "^" + power : ""));
    }
    return text.toString();
  }
}
