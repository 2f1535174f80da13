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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Problem;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.TermFeatures;
import org.rafda.statespace.wiring.DrivenWiring;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.Sites;
import org.rafda.statespace.wiring.SkippingWiring;

/** Writes out a model of monomials, and perhaps of typed terms, in the data's units. */
public final class PrintedLaws {
  /** A coefficient that is this small beside the parts that were summed for it is rounding. */
  private static final double ROUNDING = 1e-9;

  private final FeatureModel model;
  private final PolynomialFeatures monomials;
  private final List<String> labels;
  private final Problem problem;
  private final Sites sites;
  private final List<String> names;

  /** A product of factors, in which a column comes once for each power; or else a typed term. */
  private record Product(int typed, List<Factor> factors) {
    static final Comparator<Product> ORDER =
        Comparator.comparingInt(Product::typed)
            .thenComparingInt(product -> product.factors.size())
            .thenComparing(
                product ->
                    product.factors.stream()
                        .flatMapToInt(f -> IntStream.of(f.column, f.lag))
                        .toArray(),
                Arrays::compare);
  }

  private record Factor(int column, int lag) {}

  private PrintedLaws(
      FeatureModel model, PolynomialFeatures monomials, List<String> labels, Problem problem) {
    this.model = model;
    this.monomials = monomials;
    this.labels = labels;
    this.problem = problem;
    sites = new Sites(model.wiring());
    names = Stream.concat(problem.columns().stream(), problem.inputs().stream()).toList();
  }

  /** Returns the equations of a model whose state is one row, if it is made of such terms alone. */
  static Optional<Equations> of(FeatureModel model, Problem problem) {
    if (model.window() > 1 || form(model.wiring()).isEmpty()) {
      return Optional.empty();
    }
    if (model.features() instanceof TermFeatures terms) {
      return Optional.of(
          new PrintedLaws(model, terms.monomials(), terms.labels(), problem).print());
    }
    return model.features() instanceof PolynomialFeatures monomials
        ? Optional.of(new PrintedLaws(model, monomials, List.of(), problem).print())
        : Optional.empty();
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

  private Equations print() {
    List<String> lines = new ArrayList<>();
    List<Equations.Term> all = new ArrayList<>();
    for (int v = 0; v < model.variables(); v++) {
      List<Equations.Term> terms = terms(v);
      String sum =
          terms.stream()
              .map(
                  term ->
                      String.format(
                          Locale.ROOT,
                          "%s %.4g%s",
                          term.value() < 0 ? "-" : "+",
                          Math.abs(term.value()),
                          term.term().equals("1") ? "" : "*" + term.term()))
              .collect(Collectors.joining(" "));
      lines.add(
          left(names.get(v), model.isContinuous())
              + (sum.isEmpty() ? "0" : sum.replaceFirst("^\\+ ", "").replaceFirst("^- ", "-")));
      all.addAll(terms);
    }
    return new Equations(lines, all);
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
    known.put(new Product(0, List.of(new Factor(variable, 0))), own);
    known.put(
        new Product(0, List.of()),
        ((model.isContinuous() ? 0 : 1) - own) * problem.offset(variable));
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

  /** Returns the coefficient of each product in each feature at a site. */
  private Map<Product, double[]> shares(int site) {
    int size = model.features().size();
    int[] columns =
        IntStream.range(0, monomials.inputs()).map(i -> sites.column(site, i)).toArray();
    double[] offsets = Arrays.stream(columns).mapToDouble(problem::offset).toArray();
    double[] units = Arrays.stream(columns).mapToDouble(problem::scale).toArray();
    IntStream.range(0, columns.length)
        .filter(sites::isEdge)
        .forEach(
            i -> {
              offsets[i] = 0;
              units[i] = 1;
            });
    Map<Product, double[]> shares = new TreeMap<>(Product.ORDER);
    for (int j = 0; j < size; j++) {
      int feature = j;
      if (j >= monomials.size()) {
        shares
                .computeIfAbsent(
                    new Product(j - monomials.size() + 1, List.of()), product -> new double[size])[
                j] =
            1;
        continue;
      }
      monomials
          .expand(j, offsets, units)
          .forEach(
              (inputs, coefficient) -> {
                List<Factor> factors =
                    inputs.stream()
                        .filter(i -> !sites.isEdge(i))
                        .map(
                            i ->
                                new Factor(
                                    columns[i], i < sites.fromState() ? 0 : sites.lag(site, i)))
                        .sorted(
                            Comparator.comparingInt(Factor::column).thenComparingInt(Factor::lag))
                        .toList();
                shares
                        .computeIfAbsent(new Product(0, factors), product -> new double[size])[
                        feature] +=
                    inputs.stream()
                        .filter(sites::isEdge)
                        .mapToDouble(i -> sites.edge(site, i))
                        .reduce(coefficient, (a, b) -> a * b);
              });
    }
    return shares;
  }

  private String spell(Product product) {
    if (product.typed > 0) {
      return labels.get(product.typed - 1);
    }
    return product.factors.isEmpty()
        ? "1"
        : product.factors.stream()
            .distinct()
            .map(
                factor -> {
                  int power = Collections.frequency(product.factors, factor);
                  return Expression.of(names.get(factor.column))
                      + (factor.lag > 0 ? "[-" + factor.lag + "]" : "")
                      + (power > 1 ? "^" + power : "");
                })
            .collect(Collectors.joining("*"));
  }
}
