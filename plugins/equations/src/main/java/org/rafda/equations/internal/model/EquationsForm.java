package org.rafda.equations.internal.model;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.learning.ParametricFit;
import org.rafda.statespace.learning.ParametricForm;

/**
 * The user's own equations, of which some constants, some variables and some whole terms may be
 * unknown.
 */
public record EquationsForm(
    @Setting(
            help =
                "Each variable's time derivative, or its next value if discrete; learned(a, b) is a function of a and b to learn")
        Map<String, String> equations,
    @Setting(help = "Known constants, as numbers or as arithmetic such as 8/3", defaultValue = "{}")
        Map<String, String> parameters,
    @Setting(
            help =
                "Constants to fit, each with a first guess or with bounds; scale: log seeks one over powers of ten, and per: trial gives each trial its own",
            defaultValue = "{}")
        Map<String, Unknown> unknowns,
    @Setting(
            help =
                "Intermediate expressions that the others may use; a learned term here is one function wherever it is used",
            defaultValue = "{}")
        Map<String, String> definitions,
    @Setting(help = "Columns that are no variable themselves, as expressions", defaultValue = "{}")
        Map<String, String> observe,
    @Setting(
            help = "A typical value of each hidden variable, as a first guess; 1 if left out",
            defaultValue = "{}")
        Map<String, String> start,
    @Setting(help = "Whether the equations are a map and not a flow", defaultValue = "false")
        boolean discrete,
    @Setting(
            help =
                "The number of sites on a ring, each with these equations; x[1] is x at the next site, and the columns are any of x1, x2, ...",
            min = 2,
            max = 200)
        Optional<Integer> sites,
    @Setting(
            help =
                "Initial values, as expressions of parameters, unknowns and inputs; the rest are estimated")
        Optional<Map<String, String>> initial,
    @Setting(help = "The time of the initial values; by default each trajectory's first")
        Optional<Double> initialTime,
    @Setting(help = "Whether the equations have no model error; if left out, the evidence decides")
        Optional<Boolean> exact,
    @Setting(
            help =
                "Whether an input keeps its value until the next row, or by default follows a straight line to it")
        Optional<BetweenRows> betweenRows,
    @Setting(
            help =
                "The number of local searches in an exact fit; by default enough to find the best three times, up to a limit",
            min = 1,
            max = 100_000)
        Optional<Integer> starts)
    implements ParametricForm {
  /** What an input does between two rows. */
  public enum BetweenRows {
    LINE,
    HOLD
  }

  @Override
  public void check(Problem problem, Objections objections) {
    EquationReader reader = new EquationReader();
    Specification.read(this, problem, reader);
    reader.report(objections);
    if (IntStream.range(0, problem.variables()).anyMatch(v -> problem.scale(v) != 1)) {
      objections.add("", "equations are in the data's units, so the data cannot be standardised");
    }
    if (discrete && !problem.isEven()) {
      objections.add("discrete", "a map needs evenly spaced rows, and these are not");
    }
    if (discrete && betweenRows.isPresent()) {
      objections.add("between-rows", "is for a flow; a map has no time between its rows");
    }
  }

  /** Lays the equations out for a problem to which {@link #check} does not object. */
  public Specification read(Problem problem) {
    EquationReader reader = new EquationReader();
    Specification specification = Specification.read(this, problem, reader);
    reader.report(
        (key, reason) -> {
          throw new InvalidInputException(key + ": " + reason);
        });
    return specification;
  }

  @Override
  public ParametricFit start(FeatureMap features, boolean sparse, Training training) {
    return read(training.problem()).start(features, sparse, training);
  }

  @Override
  public Surrogate fit(Training training, Function<ParametricForm, Surrogate> withModelError) {
    return new FitChoice(read(training.problem()), training).fit(withModelError);
  }

  @Override
  public boolean takesRowsAsMeasured() {
    return !discrete;
  }
}
