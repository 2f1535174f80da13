package org.rafda.statespace.start;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Forcing;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.DifferencedDynamics;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.numerics.Dense;
import org.rafda.statespace.ExtendedKalmanFilter;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.surrogates.ForecastStart;

/**
 * Estimates a model's state from the rows before a forecast, by the extended Kalman filter. It
 * draws no random numbers, so a forecast is a function of those rows alone.
 */
public final class StartFilter implements Stored {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("start-filter", StartFilter::read);

  /** The largest state whose covariance is followed, since the cost grows as its cube. */
  public static final int LARGEST_STATE = 64;

  /** The step of finite differences, in standard deviations of the noise. */
  private static final double PROBE = 1e-2;

  /** The rows over which squared innovations are averaged, and the mean that shows a lost state. */
  private static final int RECENT = 16;

  private static final double LOST = 4;

  private final int lead;
  private final double[] noise;
  private final NoiseShape shape;
  private final double modelNoise;

  /**
   * False for a filter of release 1.0.0, which takes differences, wants all its rows, and never
   * starts again.
   */
  private final boolean exact;

  /**
   * Creates a filter.
   *
   * @param lead the most rows to assimilate
   * @param noise the variance η of each variable's noise, which must be positive
   * @param modelNoise the variance of the model's error in one interval, as a multiple of η
   */
  public StartFilter(int lead, double[] noise, double modelNoise) {
    this(lead, noise.clone(), NoiseShape.WHITE, modelNoise, true);
  }

  StartFilter(int lead, double[] noise, NoiseShape shape, double modelNoise, boolean exact) {
    this.shape = shape;
    this.lead = lead;
    this.noise = noise;
    this.modelNoise = modelNoise;
    this.exact = exact;
  }

  /** Returns the most rows that it assimilates. */
  public int lead() {
    return lead;
  }

  /** Returns the fewest rows that it assimilates. */
  int least() {
    return exact ? 0 : lead;
  }

  /** Returns the variance of the model's error in one interval, as a multiple of the noise's. */
  public double modelNoise() {
    return modelNoise;
  }

  /** Returns the model, started by this filter. */
  public Surrogate on(Surrogate model) {
    if (model.variables() != noise.length) {
      throw new InvalidInputException("the start filter was made for a model of other variables");
    }
    return new FilteredStart(model, this);
  }

  /** Returns the noise, and the model's error in each variable. */
  public Noise level() {
    return new Noise(
        Covariance.diagonal(noise),
        shape,
        Arrays.stream(noise).map(each -> modelNoise * each).toArray());
  }

  /** Returns a model's state at the last of some rows. */
  double[] assimilate(Surrogate model, ForecastStart recent) {
    if (model.variables() > LARGEST_STATE) {
      return withSteadyGain(model, recent);
    }
    for (int rows = lead; ; rows /= 2) {
      double[] state = assimilate(model, recent, rows);
      if (state.length > 0) {
        return state;
      }
    }
  }

  /**
   * Corrects each value by its own innovation alone, with the gain K to which the filter of a
   * random walk settles: K² = ρ (1 − K), where the model error is ρ times the noise.
   */
  private double[] withSteadyGain(Surrogate model, ForecastStart recent) {
    double gain = (Math.sqrt(modelNoise * (modelNoise + 4)) - modelNoise) / 2;
    int first = Math.max(recent.rows() - lead, Math.min(model.window(), recent.rows()));
    double[][] state =
        Dense.transpose(new double[][] {model.start(recent.window(first, model.window()))});
    Forcing forcing = Forcing.of(1);
    Propagator step = model.propagator(forcing);
    for (int row = first; row < recent.rows(); row++) {
      forcing.set(0, recent.measured(), row);
      step.advance(state);
      for (int v = 0; v < noise.length; v++) {
        double[] value = state[model.position(v)];
        double innovation = recent.measured().value(row, v) - value[0];
        value[0] += Double.isNaN(innovation) ? 0 : gain * innovation;
      }
    }
    return Dense.isFinite(state)
        ? Dense.transpose(state)[0]
        : model.start(recent.window(recent.rows(), model.window()));
  }

  /** Assimilates the last rows. The result is empty if the filter ends far from them. */
  private double[] assimilate(Surrogate model, ForecastStart recent, int rows) {
    int first = Math.max(recent.rows() - rows, Math.min(model.window(), recent.rows()));
    double[] window = recent.window(first, model.window());
    Optional<Dynamics> known = exact ? model.dynamics(1) : Optional.empty();
    double[] state = known.isPresent() ? window : model.start(window.clone());
    double[] deviations = deviations(window, known.isPresent() ? same -> same : model::start);
    Dynamics step =
        known.orElseGet(
            () ->
                new DifferencedDynamics(
                    model, state.length, Arrays.stream(deviations).map(s -> PROBE * s).toArray()));

    double[] errors = new double[step.width()];
    IntStream.range(0, noise.length).forEach(v -> errors[step.entryOf(v)] = modelNoise * noise[v]);
    ExtendedKalmanFilter filter =
        new ExtendedKalmanFilter(step, new Noise(Covariance.diagonal(noise), shape, errors));
    filter.start(state, i -> deviations[i] * deviations[i]);
    FilterStep found = filter.newStep();
    double misfit = 0;
    for (int row = first; row < recent.rows(); row++) {
      filter.advance(recent.measured(), row, found);
      misfit += (found.misfit() - found.values() * misfit) / (RECENT * noise.length);
    }
    if (exact && rows > RECENT && !(misfit < LOST)) {
      return new double[0];
    }
    return known.isPresent() ? model.start(filter.state()) : filter.state();
  }

  /** Returns how far the noise moves each entry of the state that is made from a window. */
  private double[] deviations(double[] window, UnaryOperator<double[]> toState) {
    double[] state = toState.apply(window.clone());
    double[] moved =
        toState.apply(
            IntStream.range(0, window.length)
                .mapToDouble(i -> window[i] + Math.sqrt(noise[i % noise.length]))
                .toArray());
    Arrays.setAll(moved, i -> moved[i] == state[i] ? 1 : Math.abs(moved[i] - state[i]));
    return moved;
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("lead", lead);
    out.vector("noise", noise);
    shape.write(out, "");
    out.number("model-noise", modelNoise);
    out.number("exact", exact ? 1 : 0);
  }

  private static StartFilter read(ArrayReader in) {
    double[] noise = in.vector("noise");
    return new StartFilter(
        in.count("lead"),
        noise,
        NoiseShape.read(in, "", noise.length),
        in.number("model-noise"),
        in.has("exact") && in.number("exact") != 0);
  }
}
