package org.rafda.statespace.surrogates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Problem;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Features;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.wiring.DrivenWiring;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.Sites;
import org.rafda.statespace.wiring.SkippingWiring;

/** Writes out a model whose features name their terms, in the data's units. */
public final class PrintedLaws {
  /** A coefficient that is this small beside the parts that were summed for it is rounding. */
  private static final double ROUNDING = 1e-9;

  /** A quoted name, or else a number with many decimals. */
  private static final Pattern LONG_NUMBER =
      Pattern.compile("`[^`]*`|(\\d+\\.\\d{5,}(?:e-?\\d+)?)");

  private final FeatureModel model;

  private final Problem problem;
  private final Sites sites;
  private final List<String> names;

  /** A product of factors, in which a column comes once for each power. */
  private record Product(List<Factor> factors) {
    /** Monomials come first, by degree. */
    static final Comparator<Product> ORDER =
        Comparator.<Product, Boolean>comparing(
                product -> product.factors.stream().anyMatch(Factor::isFormula))
            .thenComparingInt(product -> product.factors.size())
            .thenComparing(product -> product.factors.toArray(Factor[]::new), Arrays::compare);
  }

  /**
   * A column, perhaps at an earlier row; or else a formula, placed by the first feature that has
   * it.
   */
  private record Factor(boolean isFormula, int place, int lag, String text)
      implements Comparable<Factor> {
    private static final Comparator<Factor> ORDER =
        Comparator.comparing(Factor::isFormula)
            .thenComparingInt(Factor::place)
            .thenComparingInt(Factor::lag)
            .thenComparing(Factor::text);

    @Override
    public int compareTo(Factor other) {
      return ORDER.compare(this, other);
    }
  }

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
            || form(model.wiring()).isEmpty()
            || IntStream.range(0, features.size()).anyMatch(j -> features.terms(j, any).isEmpty())
        ? Optional.empty()
        : Optional.of(new PrintedLaws(model, problem).print());
  }

  private static Optional<SkippingWiring> form(Wiring wiring) {
    if (wiring instanceof FieldWiring field) {
      return form(field.inner());
    }
    if (wiring instanceof DrivenWiring driven) {
      return form(driven.inner());
    }
    return wiring instanceof SkippingWiring plain ? Optional.of(plain) : Optional.empty();
  }

  /** Returns the left-hand side of a variable's equation. */
  public static String left(String variable, boolean continuous) {
    return (continuous ? "d%s/dt = " : "next %s = ").formatted(Expression.of(variable));
  }

  /**
   * Returns the equation of a variable from those of some terms that are its own, to four figures.
   */
  public static String line(String variable, boolean continuous, List<Equations.Term> terms) {
    String sum =
        terms.stream()
            .filter(term -> term.variable().equals(variable))
            .map(
                term ->
                    String.format(
                        Locale.ROOT,
                        "%s %.4g%s",
                        term.value() < 0 ? "-" : "+",
                        Math.abs(term.value()),
                        rounded("*" + term.term()).replaceFirst("^\\*1(?=/|$)", "")))
            .collect(Collectors.joining(" "));
    return left(variable, continuous)
        + (sum.isEmpty() ? "0" : sum.replaceFirst("^\\+ ", "").replaceFirst("^- ", "-"));
  }

  private static String rounded(String term) {
    return LONG_NUMBER
        .matcher(term)
        .replaceAll(
            it ->
                it.group(1) == null
                    ? "$0"
                    : String.format(Locale.ROOT, "%.4g", Double.parseDouble(it.group())));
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
    double[] weights = model.weights()[variable % outputs];
    double scale = problem.scale(variable);
    // The next value is offset + scale (skip · u + W φ), and a field is its change over the
    // interval.
    double time = model.isContinuous() ? problem.interval() : 1;
    double own =
        (form(model.wiring()).orElseThrow().skip() ? 1 : 0) - (model.isContinuous() ? 1 : 0);
    Map<Product, Double> known = new HashMap<>();
    known.put(new Product(List.of(column(variable, 0))), own);
    known.put(
        new Product(List.of()), ((model.isContinuous() ? 0 : 1) - own) * problem.offset(variable));
    Map<Product, double[]> shares = shares(variable / outputs);
    known.keySet().forEach(product -> shares.putIfAbsent(product, new double[weights.length]));
    List<Equations.Term> terms = new ArrayList<>();
    shares.forEach(
        (product, share) -> {
          double value = known.getOrDefault(product, 0.0) + scale * Vectors.dot(share, weights);
          double size =
              scale * Math.sqrt(Vectors.dot(share, share) * Vectors.dot(weights, weights));
          if (Math.abs(value) > ROUNDING * size) {
            double deviation =
                model
                    .draws()
                    .map(draws -> draws.deviation(variable % outputs, share))
                    .orElse(Double.NaN);
            terms.add(
                new Equations.Term(
                    names.get(variable), spell(product), value / time, scale * deviation / time));
          }
        });
    return terms;
  }

  private Factor column(int column, int lag) {
    return new Factor(
        false, column, lag, Expression.of(names.get(column)) + (lag > 0 ? "[-" + lag + "]" : ""));
  }

  /** Returns the coefficient of each product in each feature at a site. */
  private Map<Product, double[]> shares(int site) {
    List<Features.Input> inputs = new ArrayList<>();
    Map<String, Factor> known = new HashMap<>();
    Map<String, Double> constants = new HashMap<>();
    for (int i = 0; i < model.features().inputs(); i++) {
      if (sites.isEdge(i)) {
        String number = "(" + sites.edge(site, i) + ")";
        constants.put(number, sites.edge(site, i));
        inputs.add(new Features.Input(number, 0, 1));
      } else {
        int column = sites.column(site, i);
        Factor factor = column(column, i < sites.fromState() ? 0 : sites.lag(site, i));
        known.put(factor.text, factor);
        inputs.add(new Features.Input(factor.text, problem.offset(column), problem.scale(column)));
      }
    }
    int size = model.features().size();
    Map<Product, double[]> shares = new TreeMap<>(Product.ORDER);
    for (int j = 0; j < size; j++) {
      int feature = j;
      for (Map.Entry<List<String>, Double> term : model.features().terms(j, inputs).entrySet()) {
        List<Factor> factors =
            term.getKey().stream()
                .filter(text -> !constants.containsKey(text))
                .map(
                    text ->
                        known.computeIfAbsent(
                            text, formula -> new Factor(true, feature, 0, formula)))
                .sorted()
                .toList();
        shares.computeIfAbsent(new Product(factors), product -> new double[size])[j] +=
            term.getKey().stream()
                .mapToDouble(text -> constants.getOrDefault(text, 1.0))
                .reduce(term.getValue(), (a, b) -> a * b);
      }
    }
    return shares;
  }

  private static String spell(Product product) {
    return product.factors.isEmpty()
        ? "1"
        : product.factors.stream()
            .distinct()
            .map(
                factor -> {
                  int power = Collections.frequency(product.factors, factor);
                  return factor.text + (power > 1 ? "^" + power : "");
                })
            .collect(Collectors.joining("*"));
  }
}
