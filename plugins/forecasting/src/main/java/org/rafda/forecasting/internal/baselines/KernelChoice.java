package org.rafda.forecasting.internal.baselines;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;
import org.rafda.forecasting.internal.surrogates.InputsAsColumns;
import org.rafda.forecasting.internal.surrogates.KernelModel;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.validation.Recipe;

/**
 * The settings of one Gaussian process.
 *
 * @param differenced the columns whose steps are learned in place of their values
 */
record KernelChoice(
    int window, double length, double nugget, boolean odd, Set<Integer> differenced) {

  /** Returns how to learn it from so many examples; see {@link KernelModel#fit}. */
  Recipe recipe(int examples, double phase) {
    Learner learner =
        InputsAsColumns.around(
            AffineTransform.standardising(
                rows ->
                    KernelModel.fit(rows.trajectories(), prior(rows.problem()), examples, phase)));
    String words =
        String.format(
            Locale.ROOT,
            "window %d, length scale %s, nugget %.0e%s",
            window,
            length,
            nugget,
            odd ? ", odd" : "");
    return new Recipe(words, learner).differenced(differenced);
  }

  private KernelModel.Prior prior(Problem problem) {
    return new KernelModel.Prior(
        window, length, nugget, odd ? Optional.of(zeros(problem)) : Optional.empty());
  }

  /** Returns where each column is 0 in the data's own units. */
  static double[] zeros(Problem problem) {
    return IntStream.range(0, problem.variables())
        .mapToDouble(v -> -problem.offset(v) / problem.scale(v))
        .toArray();
  }
}
