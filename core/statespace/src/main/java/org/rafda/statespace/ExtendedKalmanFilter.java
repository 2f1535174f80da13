package org.rafda.statespace;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.rafda.api.Forcing;
import org.rafda.api.Series;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/**
 * The extended Kalman filter, in place on a mean and a covariance P. They are of a model's state,
 * after its parameters θ if those are being learned.
 *
 * <p>Only the newest row is forecast or observed. So each value counts once however long the window
 * is, and a step costs the width of a row times the size of P.
 *
 * <p>Noise with a memory is estimated with the state: each column's follows the model's own row,
 * and the column reads their sum.
 */
public final class ExtendedKalmanFilter {
  /**
   * The most variance of a value that is missing at the start, over its noise. More would cost the
   * filter its digits.
   */
  private static final double VAGUE = 1e6;

  private final Dynamics model;
  private Noise noise;
  private final double[] mean;
  private final double[][] p;

  /** The entries of the model's own row, and those with the noise that is remembered. */
  private final int own;

  private final int width;
  private final int parameters;

  /** The entry of the mean at which the newest row begins. */
  private final int newest;

  private final double[][] here;
  private final Forcing forcing;
  private final double[][] stateJacobian;
  private final double[] departure;
  private final double[][] wide;
  private final double[][] tall;
  private final double[][] square;
  private final double[][] whitened;
  private final double[][] negativeGain;
  private final boolean[] missing;

  /** Filters the state alone. */
  public ExtendedKalmanFilter(Dynamics model, Noise noise) {
    this(model, noise, model.dimension() + noise.remembered(model));
  }

  private ExtendedKalmanFilter(Dynamics model, Noise noise, int size) {
    this(model, noise, new double[size], new double[size][size]);
  }

  /** Works on the caller's arrays, in which whatever comes before the state is θ. */
  public ExtendedKalmanFilter(Dynamics model, Noise noise, double[] mean, double[][] covariance) {
    this.model = model;
    this.noise = noise;
    this.mean = mean;
    this.p = covariance;
    own = model.width();
    width = own + noise.remembered(model);
    parameters = mean.length - model.dimension() - (width - own);
    newest = mean.length - width;
    here = new double[model.dimension()][model.points()];
    forcing = Forcing.of(model.points());
    stateJacobian = new double[own][model.dimension()];
    departure = new double[mean.length];
    wide = new double[width][mean.length];
    tall = new double[mean.length][width];
    square = new double[width][width];
    whitened = Arrays.copyOf(wide, noise.columns());
    negativeGain = noise.columns() == width ? tall : new double[mean.length][noise.columns()];
    missing = new boolean[noise.columns()];
  }

  /** Returns room for what one step finds. */
  public FilterStep newStep() {
    return new FilterStep(noise.columns(), width, mean.length);
  }

  /** Returns a copy of the mean of the model's state. */
  public double[] state() {
    return Arrays.copyOfRange(mean, parameters, parameters + here.length);
  }

  /** Goes on with other variances of the noise and the model error. The shape must be the same. */
  public void setNoise(Noise other) {
    noise = other;
  }

  /** Returns the mean itself, which the next step changes. */
  public double[] mean() {
    return mean;
  }

  /** Returns P itself, which the next step changes. */
  public double[][] covariance() {
    return p;
  }

  /** Returns the matrix that takes the last whitened innovation to minus the mean's change. */
  public double[][] negativeGain() {
    return negativeGain;
  }

  /** Forgets the state, and takes a guess whose errors are independent. */
  public void start(double[] guess, IntToDoubleFunction variance) {
    System.arraycopy(guess, 0, mean, parameters, guess.length);
    for (int i = 0; i < mean.length; i++) {
      Arrays.fill(p[i], i < parameters ? parameters : 0, mean.length, 0);
    }
    for (int i = 0; i < guess.length; i++) {
      p[parameters + i][parameters + i] = variance.applyAsDouble(i);
    }
    for (int v = 0, i = newest + own; i < mean.length; v++, i++) {
      mean[i] = 0;
      p[i][i] = noise.observation(v, v);
    }
  }

  /**
   * Forgets the state, and takes u ~ N(y, Γ) from the first rows of a series. A guess stands in for
   * what they do not show.
   */
  public void start(Series observed, double[] guess, IntToDoubleFunction variance) {
    start(guess, variance);
    for (int n = 0, first = parameters; first < mean.length; n++, first += width) {
      for (int v = 0; v < missing.length; v++) {
        missing[v] = Double.isNaN(observed.value(n, v));
        int i = first + model.entryOf(v);
        p[i][i] =
            Math.min(p[i][i], VAGUE * (noise.observation(v, v) + noise.model(model.entryOf(v))));
        for (int w = 0; w <= v && !missing[v]; w++) {
          int j = first + model.entryOf(w);
          p[i][j] = missing[w] ? 0 : noise.observation(v, w);
          p[j][i] = p[i][j];
          mean[i] = observed.value(n, v);
        }
        if (own < width && !missing[v]) {
          // What the row has too much of the one, it has too little of the other.
          p[i][newest + own + v] = -p[i][i];
          p[newest + own + v][i] = -p[i][i];
        }
      }
    }
  }

  /** Steps to a row with the model linearised about the mean, and assimilates that row. */
  public void advance(Series observed, int row, FilterStep found) {
    for (int i = 0; i < here.length; i++) {
      here[i][0] = mean[parameters + i];
    }
    if (parameters > 0) {
      model.setParameters(Arrays.copyOf(mean, parameters));
    }
    forcing.set(0, observed, row);
    forecast(model, here, model.linearise(here, forcing), 0, forcing.length(0), found);
    analyse(observed, row, found);
  }

