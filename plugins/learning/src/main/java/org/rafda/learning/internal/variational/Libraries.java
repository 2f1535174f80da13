package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Wiring;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.features.TermFeatures;
import org.rafda.statespace.wiring.Sites;

/** The libraries of terms in which a sparse vector field is looked for, smallest first. */
final class Libraries {
  private static final int USUAL_DEGREE = 3;

  private Libraries() {}

  /**
   * Returns the monomials up to each degree from 2, with any terms of the user's. None has more
   * monomials than there are features, and only polynomial features go beyond cubes.
   *
   * @param inputs the inputs of the features
   * @param zeros the value of each at which the data's own is zero
   */
  static List<ReducedFeatureBasis> of(
      FeatureMap features,
      InputSummary inputs,
      double[] zeros,
      List<String> typed,
      List<Expression> terms) {
    int most = features.size(inputs.size());

    List<ReducedFeatureBasis> libraries = new ArrayList<>();
    for (int degree = terms.isEmpty() ? 2 : 1;
        degree == 1
            || ((degree <= USUAL_DEGREE || features.isPolynomial())
                && PolynomialFeatures.count(inputs.size(), degree) <= most);
        degree++) {
      PolynomialFeatures monomials = PolynomialFeatures.about(zeros, degree, inputs);
      libraries.add(
          ReducedFeatureBasis.ofTerms(
              terms.isEmpty() ? monomials : new TermFeatures(monomials, typed, terms)));
    }
    return libraries;
  }

  /** Reads the user's terms, which are in the names and units of the data. */
  static List<Expression> read(List<String> typed, Problem problem, Objections objections) {
    EquationReader reader = new EquationReader();
    reader.allow(problem.columns(), "a column");
    reader.allow(problem.inputs(), "an input");
    List<Expression> terms =
        IntStream.range(0, typed.size())
            .mapToObj(k -> reader.read("terms." + (k + 1), typed.get(k)))
            .toList();
    reader.report(objections);
    return terms;
  }

  /** Returns terms in what the features of a wiring with one site see. */
  static List<Expression> onInputs(List<Expression> terms, Wiring wiring, Problem problem) {
    List<String> names =
        Stream.concat(problem.columns().stream(), problem.inputs().stream()).toList();
    Sites sites = new Sites(wiring);
    Map<String, Expression> seen = new HashMap<>();
    for (int i = 0; i < wiring.inputs(); i++) {
      int column = sites.column(0, i);
      seen.putIfAbsent(
          names.get(column),
          Expression.of(problem.offset(column))
              .plus(
                  Expression.of(problem.scale(column))
                      .times(Expression.of(TermFeatures.nameOf(i)))));
    }
    return terms.stream().map(term -> term.substitute(seen)).toList();
  }
}
