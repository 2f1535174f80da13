package org.rafda.statespace.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.DifferencedDynamics;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Noise;
import org.rafda.statespace.StateTracker;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.Wrapper;

/**
 * A model that starts from a filter's estimate, in place of the last rows as they were measured. It
 * draws no random numbers, so a forecast is a function of those rows alone.
 *
 * @param model what steps the state
 * @param filter what finds the first state; the rows that it assimilates may hold NaN
 */
public record FilteredStart(Surrogate model, StartFilter filter)
    implements Wrapper, ForecastStart.Filtered {
  /** How it is read from a model file. */
  public static final Format FORMAT =
      new Format(
          "filtered-start",
          in -> in.part("filter", StartFilter.class).on(in.part("model", Surrogate.class)));

  /** The step of finite differences, in standard deviations of the noise. */
  private static final double PROBE = 1e-2;

  @Override
  public int history() {
    return window() + filter.lead();
  }

  @Override
  public double[] startAfter(Series past) {
    return statesAt(List.of(ForecastStart.after(past, history()).suiting(model))).get(0);
  }

  @Override
  public List<double[]> statesAt(List<ForecastStart> origins) {
    int[] ends = origins.stream().mapToInt(ForecastStart::seen).toArray();
    int first = Math.max(ends[0] - filter.lead(), Math.min(window(), ends[0])) - 1;
    // A window's gaps are estimated from the rows that the next origin has seen.
    IntFunction<double[]> windows =
        row -> {
          ForecastStart next = origins.stream().filter(at -> at.seen() > row).findFirst().get();
          return next.window(next.rows() - next.seen() + row + 1, window());
        };
    Series rows = origins.get(0).trajectory();
    return variables() > StartFilter.LARGEST_STATE
        ? withSteadyGain(rows, first, ends, windows)
        : tracked(rows, first, ends, windows);
  }

  /** The model's own derivatives are taken on a window, and differences on its state. */
  private List<double[]> tracked(
      Series rows, int first, int[] ends, IntFunction<double[]> windows) {
    Optional<Dynamics> own = filter.exact() ? model.dynamics(1) : Optional.empty();
    UnaryOperator<double[]> filtered = own.isPresent() ? double[]::clone : model::start;
    double[] deviations = deviations(windows.apply(first), filtered);
    double[] probes = Arrays.stream(deviations).map(each -> PROBE * each).toArray();
    Dynamics step = own.orElseGet(() -> new DifferencedDynamics(model, probes.length, probes));
    Noise level = filter.level();
    double[] errors = new double[step.width()];
    IntStream.range(0, variables()).forEach(v -> errors[step.entryOf(v)] = level.model(v));
    StateTracker tracker =
        new StateTracker(
            step,
            new Noise(level.observation(), level.shape(), errors),
            rows,
            first,
            (kalman, row) ->
                kalman.start(filtered.apply(windows.apply(row)), i -> Math.pow(deviations[i], 2)));
    tracker.tolerate(filter.exact() ? 1 : Double.POSITIVE_INFINITY);
    return Arrays.stream(ends)
        .mapToObj(end -> tracker.stateAt(end - 1))
        .map(state -> own.isPresent() ? model.start(state) : state)
        .toList();
  }

  /** Returns how far the noise moves each entry of the state that is made from a window. */
  private double[] deviations(double[] window, UnaryOperator<double[]> toState) {
    double[] moved = window.clone();
    Arrays.setAll(moved, i -> window[i] + Math.sqrt(filter.noise()[i % variables()]));
    double[] from = toState.apply(window);
    double[] to = toState.apply(moved);
    Arrays.setAll(to, i -> to[i] == from[i] ? 1 : Math.abs(to[i] - from[i]));
    return to;
  }

  /**
   * Corrects each value by its own innovation alone, with the gain K to which the filter of a
   * random walk settles: K² = ρ (1 − K), where the model error is ρ times the noise.
   */
  private List<double[]> withSteadyGain(
      Series rows, int first, int[] ends, IntFunction<double[]> windows) {
    double ratio = filter.modelNoise();
    double gain = (Math.sqrt(ratio * (ratio + 4)) - ratio) / 2;
    Forcing forcing = Forcing.of(1);
    Propagator step = model.propagator(forcing);
    double[][] state = {};
    List<double[]> states = new ArrayList<>();
    for (int row = first; states.size() < ends.length; row++) {
      if (row > first) {
        forcing.set(0, rows, row);
        step.advance(state);
        for (int v = 0; v < variables(); v++) {
          double innovation = rows.value(row, v) - state[position(v)][0];
          state[position(v)][0] += Double.isNaN(innovation) ? 0 : gain * innovation;
        }
      }
      if (row == first || !Dense.isFinite(state)) {
        state = Dense.transpose(new double[][] {model.start(windows.apply(row))});
      }
      if (row + 1 == ends[states.size()]) {
        states.add(Dense.transpose(state)[0]);
      }
    }
    return states;
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("model", model);
    out.part("filter", filter);
  }

  @Override
  public Optional<StateSpaceModel> stateSpace() {
    return model.stateSpace().map(filter.level()::on);
  }
}
