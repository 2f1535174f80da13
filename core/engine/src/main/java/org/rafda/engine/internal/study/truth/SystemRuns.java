package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.rafda.api.Series;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.numerics.RandomStreams;

/**
 * Long runs of a study's systems, from which the size of their noise follows. Each is made once.
 * The seed is fixed, so they are the same in every realisation. One thread uses it.
 */
public final class SystemRuns {
  private static final int TRAJECTORIES = 8;
  private static final int STEPS = 1000;
  private static final double LYAPUNOV_TIMES_IN_A_STEP = 0.1;

  private final Map<List<?>, List<Series>> known = new HashMap<>();

  /** Returns runs of the resolved variables. They step by a multiple of the interval. */
  public List<Series> of(DynamicalSystem system, double interval) {
    double wanted =
        LYAPUNOV_TIMES_IN_A_STEP / system.lyapunovExponent().orElse(Double.POSITIVE_INFINITY);
    double step = interval * Math.max(1, Math.rint(wanted / interval));

    RandomGenerator random = RandomStreams.of(0, 0).stream("variances");
    return known.computeIfAbsent(
        List.of(system, step),
        key -> new Trajectories(system, step, TRAJECTORIES, 0, false, random).upTo(STEPS));
  }

  /** Returns rows of unit variance, in place of the runs of a system that cannot be run. */
  public static List<Series> standIn(DynamicalSystem system) {
    double[][] columns = new double[system.variables().size()][];
    Arrays.fill(columns, new double[] {-1, 1});
    return List.of(Series.ofColumns(columns));
  }
}
