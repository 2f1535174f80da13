package org.rafda.engine.internal.study.truth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.model.StateEstimates;
import org.rafda.engine.internal.words.Words;
import org.rafda.numerics.Vectors;

/**
 * An estimator's run in a twin experiment, beside what it was given and what it should have found.
 *
 * @param truth a named column for each variable that the model reports; missing if the system has
 *     none of that name
 * @param stateVariables the names of the system's state, whether the model reports them or not
 */
public record AnalysedRun(
    Analyses analyses, Series observed, Series truth, List<String> stateVariables) {
  /** Returns the analyses' means, with any hidden variables if the estimator reports them. */
  public Series means() {
    return analyses.filtered().map(StateEstimates::means).orElseGet(analyses::means);
  }

  /** Returns the truth with every column missing that is no variable of the state. */
  public Series state() {
    Set<String> estimated = Set.copyOf(truth.columns().subList(0, means().variables()));
    List<String> lacking = stateVariables.stream().filter(v -> !estimated.contains(v)).toList();
    if (!lacking.isEmpty()) {
      throw Words.refusal(
          "the whole state cannot be scored, since this method does not estimate %s; use analysis-rmse",
          Words.names(lacking));
    }
    return columnsOf(truth, truth.columns(), Set.copyOf(stateVariables)::contains);
  }

  /**
   * Returns the columns of some names, missing throughout where there is none or it is not wanted.
   */
  static Series columnsOf(Series whole, List<String> names, Predicate<String> wanted) {
    Map<String, Integer> places = new HashMap<>();
    whole.columns().forEach(name -> places.put(name, places.size()));
    double[] missing = Vectors.filled(whole.rows(), Double.NaN);
    double[][] columns =
        names.stream()
            .map(name -> wanted.test(name) ? places.get(name) : null)
            .map(v -> v == null ? missing : whole.column(v))
            .toArray(double[][]::new);
    return Series.sharing(columns).withColumns(names).withInterval(whole.interval());
  }
}
