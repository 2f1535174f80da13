package org.rafda.api.filter;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Findings;

/** What an {@link Assimilation} leaves behind. Cycle n analyses row n of the observations. */
public interface Analyses {
  /** Returns the last cycle that is not to be scored. */
  int burnIn();

  /** Returns the analysis mean of the surrogate's variables; row 0 is the initial ensemble's. */
  Series means();

  /** Returns the cycles, after the burn-in and in rising order, whose whole ensembles were kept. */
  List<Integer> keptCycles();

  /** Returns a copy of the ensemble kept at a cycle, as a batch of the surrogate's states. */
  double[][] ensemble(int cycle);

  /** Returns a propagator that steps a kept ensemble as the cycles did, model noise included. */
  Propagator propagator(RandomGenerator random);

  /**
   * Returns the analysis at each row, with its standard deviation, of the entries that the model
   * {@linkplain org.rafda.api.statespace.StateSpaceModel#reported reports}.
   */
  default Optional<StateEstimates> filtered() {
    return Optional.empty();
  }

  /** Returns the same with later rows used too, if the method is a smoother. */
  default Optional<StateEstimates> smoothed() {
    return Optional.empty();
  }

  /** Returns the estimate of the whole state at a kept cycle. The last should always be kept. */
  default double[] state(int cycle) {
    return Arrays.stream(ensemble(cycle))
        .mapToDouble(members -> Arrays.stream(members).average().orElseThrow())
        .toArray();
  }

  /** Adds the filter's diagnostics and warnings. It is called once. */
  default void report(Findings findings) {}
}
