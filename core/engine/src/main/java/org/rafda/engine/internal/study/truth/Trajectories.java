package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.numerics.Dense;

/** Independent trajectories on a system's attractor, stepped as one batch as far as is asked. */
final class Trajectories {
  /** The names of what is recorded, the resolved variables first, and their entries. */
  private final List<String> variables;

  private final int[] entries;
  private final int resolved;
  private final double interval;

  /** The row of each trajectory that is its origin. */
  final int history;

  private final Propagator propagator;
  private final double[][] states;
  private final double[][] origins;
  private List<Series> recorded = List.of();

  /**
   * Spins up {@code count} trajectories, and records {@code history} rows before their origins.
   *
   * @param whole whether the unresolved variables are recorded too
   */
  Trajectories(
      DynamicalSystem system,
      double interval,
      int count,
      int history,
      boolean whole,
      RandomGenerator random) {
    Map<String, Integer> recording = new LinkedHashMap<>();
    system.variables().forEach(name -> recording.put(name, recording.size()));
    this.resolved = recording.size();
    recording.putAll(whole ? system.stateVariables() : Map.of());
    this.variables = List.copyOf(recording.keySet());
    this.entries = recording.values().stream().mapToInt(Integer::intValue).toArray();
    this.interval = interval;
    this.history = history;
    this.propagator = system.sampler(interval, count, random);
    this.states = Dense.transpose(Dense.ofRows(count, point -> system.initialState(random)));
    for (long step = (long) Math.ceil(system.spinUp() / interval); step > 0; step--) {
      propagator.advance(states);
    }
    recordUpTo(history + 1);
    this.origins = Dense.copy(states);
  }

  /** Returns the resolved variables of one trajectory at any times, from its state at the first. */
  static Series at(double[] times, DynamicalSystem system, double[] start, RandomGenerator random) {
    double[][] state = Dense.transpose(new double[][] {start});
    double[][] columns = new double[system.variables().size()][times.length];
    for (int row = 0; row < times.length; row++) {
      if (row > 0) {
        system.sampler(times[row] - times[row - 1], 1, random).advance(state);
      }
      for (int v = 0; v < columns.length; v++) {
        columns[v][row] = Double.isFinite(state[v][0]) ? state[v][0] : Double.NaN;
      }
    }
    Series trajectory = Series.ofColumns(columns).withColumns(system.variables()).withTimes(times);
    requireFinite(trajectory);
    return trajectory;
  }

  /** Returns one of the trajectories without the rows before its origin. */
  Series fromOrigin(Series trajectory) {
    return trajectory.slice(history, trajectory.rows());
  }

  /** Returns a trajectory's whole state at its origin, unresolved variables included. */
  double[] stateAtOrigin(int point) {
    return Arrays.stream(origins).mapToDouble(variable -> variable[point]).toArray();
  }

  /** Returns the resolved variables of each trajectory, up to {@code steps} after its origin. */
  List<Series> upTo(int steps) {
    int[] leading = IntStream.range(0, resolved).toArray();
    return wholeUpTo(steps).stream().map(series -> series.select(leading)).toList();
  }

  /** Returns all that is recorded of each trajectory, up to {@code steps} after its origin. */
  synchronized List<Series> wholeUpTo(int steps) {
    int rows = history + 1 + steps;
    if (rows > recorded.get(0).rows()) {
      recordUpTo(rows);
    }
    List<Series> trajectories = recorded.stream().map(series -> series.slice(0, rows)).toList();
    trajectories.forEach(Trajectories::requireFinite);
    return trajectories;
  }

  private void recordUpTo(int rows) {
    int known = recorded.isEmpty() ? 0 : recorded.get(0).rows();
    double[][][] values = new double[states[0].length][variables.size()][];
    for (int point = 0; point < values.length; point++) {
      for (int v = 0; v < variables.size(); v++) {
        values[point][v] =
            known == 0 ? new double[rows] : Arrays.copyOf(recorded.get(point).column(v), rows);
      }
    }
    for (int row = known; row < rows; row++) {
      if (row > 0) {
        propagator.advance(states);
      }
      for (int v = 0; v < variables.size(); v++) {
        for (int point = 0; point < values.length; point++) {
          double value = states[entries[v]][point];
          values[point][v][row] = Double.isFinite(value) ? value : Double.NaN;
        }
      }
    }
    recorded =
        Arrays.stream(values)
            .map(columns -> Series.sharing(columns).withColumns(variables).withInterval(interval))
            .toList();
  }

  /** A column that is a function of the state can be undefined at one row and not the next. */
  private static void requireFinite(Series trajectory) {
    for (int row = 0; row < trajectory.rows(); row++) {
      for (int v = 0; v < trajectory.variables(); v++) {
        if (Double.isNaN(trajectory.value(row, v))) {
          throw new InvalidInputException(
              "the system itself left the finite numbers, in %s by row %s; check its settings and observations.dt, or shorten its step"
                  .formatted(trajectory.columns().get(v), row + 1));
        }
      }
    }
  }
}
