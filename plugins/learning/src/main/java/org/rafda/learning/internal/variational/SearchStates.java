package org.rafda.learning.internal.variational;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.Covariance;
import org.rafda.api.model.Checkpoints;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseShape;

/**
 * The checkpoint of a fit: how far each of its searches has come. A fit that resumes begins its
 * searches again, and each knows its own state by its turn and the cost at which it began. The cost
 * alone will not do: libraries that keep the same terms share it.
 */
public final class SearchStates implements Stored {
  public static final Format FORMAT = new Format("variational-checkpoint", SearchStates::read);

  private static final int SCHEDULE_SIZE = 5;

  /**
   * All that an {@link Annealing} has found.
   *
   * @param costs the least cost after each iteration
   * @param schedule the numbers that steer the next iteration
   * @param weights with the rows of all the segments, end to end, and the noise: its best estimate
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record State(double[] costs, double[] schedule, double[] weights, double[][] rows, Noise noise) {}

  private final Map<Integer, State> states = new LinkedHashMap<>();
  private int turn;

  /** Begins the next search, and returns how far it came in an earlier run. */
  Optional<State> begin(double cost) {
    return Optional.ofNullable(states.get(++turn)).filter(state -> state.costs[0] == cost);
  }

  /** Notes how far a search has come, and saves them all if it is time to. */
  void keep(List<Double> costs, double[] schedule, SearchPoint best, Checkpoints checkpoints) {
    double[] soFar = costs.stream().mapToDouble(cost -> cost).toArray();
    states.put(turn, new State(soFar, schedule, best.weights(), best.rows(), best.noise()));
    if (checkpoints.due()) {
      checkpoints.save(this);
    }
  }

  private static SearchStates read(ArrayReader in) {
    SearchStates read = new SearchStates();
    for (int k = 1; k <= in.count("searches"); k++) {
      Covariance observation = Covariance.full(in.matrix("noise" + k));
      NoiseShape shape = NoiseShape.read(in, "" + k, observation.size());
      Noise noise = new Noise(observation, shape, in.vector("model_error" + k));
      double[] costs = in.vector("costs" + k);
      double[] schedule = in.vector("schedule" + k, SCHEDULE_SIZE);
      double[] weights = in.vector("weights" + k);
      read.states.put(k, new State(costs, schedule, weights, in.matrix("rows" + k), noise));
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
    int k = 0;
    for (State state : states.values()) {
      Noise noise = state.noise;
      int size = noise.columns();
      double[][] observation =
          Dense.ofRows(size, v -> Vectors.of(size, w -> noise.observation(v, w)));
      out.vector("costs" + ++k, state.costs);
      out.vector("schedule" + k, state.schedule);
      out.vector("weights" + k, state.weights);
      out.matrix("rows" + k, state.rows);
      out.matrix("noise" + k, observation);
      noise.shape().write(out, "" + k);
      out.vector("model_error" + k, noise.model());
    }
  }
}
