package org.rafda.statespace.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.expression.BatchFunction;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;

/** Monomials, and then terms that the user typed. */
public final class TermFeatures implements Features {
  public static final Format FORMAT = new Format("terms", TermFeatures::read);

  private final PolynomialFeatures monomials;
  private final List<String> labels;
  private final List<Expression> terms;
  private final BatchFunction values;
  private final List<BatchFunction> slopes = new ArrayList<>();

  /**
   * Joins the two.
   *
   * @param labels each term as the user wrote it
   * @param terms each term in the {@linkplain #nameOf names of the inputs}
   */
  public TermFeatures(PolynomialFeatures monomials, List<String> labels, List<Expression> terms) {
    this.monomials = monomials;
    this.labels = List.copyOf(labels);
    this.terms = List.copyOf(terms);
    List<String> names = names(monomials.inputs());
    values = BatchFunction.compile(terms, names);
    for (String name : names) {
      List<Expression> derivatives = terms.stream().map(term -> term.derivative(name)).toList();
      slopes.add(BatchFunction.compile(derivatives, names));
    }
  }

  /** Returns what a term calls an input. */
  public static String nameOf(int input) {
    return "u" + (input + 1);
  }

  /** Returns the names of so many inputs. */
  public static List<String> names(int inputs) {
    return IntStream.range(0, inputs).mapToObj(TermFeatures::nameOf).toList();
  }

  private static TermFeatures read(ArrayReader in) {
    PolynomialFeatures monomials = in.part("monomials", PolynomialFeatures.class);
    EquationReader reader = new EquationReader();
    reader.allow(names(monomials.inputs()), "an input");
    List<String> labels = new ArrayList<>();
    List<Expression> terms = new ArrayList<>();
    int count = (int) in.number("terms"); // A law may have none.
    for (int k = 1; k <= count; k++) {
      terms.add(reader.read("term-" + k, in.text("term-" + k)));
      labels.add(in.text("label-" + k));
    }
    in.require(reader.isSound(), "a term of its features cannot be read");
    return new TermFeatures(monomials, labels, terms);
  }

  @Override
  public Map<List<String>, Double> terms(int feature, List<Input> inputs) {
    return feature < monomials.size()
        ? monomials.terms(feature, inputs)
        : Map.of(List.of(labels.get(feature - monomials.size())), 1.0);
  }

  @Override
  public int inputs() {
    return monomials.inputs();
  }

  @Override
  public int size() {
    return monomials.size() + terms.size();
  }

  @Override
  public void evaluate(double[][] inputs, double[][] out) {
    monomials.evaluate(inputs, out);
    values.evaluate(inputs, Arrays.copyOfRange(out, monomials.size(), size()));
  }

  @Override
  public void differentiate(double[][] inputs, double[][] known, int input, double[][] out) {
    monomials.differentiate(inputs, known, input, out);
    slopes.get(input).evaluate(inputs, Arrays.copyOfRange(out, monomials.size(), size()));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("monomials", monomials);
    out.number("terms", terms.size());
    for (int k = 0; k < terms.size(); k++) {
      out.text("term-" + (k + 1), terms.get(k).toString());
      out.text("label-" + (k + 1), labels.get(k));
    }
  }
}
