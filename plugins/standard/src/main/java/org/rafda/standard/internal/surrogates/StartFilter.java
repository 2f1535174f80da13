package org.rafda.standard.internal.surrogates;

import java.util.Arrays;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.numerics.Vectors;

/**
 * An extended Kalman filter that estimates a model's state from the rows before a forecast. It
 * draws no random numbers, so a forecast is a function of those rows alone.
 */
public final class StartFilter implements Stored {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("start-filter", StartFilter::read);

  /** The step of the finite differences, in standard deviations of the noise. */
  private static final double PROBE = 1e-2;

  private final int lead;
  private final double[] noise;
  private final double modelNoise;

  /**
   * Creates a filter.
   *
   * @param lead the number of rows to assimilate
   * @param noise the variance η of each variable's noise, which must be positive
   * @param modelNoise the variance of the model's error in one step, as a multiple of η
   */
  public StartFilter(int lead, double[] noise, double modelNoise) {
    this.lead = lead;
    this.noise = noise.clone();
    this.modelNoise = modelNoise;
  }

  /** Returns the number of rows that it assimilates. */
  public int lead() {
    return lead;
  }

  /** Returns the model, started by this filter. */
  public Surrogate on(Surrogate model) {
    if (model.variables() != noise.length) {
      throw new InvalidInputException("the start filter was made for a model of other variables");
    }
    return new FilteredStart(model, this);
  }

  /** Returns this filter, cut short if need be to assimilate at most so many rows. */
  public StartFilter within(int rows) {
    return new StartFilter(Math.min(lead, rows), noise, modelNoise);
  }

  /** Returns a model's state after its first window of {@code rows}, and then all the others. */
  double[] assimilate(Surrogate model, double[] rows) {
    int first = model.window() * noise.length;
    double[] state = model.start(Arrays.copyOf(rows, first));
    double[] units = units(model, Arrays.copyOf(rows, first), state);
    double[][] covariance = new double[state.length][state.length];
    for (int i = 0; i < state.length; i++) {
      covariance[i][i] = 1;
    }
    Propagator step = model.propagator(state.length + 1);
    for (int row = first; row < rows.length; row += noise.length) {
      covariance = predict(step, state, units, covariance);
      for (int v = 0; v < noise.length; v++) {
        covariance[model.position(v)][model.position(v)] += modelNoise;
        if (!Double.isNaN(rows[row + v])) {
          observe(model.position(v), rows[row + v], state, units, covariance);
        }
      }
    }
    return state;
  }

  /** Returns the noise's standard deviation in each entry of a state: the covariance's units. */
  private double[] units(Surrogate model, double[] rows, double[] state) {
    Arrays.setAll(rows, i -> rows[i] + Math.sqrt(noise[i % noise.length]));
    double[] moved = model.start(rows);
    Arrays.setAll(moved, i -> moved[i] == state[i] ? 1 : Math.abs(moved[i] - state[i]));
    return moved;
  }

  /** Steps the state, and returns F P Fᵀ. */
  private double[][] predict(Propagator step, double[] state, double[] units, double[][] p) {
    int size = state.length;
    double[][] probes = new double[size][size + 1];
    for (int i = 0; i < size; i++) {
      Arrays.fill(probes[i], state[i]);
      probes[i][i] += PROBE * units[i];
    }
    step.advance(probes);
    double[][] jacobian = new double[size][size];
    double[][] product = new double[size][size];
    double[][] next = new double[size][size];
    for (int i = 0; i < size; i++) {
      state[i] = probes[i][size];
      for (int j = 0; j < size; j++) {
        jacobian[i][j] = (probes[i][j] - state[i]) / (PROBE * units[i]);
        Vectors.addScaled(jacobian[i][j], p[j], product[i]);
      }
      for (int j = 0; j <= i; j++) {
        next[i][j] = Vectors.dot(product[i], jacobian[j]);
        next[j][i] = next[i][j];
      }
    }
    return next;
  }

  /** The Kalman update for one observed entry, whose noise has variance 1 in its units. */
  private static void observe(
      int entry, double value, double[] state, double[] units, double[][] p) {
    double[] cross = p[entry].clone();
    double innovation = (value - state[entry]) / units[entry];
    for (int i = 0; i < state.length; i++) {
      double gain = cross[i] / (cross[entry] + 1);
      state[i] += gain * innovation * units[i];
      Vectors.addScaled(-gain, cross, p[i]);
    }
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("lead", lead);
    out.vector("noise", noise);
    out.number("model-noise", modelNoise);
  }

  private static StartFilter read(ArrayReader in) {
    return new StartFilter(in.count("lead"), in.vector("noise"), in.number("model-noise"));
  }
}
