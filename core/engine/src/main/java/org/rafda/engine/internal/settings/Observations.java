package org.rafda.engine.internal.settings;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.api.system.ObservationNoise;
import org.rafda.engine.internal.words.Names;

/**
 * The {@code observations} block of a study or a fit. Its methods record their objections and go on
 * with a stand-in, so that the components can still be checked.
 */
public record Observations(
    @Setting(
            help =
                "Time between observations, or its mean; by default the system's usual one, if it has one",
            above = 0)
        Optional<Double> dt,
    @Setting(
            help = "With a system, the training steps to simulate; they give one row more",
            min = 1,
            max = 2e9)
        Optional<Integer> count,
    @Setting(
            help =
                "Variance of the noise in the data's units: one for all variables, one for each, or a covariance matrix")
        Optional<List<List<Double>>> noiseVariance,
    @Setting(
            help =
                "The noise variance as a fraction of each variable's variance; 0.0025 is 5% of its spread",
            min = 0,
            max = 1)
        Optional<Double> noiseFraction,
    @Setting(help = "The variables observed, by name or by number from 1; all if left out")
        Optional<List<String>> variables,
    @Setting(
            help =
                "With a system, the columns that methods are given as inputs, by name or by number from 1; its own inputs if left out")
        Optional<List<String>> inputs,
    @Setting(
            help = "With a system, the fraction of values that are missing, at random",
            defaultValue = "0",
            min = 0,
            max = 0.99)
        double missingFraction,
    @Setting(help = "With a system, the distribution of the noise; Gaussian if left out")
        Optional<ObservationNoise> noise,
    @Setting(
            help =
                "With a system, the distribution of the steps between training rows; even if left out")
        Optional<Spacing> times,
    @Setting(
            help =
                "The noise that methods are told of: one for all columns, or one for each by name; if left out, they know only a variance")
        Optional<Map<String, ObservationNoise>> errors) {
  public static final String KEY = "observations";

  private static final String INPUTS = "inputs";

  /** Returns the indices, among the given names, of the observed variables. */
  public int[] observed(List<String> names, Objections objections) {
    if (variables.filter(List::isEmpty).isPresent()) {
      objections.add(
          "variables", "list at least one variable, or leave the key out to observe all");
    }
    return variables
        .flatMap(listed -> indices("variables", listed, names, objections))
        .filter(chosen -> chosen.length > 0)
        .orElseGet(() -> IntStream.range(0, names.size()).toArray());
  }

  /** Returns the indices of a system's observed variables, of which none is an input. */
  public int[] observed(DynamicalSystem system, Objections objections) {
    List<String> names = system.variables();
    List<String> given = inputsOf(system, objections);
    IntPredicate isInput =
        v -> given.contains(names.get(v)) || system.inputs().contains(names.get(v));
    int[] listed = observed(names, objections);
    int[] observed = Arrays.stream(listed).filter(isInput.negate()).toArray();
    if (variables.filter(chosen -> chosen.size() == listed.length).isPresent()) {
      for (int v : Arrays.stream(listed).filter(isInput).toArray()) {
        String reason = "'%s' is an input, which is given and never observed; leave it out";
        objections.add("variables", reason.formatted(names.get(v)));
      }
    } else if (observed.length == 0) {
      objections.add(INPUTS, "no variable is left to forecast; list fewer");
    }
    return observed.length == 0 ? listed : observed;
  }

  /** Returns the names of a system's columns that methods are given as inputs. */
  public List<String> inputsOf(DynamicalSystem system, Objections objections) {
    return inputs
        .flatMap(listed -> indices(INPUTS, listed, system.variables(), objections))
        .map(chosen -> Arrays.stream(chosen).mapToObj(system.variables()::get).toList())
        .orElse(system.inputs());
  }

  /** Returns the places of some columns among the names, or nothing if one has a mistake. */
  private static Optional<int[]> indices(
      String key, List<String> listed, List<String> names, Objections objections) {
    List<Integer> chosen = new ArrayList<>();
    for (String name : listed) {
      boolean isNumber = !names.contains(name) && name.matches("\\d{1,9}");
      int index = isNumber ? Integer.parseInt(name) - 1 : names.indexOf(name);
      if (index < 0 || index >= names.size()) {
        String unknown = Names.unknown("variable", name, names);
        objections.add(key, unknown + ", or a number from 1 to " + names.size());
      } else if (chosen.contains(index)) {
        objections.add(key, "'" + names.get(index) + "' is listed twice");
      } else {
        chosen.add(index);
      }
    }
    return Optional.of(Ints.toArray(chosen)).filter(all -> all.length == listed.size());
  }

  /** Returns the columns that are named as holding the size of a noise on each row. */
  public Stream<String> sizeColumns() {
    return errors.orElse(Map.of()).values().stream()
        .flatMap(each -> each.size().stream())
        .filter(size -> Doubles.tryParse(size) == null)
        .distinct();
  }

  /** Objects to the keys that say which rows and values of a system to simulate. */
  public void refuseSampling(Objections objections) {
    if (count.isPresent()) {
      objections.add("count", "is for a system; choose a file's rows with data.rows or --rows");
    }
    if (missingFraction > 0) {
      objections.add("missing-fraction", "is for a system; measured data have their own gaps");
    }
  }

  /** Returns the problem of measured trajectories that are already cut to the observed columns. */
  public Problem problem(List<Series> trajectories, Objections objections) {
    BiConsumer<String, String> refuse =
        (key, why) -> objections.add(key, "is for a system; " + why);

    noise.ifPresent(it -> refuse.accept("noise", "measured data have their own noise"));
    times.ifPresent(it -> refuse.accept("times", "measured data have their own times"));
    inputs.ifPresent(
        it -> refuse.accept(INPUTS, "name those of measured data with data.inputs or --inputs"));
    Problem measured = Problem.of(trajectories);
    Problem even = Problem.of(measured.columns(), dt.orElse(measured.interval()), measured.rows());
    Problem spaced = measured.isEven() ? even : even.withUnevenRows();
    Problem problem = measured.geometry().map(spaced::withGeometry).orElse(spaced);
    NoiseSettings noises =
        new NoiseSettings(
            this, problem.columns(), v -> NoiseSettings.values(trajectories, v), objections);
    return noises.tell(noises.stated().map(problem::withNoise).orElse(problem));
  }
}
