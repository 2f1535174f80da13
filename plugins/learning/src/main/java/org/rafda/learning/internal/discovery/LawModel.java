package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Problem;
import org.rafda.api.model.Equations;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.surrogates.FeatureModel;

/** A model with the best short equations for its rows, which it need not be made of. */
public final class LawModel extends FeatureModel {
  public static final Format FORMAT = new Format("law-model", LawModel::readWithEquations);

  private final Equations equations;

  LawModel(FeatureModel model, Equations equations) {
    super(model);
    this.equations = equations;
  }

  private static LawModel readWithEquations(ArrayReader in) {
    List<String> variables = in.texts("variable");
    List<String> terms = in.texts("term");
    double[] values = in.vector("coefficients", variables.size());
    double[] deviations = in.vector("deviations", terms.size());
    double[] probabilities = in.vector("probabilities", terms.size());
    List<Equations.Term> all = new ArrayList<>();
    for (int k = 0; k < Math.min(terms.size(), variables.size()); k++) {
      all.add(
          new Equations.Term(variables.get(k), terms.get(k), values[k], deviations[k])
              .withProbability(probabilities[k]));
    }
    Equations equations = new Equations(in.texts("line"), all, in.texts("note"));
    return new LawModel(FeatureModel.read(in), equations);
  }

  @Override
  public Optional<Equations> equations(Problem problem) {
    return Optional.of(equations);
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    super.write(out);
    List<Equations.Term> terms = equations.terms();
    out.texts("line", equations.lines());
    out.texts("note", equations.notes());
    out.texts("variable", terms.stream().map(Equations.Term::variable).toList());
    out.texts("term", terms.stream().map(Equations.Term::term).toList());
    out.vector("coefficients", terms.stream().mapToDouble(Equations.Term::value).toArray());
    out.vector("deviations", terms.stream().mapToDouble(Equations.Term::deviation).toArray());
    out.vector("probabilities", terms.stream().mapToDouble(Equations.Term::probability).toArray());
  }
}
