package org.rafda.forecasting.internal.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.model.Learner;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.GridSearch;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/**
 * The search for the settings of a Gaussian process that were left out. It goes by the errors
 * {@linkplain Errors#overLeads over all leads}, since the mean square of a few long forecasts
 * favours any model that soon gives up and returns to the mean.
 */
final class KernelSearch {
  /** The examples with which settings are screened. */
  private static final int FEW = 800;

  /** The factor on the best error within which settings are averaged. */
  private static final double TIE = 3;

  private static final List<Double> LENGTHS = List.of(0.25, 0.5, 1.0, 2.0, 4.0);
  private static final List<Double> NUGGETS = List.of(1e-10, 1e-7, 1e-4, 1e-3, 1e-2, 0.1, 1.0);

  private final Validation validation;
  private final int examples;
  private final List<Boolean> parities;
  private final List<Set<Integer>> differenced;
  private final List<Double> lengths;
  private final List<Integer> windows;
  private final List<Double> nuggets;
  private final GridSearch grid;

  /** Tries each window, with the middle length and a nugget just below the noise. */
  KernelSearch(GaussianProcess settings, Validation validation) {
    this.validation = validation;
    examples = settings.examples();
    Set<Integer> drifting = Columns.drifting(validation.rows());
    List<Boolean> either = haveBothSigns(validation) ? List.of(false, true) : List.of(false);
    int width = validation.variables() + validation.inputs();
    parities = settings.odd().map(List::of).orElse(either);
    differenced = drifting.isEmpty() ? List.of(Set.of()) : List.of(Set.of(), drifting);
    lengths = settings.lengthScale().map(List::of).orElse(LENGTHS);
    windows = settings.window().map(List::of).orElse(Tuning.windows(validation, width));
    nuggets = settings.nugget().map(List::of).orElse(NUGGETS);
    int[] sizes =
        Stream.of(parities, differenced, lengths, windows, nuggets).mapToInt(List::size).toArray();
    int few = Math.min(FEW, examples);
    grid = new GridSearch(validation, sizes, point -> recipeAt(point, few, 0), Errors::overLeads);
    double noise = noiseShare(validation);
    int nugget = Math.max(0, (int) nuggets.stream().filter(each -> each < noise).count() - 1);
    grid.visit(
        IntStream.range(0, windows.size())
            .mapToObj(window -> new int[] {0, 0, LENGTHS.size() / 2, window, nugget})
            .toList(),
        Tuning.BUDGET);
  }

  private static boolean haveBothSigns(Validation validation) {
    Columns columns = Columns.of(validation.rows());
    double[] zeros = Columns.zeros(validation.training().problem());
    return IntStream.range(0, validation.variables())
        .allMatch(v -> columns.minima()[v] < zeros[v] && zeros[v] < columns.maxima()[v]);
  }

  private static double noiseShare(Validation validation) {
    double[] noise = validation.noise();
    Arrays.setAll(noise, v -> noise[v] / Math.pow(validation.scale(v), 2));
    return Arrays.stream(noise).average().orElseThrow();
  }

  /** Enters the best so far, if any could be fitted, and leaves the rest for later. */
  void enter(Search search) {
    grid.best().ifPresent(first -> search.refine(first, () -> finish().ifPresent(search::enter)));
  }

  /** Goes on, and returns the mean of the best few settings, each on its own examples. */
  Optional<Candidate> finish() {
    BiFunction<List<Integer>, Integer, Recipe> recipes =
        (point, rank) -> recipeAt(point, examples, (double) rank / Tuning.FINALISTS);
    return Tuning.meanOfTied(Tuning.finalists(validation, grid, recipes), Errors::overLeads, TIE);
  }

  private Recipe recipeAt(List<Integer> point, int most, double phase) {
    KernelModel.Prior prior =
        new KernelModel.Prior(
            windows.get(point.get(3)),
            lengths.get(point.get(2)),
            nuggets.get(point.get(4)),
            parities.get(point.get(0)));
    Recipe recipe = recipe(prior, most, phase).differenced(differenced.get(point.get(1)));
    return validation.hasGaps() ? recipe.bridged() : recipe;
  }

  /** Returns how to learn a process from so many examples; see {@link KernelModel#fit}. */
  static Recipe recipe(KernelModel.Prior prior, int examples, double phase) {
    Learner plain =
        run ->
            KernelModel.fit(
                run.trajectories(), prior, Columns.zeros(run.problem()), examples, phase);
    return new Recipe(
        prior.description(), InputsAsColumns.around(AffineTransform.standardising(plain)));
  }
}
