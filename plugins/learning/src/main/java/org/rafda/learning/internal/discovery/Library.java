package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.learning.internal.discovery.Law.Term;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.TermFeatures;

/** The terms that each equation may have, and those that it must. */
final class Library {
  /** Functions of one input, each of which is also tried times any input. */
  private static final List<String> CURVES =
      List.of(
          "sin(U)",
          "cos(U)",
          "tan(U)",
          "sin(rate*U)",
          "cos(rate*U)",
          "sin(rate*(U - centre))",
          "exp(U)",
          "exp(-U)",
          "exp(rate*U)",
          "exp(-rate*U)",
          "log(U)",
          "sqrt(U)",
          "abs(U)",
          "U^power",
          "1/U",
          "1/U^2",
          "U/(half + U)",
          "1/(half + U)",
          "U^2/(half^2 + U^2)",
          "1/(half^2 + U^2)",
          "U^power/(half^power + U^power)",
          "1/(half^power + U^power)",
          "tanh(U)",
          "tanh(rate*U)",
          "1/(1 + exp(rate*(U - centre)))",
          "1/(1 + exp(-rate*(U - centre)))");

  /** Functions of two angles, which may be the same. */
  private static final List<String> PAIRS =
      List.of("sin(U)*sin(V)", "sin(U)*cos(V)", "cos(U)*cos(V)", "sin(U - V)", "cos(U - V)");

  /** The textbooks' monomials go to this degree, in so many inputs at most; else to cubes. */
  private static final int HIGH_DEGREE = 5;

  private static final int FEW_MONOMIALS = 130;

  /** The usual price of a constant, which places a formula in the order of the library. */
  private static final double CONSTANT = 6;

  private final InputSummary inputs;

  /** Each formula under its {@link #fingerprint}, the user's first and then the shortest. */
  private final Map<List<Float>, Formula> formulas = new LinkedHashMap<>();

  private final List<List<Formula>> kept;
  private final List<List<Formula>> forbidden;

  Library(FeatureMap map, Features drawn, Wishes wishes, InputSummary inputs) {
    this.inputs = inputs;
    List<String> names = TermFeatures.names(inputs.size());
    wishes.terms().forEach(term -> add(new Formula(term, inputs, true)));
    kept = wishes.keep().stream().map(this::addAll).toList();
    List<String> texts = new ArrayList<>(named(drawn, names));
    texts.addAll(map.library(names));
    if (!map.isPolynomial()) {
      texts.addAll(textbook(names));
    }
    EquationReader reader = new EquationReader();
    reader.allow(names, "an input");
    reader.allow(Formula.CONSTANTS, "a constant to fit");
    texts.stream()
        .map(text -> new Formula(reader.read(text, text), inputs, false))
        .sorted(Comparator.comparingDouble(it -> it.length + CONSTANT * it.constants.size()))
        .forEach(this::add);
    reader.report(
        (text, reason) -> {
          throw new InvalidInputException("the features name the term " + text + ": " + reason);
        });

    forbidden = wishes.forbid().stream().map(this::addAll).toList();
    for (int v = 0; v < kept.size(); v++) {
      if (!Collections.disjoint(kept.get(v), forbidden.get(v))) {
        throw new InvalidInputException(
            "learner.keep and learner.forbid name the same term for column " + (v + 1));
      }
    }
  }

  /** Returns the products in the names of some features. */
  private static List<String> named(Features features, List<String> names) {
    List<Features.Input> plain =
        names.stream().map(name -> new Features.Input(name, 0, 1)).toList();
    return IntStream.range(0, features.size())
        .mapToObj(j -> features.terms(j, plain).keySet())
        .flatMap(products -> products.stream().map(Library::product).sorted())
        .distinct()
        .toList();
  }

  private static String product(List<String> factors) {
    return factors.stream()
        .distinct()
        .map(factor -> "(%s)^%s".formatted(factor, Collections.frequency(factors, factor)))
        .reduce("1", (a, b) -> a + "*" + b);
  }

  private List<String> textbook(List<String> names) {
    int degree =
        PolynomialFeatures.count(names.size(), HIGH_DEGREE) <= FEW_MONOMIALS ? HIGH_DEGREE : 3;
    List<String> texts =
        new ArrayList<>(
            named(PolynomialFeatures.about(new double[names.size()], degree, inputs), names));
    for (int input = 0; input < names.size(); input++) {
      String u = names.get(input);
      boolean changesSign = inputs.minimum(input) < 0 && inputs.maximum(input) > 0;
      for (String curve :
          CURVES.stream().filter(it -> changesSign || !it.equals("abs(U)")).toList()) {
        Stream.concat(Stream.of("1"), names.stream())
            .forEach(factor -> texts.add(factor + "*" + curve.replace("U", u)));
      }
      names.forEach(v -> PAIRS.forEach(pair -> texts.add(pair.replace("U", u).replace("V", v))));
    }
    return texts;
  }

  private List<Formula> addAll(List<Expression> expressions) {
    return expressions.stream()
        .map(term -> add(new Formula(term, inputs, false)))
        .distinct()
        .toList();
  }

  private Formula add(Formula formula) {
    return formulas.computeIfAbsent(fingerprint(formula), unseen -> formula);
  }

  /** Returns ratios of values at arbitrary points, which only multiples of a formula share. */
  private List<Float> fingerprint(Formula formula) {
    double[][] points = new double[inputs.size()][4];
    for (int i = 0; i < points.length; i++) {
      points[i][0] = Math.log(i + 2.1);
      points[i][1] = Math.sqrt(i + 0.3);
      points[i][2] = Math.cbrt(7.0 * i + 40);
      points[i][3] = -Math.sqrt(i + 1.7);
    }
    double[] values = formula.at(points, c -> Math.sqrt(1.3 + c));
    double unit = Arrays.stream(values).filter(value -> Math.abs(value) > 0).findFirst().orElse(0);
    return Arrays.stream(values).mapToObj(value -> (float) (value / unit)).toList();
  }

  /** Returns the terms that an equation may gain, each at every start, with weights of zero. */
  Stream<Term> terms(int equation) {
    return formulas.values().stream()
        .filter(it -> !forbidden.get(equation).contains(it) && !kept.get(equation).contains(it))
        .flatMap(it -> it.starts().stream().map(start -> new Term(equation, it, start, 0)));
  }

  /** Returns the law that has only the terms to be kept, with weights of zero. */
  Law keptAlone() {
    List<Term> terms = new ArrayList<>();
    for (int v = 0; v < kept.size(); v++) {
      for (Formula formula : kept.get(v)) {
        terms.add(new Term(v, formula, new double[formula.constants.size()], 0));
      }
    }
    return new Law(terms);
  }

  /** Returns a law with its terms in order: by equation, and monomials first. */
  Law sorted(Law law) {
    Comparator<Term> order =
        Comparator.comparingInt(Term::equation)
            .thenComparing(term -> !term.formula().isMonomial)
            .thenComparing(
                Term::formula, Comparator.comparingInt(List.copyOf(formulas.values())::indexOf));
    return new Law(law.terms().stream().sorted(order).toList());
  }

  List<Formula> kept(int equation) {
    return kept.get(equation);
  }
}
