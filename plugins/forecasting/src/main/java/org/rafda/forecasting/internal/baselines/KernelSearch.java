package org.rafda.forecasting.internal.baselines;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Drift;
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
  KernelSearch(GaussianProcess.Settings settings, Validation validation) {
    this.validation = validation;
    examples = settings.examples();

    Set<Integer> drifting = Drift.columns(validation.rows());
    parities =
        settings
            .odd()
            .map(List::of)
            .orElse(haveBothSigns(validation) ? List.of(false, true) : List.of(false));
    differenced = drifting.isEmpty() ? List.of(Set.of()) : List.of(Set.of(), drifting);
    lengths = settings.lengthScale().map(List::of).orElse(LENGTHS);
    windows =
        settings
            .window()
            .map(List::of)
            .orElse(Tuning.windows(validation, validation.variables() + validation.inputs()));
    nuggets = settings.nugget().map(List::of).orElse(NUGGETS);
    grid =
        new GridSearch(
            validation,
            Stream.of(parities, differenced, lengths, windows, nuggets)
                .mapToInt(List::size)
                .toArray(),
            point -> recipe(point, Math.min(FEW, examples), 0),
            Errors::overLeads);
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
    double[] zeros = KernelChoice.zeros(validation.training().problem());
    return IntStream.range(0, zeros.length)
        .allMatch(v -> columns.minimum(v) < zeros[v] && zeros[v] < columns.maximum(v));
  }

  private static double noiseShare(Validation validation) {
    double[] noise = validation.noise();
    return IntStream.range(0, noise.length)
            .mapToDouble(v -> noise[v] / Math.pow(validation.scale(v), 2))
            .sum()
        / noise.length;
  }

  /** Returns the best so far, if any could be fitted. */
  Optional<Candidate> best() {
    return grid.best();
  }

  /** Goes on, and returns the mean of the best few settings, each on its own examples. */
  Optional<Candidate> finish() {
    grid.descend(Tuning.BUDGET);
    List<List<Integer>> ranked = grid.ranked();
    List<Candidate> best =
        validation.best(
            IntStream.range(0, Math.min(Tuning.FINALISTS, ranked.size()))
                .mapToObj(k -> recipe(ranked.get(k), examples, (double) k / Tuning.FINALISTS))
                .toList(),
            Tuning.FINALISTS);
    if (best.isEmpty()) {
      return Optional.empty();
    }
    double limit = TIE * best.get(0).errors().overLeads();
    return Optional.of(
        Candidate.mean(
            best.stream().filter(each -> !(each.errors().overLeads() > limit)).toList()));
  }

  private Recipe recipe(List<Integer> point, int most, double phase) {
    Recipe recipe =
        new KernelChoice(
                windows.get(point.get(3)),
                lengths.get(point.get(2)),
                nuggets.get(point.get(4)),
                parities.get(point.get(0)),
                differenced.get(point.get(1)))
            .recipe(most, phase);
    return validation.hasGaps() ? recipe.bridged() : recipe;
  }
}
