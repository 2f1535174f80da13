package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Equations.Term;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.surrogates.WeightDraws;

/** The layout of an {@link EquationModel} in a model file. Expressions are kept as text. */
final class EquationFile {
  private EquationFile() {}

  static void write(EquationModel model, ArrayWriter out) {
    TypedEquations equations = model.dynamics().equations();
    out.texts("variable", equations.laws().keySet());
    out.texts("equation", equations.laws().values());
    out.texts("learned", equations.learned().keySet());
    int k = 0;
    for (List<Expression> arguments : equations.learned().values()) {
      Features features = model.dynamics().bases().get(k++).features();
      out.texts("learned-" + k + "-argument", arguments);
      out.part("features-" + k, features);
    }
    out.texts("entry", equations.row().keySet());
    out.texts("observe", equations.row().values());
    out.texts("unknown", equations.unknowns());
    out.texts("input", equations.inputs());
    out.number("discrete", equations.discrete() ? 1 : 0);
    out.number("interval", equations.interval());
    if (equations.held()) {
      out.number("held", 1);
    }
    model.printed().ifPresent(printed -> writePrinted(printed, out));
    out.number("substeps", model.dynamics().substeps());
    out.vector("theta", model.theta());
    out.vector("deviations", model.deviations());
    if (model.size() > 0) {
      model.draws().write(out);
    }
  }

  static EquationModel read(ArrayReader in) {
    TypedEquations equations = readEquations(in);
    List<ReducedFeatureBasis> bases = new ArrayList<>();
    for (List<Expression> arguments : equations.learned().values()) {
      Features features = in.part("features-" + (bases.size() + 1), Features.class);
      if (features.inputs() != arguments.size()) {
        throw in.corrupt("the features of a learned term do not match its arguments");
      }
      bases.add(ReducedFeatureBasis.of(features));
    }
    TypedDynamics dynamics =
        TypedDynamics.of(equations).withBases(bases).withSubsteps(in.count("substeps"));
    int size = dynamics.size();
    return new EquationModel(
        dynamics,
        in.vector("theta", size),
        in.vector("deviations", equations.unknowns().size()),
        size == 0 ? new WeightDraws(new double[1][0][], 1) : WeightDraws.read(in, 1, size),
        in.has("line-1") ? Optional.of(readPrinted(in)) : Optional.empty());
  }

  private static TypedEquations readEquations(ArrayReader in) {
    EquationReader reader = new EquationReader();
    reader.allow(List.of(TypedEquations.TIME), "the time");
    Stream.of("variable", "learned", "unknown", "input")
        .forEach(key -> reader.allow(in.texts(key), "a name"));
    Function<String, Expression> tree = key -> reader.read(key, in.text(key));
    TypedEquations equations =
        new TypedEquations(
            named(in, "variable", k -> tree.apply("equation-" + k)),
            named(
                in,
                "learned",
                k ->
                    in.texts("learned-" + k + "-argument").stream()
                        .map(text -> reader.read("argument", text))
                        .toList()),
            named(in, "entry", k -> tree.apply("observe-" + k)),
            in.texts("unknown"),
            in.texts("input"),
            in.number("discrete") != 0,
            in.number("interval"),
            in.has("held"));
    Set<String> variables = equations.laws().keySet();
    if (!reader.isSound()
        || variables.isEmpty()
        || !equations.row().keySet().containsAll(variables)) {
      throw in.corrupt("its equations cannot be read");
    }
    return equations;
  }

  private static void writePrinted(Equations printed, ArrayWriter out) {
    out.texts("line", printed.lines());
    int k = 0;
    for (Term term : printed.terms()) {
      out.text("estimated-" + ++k, term.term());
      out.vector(
          "estimate-" + k, new double[] {term.value(), term.deviation(), term.low(), term.high()});
    }
  }

  private static Equations readPrinted(ArrayReader in) {
    List<Term> terms = new ArrayList<>();
    for (String name : in.texts("estimated")) {
      double[] estimate = in.vector("estimate-" + (terms.size() + 1), 4);
      terms.add(new Term("", name, estimate[0], estimate[1], estimate[2], estimate[3]));
    }
    return new Equations(in.texts("line"), terms);
  }

  /** Pairs each of a list of names with the value of its number. */
  private static <T> Map<String, T> named(ArrayReader in, String stem, IntFunction<T> value) {
    Map<String, T> pairs = new LinkedHashMap<>();
    in.texts(stem).forEach(name -> pairs.put(name, value.apply(pairs.size() + 1)));
    return pairs;
  }
}
