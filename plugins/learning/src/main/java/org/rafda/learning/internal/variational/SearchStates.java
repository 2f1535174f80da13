package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.Segment;

/**
 * The checkpoint of a fit: how far each of its searches has come. A fit that resumes begins its
 * searches again in the same order, and each leaps to its own state.
 */
public final class SearchStates implements Stored {
  public static final Format FORMAT = new Format("variational-checkpoint", SearchStates::read);

  /**
   * All that an {@link Annealing} has found.
   *
   * @param costs the least cost after each iteration
   * @param schedule the numbers that steer the next iteration
   * @param weights with the rows of all the segments, end to end, and the noise: its best estimate
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record State(double[] costs, double[] schedule, double[] weights, double[][] rows, Noise noise) {
    static State of(double[] costs, double[] schedule, SearchPoint best) {
      double[][] rows =
          best.record().stream()
              .flatMap(segment -> Arrays.stream(segment.rows()))
              .toArray(double[][]::new);
      return new State(costs, schedule, best.weights(), rows, best.noise());
    }

    /** Returns the estimate, on the observations of the point from which the search began. */
    SearchPoint estimate(SearchPoint start) {
      List<Segment> record = new ArrayList<>();
      int from = 0;
      for (Segment segment : start.record()) {
        int to = from + segment.rows().length;
        record.add(segment.withRows(Arrays.copyOfRange(rows, from, to)));
        from = to;
      }
      return new SearchPoint(weights, record, noise);
    }
  }

  private final List<State> states = new ArrayList<>();

  /** The number of searches that this run has begun. */
  private int begun;

  /** Begins the next search, and returns its earlier state if that began at the same cost. */
  Optional<State> begin(double firstCost) {
    int search = begun++;
    return search < states.size() && states.get(search).costs[0] == firstCost
        ? Optional.of(states.get(search))
        : Optional.empty();
  }

  /** Keeps the state of the search that is running. */
  void put(State state) {
    if (begun > states.size()) {
      states.add(state);
    } else {
      states.set(begun - 1, state);
    }
  }

  private static SearchStates read(ArrayReader in) {
    SearchStates read = new SearchStates();
    for (int k = 1; k <= in.count("searches"); k++) {
      double[][] noise = in.matrix("noise" + k);
      read.states.add(
          new State(
              in.vector("costs" + k),
              in.vector("schedule" + k, Annealing.SCHEDULE_SIZE),
              in.vector("weights" + k),
              in.matrix("rows" + k),
              new Noise(
                  Covariance.full(noise),
                  NoiseShape.read(in, "" + k, noise.length),
                  in.vector("model_error" + k))));
    }
    return read;
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("searches", states.size());
    for (int k = 1; k <= states.size(); k++) {
      State state = states.get(k - 1);
      Noise noise = state.noise;
      double[][] observation = new double[noise.columns()][noise.columns()];
      for (int v = 0; v < observation.length; v++) {
        for (int w = 0; w < observation.length; w++) {
          observation[v][w] = noise.observation(v, w);
        }
      }
      out.vector("costs" + k, state.costs);
      out.vector("schedule" + k, state.schedule);
      out.vector("weights" + k, state.weights);
      out.matrix("rows" + k, state.rows);
      out.matrix("noise" + k, observation);
      noise.shape().write(out, "" + k);
      out.vector(
          "model_error" + k, IntStream.range(0, noise.width()).mapToDouble(noise::model).toArray());
    }
  }
}