  /**
   * Takes the mean to M(x) + J (mean − x), and P to J P Jᵀ + q Δt, where x is a point of the batch
   * at which the model, or its twin, was last linearised.
   */
  void forecast(
      Dynamics linear,
      double[][] about,
      double[][] next,
      int point,
      double length,
      FilterStep found) {
    double[][] jacobian = jacobian(linear, point, found.jacobian);
    for (int i = 0; i < about.length; i++) {
      departure[parameters + i] = mean[parameters + i] - about[i][point];
    }
    for (int v = 0; v < own; v++) {
      found.forecast[v] = next[v][point] + Vectors.dot(jacobian[v], departure);
    }
    for (int v = own; v < width; v++) {
      jacobian[v][newest + v] = remaining(v - own, length);
      found.forecast[v] = jacobian[v][newest + v] * mean[newest + v];
    }
    shift(mean, found.forecast, mean);

    Matrices.multiply(jacobian, p, wide);
    Matrices.transpose(1, wide, tall);
    Matrices.multiply(jacobian, tall, square);
    // Rounding's asymmetry would grow with the dynamics, and no observation would check it.
    Matrices.mirror(square);
    for (int i = 0; i < newest; i++) {
      int old = i < parameters ? i : i + width;
      shift(p[old], tall[old], p[i]);
    }
    for (int v = 0; v < width; v++) {
      square[v][v] +=
          v < own
              ? length * noise.model(v)
              : (1 - Math.pow(jacobian[v][newest + v], 2)) * noise.observation(v - own, v - own);
      shift(wide[v], square[v], found.covariance[v]);
      System.arraycopy(found.covariance[v], 0, p[newest + v], 0, mean.length);
    }
  }

  /** Returns the share of a column's noise that outlasts a step. */
  private double remaining(int column, double length) {
    double memory = noise.shape().memory(column);
    return length == 1 ? memory : StrictMath.pow(memory, length);
  }

  private double[][] jacobian(Dynamics linear, int point, double[][] jacobian) {
    boolean wider = mean.length > here.length;
    linear.stateJacobian(point, wider ? stateJacobian : jacobian);
    for (int v = 0; v < own && wider; v++) {
      if (parameters > 0) {
        Arrays.fill(jacobian[v], 0);
        linear.addParameterGradient(point, v, 1, jacobian[v]);
      }
      System.arraycopy(stateJacobian[v], 0, jacobian[v], parameters, here.length);
    }
    return jacobian;
  }

  /** Writes a vector along the mean with its oldest row dropped, and a new one appended. */
  private void shift(double[] old, double[] row, double[] shifted) {
    if (old != shifted && parameters > 0) {
      System.arraycopy(old, 0, shifted, 0, parameters);
    }
    if (newest > parameters) {
      System.arraycopy(old, parameters + width, shifted, parameters, newest - parameters);
    }
    System.arraycopy(row, 0, shifted, newest, width);
  }

  /**
   * With H P Hᵀ + Γ = L Lᵀ and B = L⁻¹ H P, the mean gains Bᵀ L⁻¹ (y − H mean) and P loses Bᵀ B, a
   * form that keeps it symmetric. A missing value becomes one that tells nothing. If there is no L,
   * all becomes NaN.
   */
  void analyse(Series observed, int row, FilterStep found) {
    Dense.clear(found.whitening);
    found.tails = 0;
    found.values = 0;
    for (int v = 0; v < missing.length; v++) {
      int entry = model.entryOf(v);
      double value = observed.value(row, v);
      missing[v] = Double.isNaN(value);
      found.values += missing[v] ? 0 : 1;
      found.innovation[v] = missing[v] ? 0 : value - reading(found.forecast, 0, v);
      found.whitening[v][entry] = missing[v] ? 0 : 1;
      if (own < width) {
        found.whitening[v][own + v] = found.whitening[v][entry];
      }
      for (int w = 0; w <= v; w++) {
        square[v][w] =
            missing[v] || missing[w]
                ? 0
                : reading(found.covariance[entry], newest, w)
                    + (own < width
                        ? reading(found.covariance[own + v], newest, w)
                        : noise.observation(v, w));
      }
      found.weights[v] = 1;
      if (missing[v]) {
        square[v][v] = 1;
      } else if (noise.shape().hasHeavyTails()) {
        double variance = noise.observation(v, v);
        found.weights[v] = NoiseShape.weight(found.innovation[v], found.variance(entry), variance);
        square[v][v] = found.variance(entry) + variance / found.weights[v];
        found.tails += NoiseShape.cost(found.weights[v]);
      }
    }
    if (!Cholesky.factor(square, missing.length)) {
      square[0][0] = Double.NaN;
    }
    Cholesky.solveLower(square, missing.length, found.whitening);
    Cholesky.solveLower(square, missing.length, found.innovation);

    Matrices.multiply(found.whitening, found.covariance, whitened);
    Matrices.addTransposeTimes(whitened, found.innovation, mean);
    Matrices.transpose(-1, whitened, negativeGain);
    Matrices.addProduct(negativeGain, whitened, p);
  }

  /** Returns H times a row that begins at the entry {@code first} of a vector, for one column. */
  private double reading(double[] vector, int first, int column) {
    return vector[first + model.entryOf(column)] + (own < width ? vector[first + own + column] : 0);
  }
}
