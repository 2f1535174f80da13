package org.rafda.forecasting.internal.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.series.Windows;

/**
 * Finds the segments of a library nearest to its window, and follows them on. It looks again after
 * {@code reach} steps, or once half of them have run into a gap or the end of a trajectory.
 *
 * <p>A state is the window, the library row of each analogue, and the steps since they were found.
 *
 * @param library the trajectories by column, each followed by a missing row
 * @param successors the rows that follow a whole window, and are whole themselves
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AnalogueModel(
    double[][] library, int window, int neighbours, int reach, boolean[] complete, int[] successors)
    implements Surrogate {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("analogues", AnalogueModel::read);

  /** In place of a library row, marks an analogue that has ended. */
  private static final int LOST = -1;

  private static AnalogueModel of(double[][] library, int window, int neighbours, int reach) {
    Series rows = Series.ofColumns(library);
    boolean[] complete = new boolean[rows.rows()];
    Arrays.stream(Windows.completeEnds(rows, 1)).forEach(row -> complete[row] = true);
    int[] successors = Windows.completeEnds(rows, window + 1);
    if (successors.length < neighbours) {
      throw new InvalidInputException(
          "too few rows for " + neighbours + " analogues of " + window + " rows");
    }
    return new AnalogueModel(library, window, neighbours, reach, complete, successors);
  }

  /** Keeps some trajectories as the library. */
  public static AnalogueModel of(List<Series> trajectories, int window, int neighbours, int reach) {
    int rows = Math.toIntExact(Rows.count(trajectories) + trajectories.size());
    double[][] library = new double[trajectories.get(0).variables()][rows];
    for (int v = 0; v < library.length; v++) {
      int next = 0;
      for (Series series : trajectories) {
        System.arraycopy(series.column(v), 0, library[v], next, series.rows());
        next += series.rows();
        library[v][next++] = Double.NaN;
      }
    }
    return of(library, window, neighbours, reach);
  }

  @Override
  public int variables() {
    return library.length;
  }

  @Override
  public int dimension() {
    return window * variables() + neighbours + 1;
  }

  @Override
  public double[] start(double[] rows) {
    double[] state = Arrays.copyOf(rows, dimension());
    int[] found = nearest(rows);
    for (int k = 0; k < neighbours; k++) {
      state[rows.length + k] = found[k];
    }
    return state;
  }

  @Override
  public boolean isBookkeeping(int entry) {
    return entry >= window * variables();
  }

  /** Makes a new search due, since the analogues were those of other windows. */
  @Override
  public void refreshBookkeeping(double[][] states) {
    Arrays.fill(states[dimension() - 1], reach);
  }

  /** Returns the rows that follow the nearest windows, nearest first. */
  private int[] nearest(double[] rows) {
    int[] found = Arrays.copyOf(successors, neighbours);
    double[] distances = new double[neighbours];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int successor : successors) {
      double distance = distance(rows, successor - window, distances[neighbours - 1]);
      for (int k = neighbours - 1; k >= 0 && distance < distances[k]; k--) {
        if (k + 1 < neighbours) {
          distances[k + 1] = distances[k];
          found[k + 1] = found[k];
        }
        distances[k] = distance;
        found[k] = successor;
      }
    }
    return found;
  }

  /** Returns the squared distance to the window at a row, or as much of it as passes a limit. */
  private double distance(double[] rows, int first, double limit) {
    double sum = 0;
    for (int row = 0; row < window && sum < limit; row++) {
      for (int v = 0; v < library.length; v++) {
        double difference = rows[row * library.length + v] - library[v][first + row];
        sum += difference * difference;
      }
    }
    return sum;
  }

  @Override
  public Propagator propagator(int points) {
    int size = window * variables();
    double[][] next = new double[variables()][points];
    return states -> {
      for (int p = 0; p < points; p++) {
        int point = p;
        int[] rows = analogues(states, point);
        for (int v = 0; v < next.length; v++) {
          double[] column = library[v];
          next[v][point] = Arrays.stream(rows).mapToDouble(row -> column[row]).sum() / rows.length;
        }
        for (int k = 0; k < neighbours; k++) {
          states[size + k][point] = k < rows.length ? rows[k] + 1 : LOST;
        }
        states[size + neighbours][point]++;
      }
      Windows.push(states, size, next);
    };
  }

  /** Returns the library rows that give a point its next row, looking again if that is due. */
  private int[] analogues(double[][] states, int point) {
    int size = window * variables();
    int[] alive =
        IntStream.range(size, size + neighbours)
            .map(i -> (int) Math.rint(states[i][point]))
            .filter(row -> row >= 0 && row < complete.length && complete[row])
            .toArray();
    double[] age = states[size + neighbours];
    if (2 * alive.length > neighbours && age[point] < reach) {
      return alive;
    }
    age[point] = 0;
    return nearest(IntStream.range(0, size).mapToDouble(i -> states[i][point]).toArray());
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.matrix("library", library);
    out.number("window", window);
    out.number("neighbours", neighbours);
    out.number("reach", reach);
  }

  private static AnalogueModel read(ArrayReader in) {
    double[][] library = in.matrix("library");
    int window = in.count("window");
    if (library.length == 0 || library[0].length <= window) {
      throw in.corrupt("the library of analogues is shorter than their window");
    }
    return of(library, window, in.count("neighbours"), in.count("reach"));
  }
}
