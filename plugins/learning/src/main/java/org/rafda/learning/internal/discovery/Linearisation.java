package org.rafda.learning.internal.discovery;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/**
 * The Kalman filter of a law's flow, linearised about a path. Its gains do not depend on the field
 * itself, so the innovations of any field nearby are linear in that field's coefficients: a search
 * for terms becomes a regression on {@linkplain #column whitened columns}. With much model error
 * that is a regression of differences, and with none it is shooting.
 */
final class Linearisation {
  /** The least variance of noise, as a share of the variable's. Below it, all fits are as good. */
  static final double FINEST = 1e-14;

  /** The least model error in a step, as a share of the noise, from which it can still grow. */
  static final double LEAST_ERROR = 1e-9;

  /** The variance of a trajectory's first state, over that of its noise. */
  private static final double VAGUE = 1e4;

  /**
   * Errors under this share of the variance that are not white are a solver's or a law's own. They
   * repeat and never average out, so a record counts for only so many of them.
   */
  static final double TINY = 1e-4;

  private static final double FEW_ERRORS = 20;

  private static final int MOST_SUBSTEPS = 16;

  /** The step of the differences that give derivatives. */
  static final double NUDGE = 1e-6;

  /**
   * All that is estimated.
   *
   * @param path the true variables, and then the inputs
   * @param noise each column's mean variance of observation noise
   * @param error each variable's variance of model error in a mean step
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Estimate(Law law, double[][] path, double[] noise, double[] error, int substeps) {
    Estimate withError(double share) {
      return new Estimate(
          law,
          path,
          noise,
          Arrays.stream(noise).map(variance -> share * variance).toArray(),
          substeps);
    }
  }

  final Measurements data;
  final Estimate estimate;

  /**
   * The innovations of the estimate's law, over their standard deviations: a row's, then the next.
   */
  final double[] innovations;

  /** −2 log likelihood of the estimate's law, less a constant. */
  final double deviance;

  private final int size;
  private final double meanStep;

  /** Where the flow takes the row before, less the row of the path. */
  private final double[] defects;

  /** For each row, the flow's Jacobian, the forecast's covariance, and a gain for each variable. */
  private final double[] jacobians;

  private final double[] covariances;
  private final double[] gains;

  /** One over each innovation's standard deviation; 0 if the value is missing. */
  private final double[] precisions;

  /** The mean square of the integrator's error in each variable. */
  private final double[] truncation;

  Linearisation(Measurements data, Estimate estimate) {
    this.data = data;
    this.estimate = estimate;
    size = data.variables;
    meanStep = Vectors.mean(data.steps, data.rows);
    defects = new double[data.rows * size];
    precisions = new double[data.rows * size];
    jacobians = new double[data.rows * size * size];
    covariances = new double[jacobians.length];
    gains = new double[jacobians.length];
    truncation = new double[size];
    step();
    double logs = filter();
    innovations = innovations(defects.clone(), true);
    deviance = logs + Vectors.dot(innovations, innovations);
  }

  /** Steps every row of the path at once. */
  private void step() {
    double[][] path = estimate.path;
    double[][] from = Dense.copy(path);
    for (int v = 0; v < from.length; v++) {
      for (int n = 1; n < data.rows; n++) {
        if (data.steps[n] > 0) {
          from[v][n] = v < size ? path[v][n - 1] : (path[v][n - 1] + path[v][n]) / 2;
        }
      }
    }
    double[][] rough = estimate.law.flow(from, data.steps, estimate.substeps);
    double[][] fine = estimate.law.flow(from, data.steps, 2 * estimate.substeps);
    int few = (estimate.substeps + 3) / 4;
    double[][] base = few == estimate.substeps ? rough : estimate.law.flow(from, data.steps, few);
    for (int v = 0; v < size; v++) {
      double nudge = NUDGE * Math.sqrt(data.variances[v]);
      double[][] beside = from.clone();
      beside[v] = Arrays.stream(from[v]).map(x -> x + nudge).toArray();
      beside = estimate.law.flow(beside, data.steps, few);
      for (int n = 0; n < data.rows; n++) {
        double correction = (fine[v][n] - rough[v][n]) / 15; // Richardson's
        truncation[v] += correction * correction / data.rows;
        defects[n * size + v] = fine[v][n] + correction - path[v][n];
        for (int w = 0; w < size && data.steps[n] > 0; w++) {
          jacobians[(n * size + w) * size + v] = (beside[w][n] - base[w][n]) / nudge;
        }
      }
    }
  }

  /** Finds the gains, and returns the sum of the logarithms of the innovations' variances. */
  private double filter() {
    double[] p = new double[size * size];
    double[] work = new double[size * size];
    double logs = 0;
    for (int n = 0; n < data.rows; n++) {
      // Half of a step's error comes before it, so that an error in one equation reaches the
      // others.
      for (int v = 0; v < size; v++) {
        p[v * size + v] += error(n, v);
      }
      carry(p, n, 1, size, work);
      for (int v = 0; v < size; v++) {
        p[v * size + v] +=
            data.steps[n] > 0 ? error(n, v) : VAGUE * (estimate.noise[v] + estimate.error[v]);
      }
      System.arraycopy(p, 0, covariances, n * p.length, p.length);
      for (int v = 0; v < size; v++) {
        if (!Double.isNaN(data.values[v][n])) {
          double variance = p[v * size + v] + noise(n, v);
          logs += Math.log(variance);
          precisions[n * size + v] = 1 / Math.sqrt(variance);
          System.arraycopy(p, v * size, work, 0, size);
          for (int i = 0; i < size; i++) {
            gains[(n * size + v) * size + i] = work[i] / variance;
            for (int j = 0; j < size; j++) {
              p[i * size + j] -= work[i] * work[j] / variance;
            }
          }
        }
      }
    }
    return logs;
  }

  private double noise(int row, int v) {
    return estimate.noise[v] * data.shapes[v][row];
  }

  private double error(int row, int v) {
    return estimate.error[v] * data.steps[row] / meanStep / 2;
  }

  /**
   * Turns a symmetric P into J P Jᵀ, where a row's Jacobian is read as J with the given strides.
   */
  private void carry(double[] p, int row, int across, int down, double[] work) {
    multiply(row, across, down, p, work);
    multiply(row, across, down, work, p);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        p[j * size + i] = p[i * size + j];
      }
    }
  }

  /** Writes J Aᵀ. */
  private void multiply(int row, int across, int down, double[] a, double[] product) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
          sum += jacobians[row * a.length + i * down + k * across] * a[j * size + k];
        }
        product[i * size + j] = sum;
      }
    }
  }

  /**
   * Filters the departure from the path, which something pushes in each step.
   *
   * @param pushes which it turns into the forecasts of the departure
   * @param observed false to observe no departure, and so get the effect of the pushes alone
   */
  private double[] innovations(double[] pushes, boolean observed) {
    double[] whitened = new double[pushes.length];
    double[] mean = new double[size];
    for (int n = 0, at = 0; n < data.rows; n++, at += size) {
      for (int i = 0; i < size; i++) {
        double sum = pushes[at + i];
        for (int j = 0; j < size; j++) {
          sum += jacobians[(at + i) * size + j] * mean[j];
        }
        pushes[at + i] = sum;
      }
      for (int i = 0; i < size; i++) {
        mean[i] = pushes[at + i];
      }
      for (int v = 0; v < size; v++) {
        if (precisions[at + v] != 0) {
          double innovation = (observed ? data.values[v][n] - estimate.path[v][n] : 0) - mean[v];
          whitened[at + v] = innovation * precisions[at + v];
          for (int i = 0; i < size; i++) {
            mean[i] += gains[(at + v) * size + i] * innovation;
          }
        }
      }
    }
    return whitened;
  }

  /** Adds a multiple of what a rate in one equation does in each step, by the trapezoidal rule. */
  private double[] push(int equation, double[] rates, double factor, double[] pushes) {
    for (int n = 1; n < data.rows; n++) {
      double half = factor * data.steps[n] / 2;
      pushes[n * size + equation] += half * rates[n];
      for (int i = n * size; i < (n + 1) * size; i++) {
        pushes[i] += half * rates[n - 1] * jacobians[i * size + equation];
      }
    }
    return pushes;
  }

  /** Returns by how much the innovations fall for each unit of a term's coefficient. */
  double[] column(int equation, Term term) {
    return innovations(
        push(equation, term.at(estimate.path), -1, new double[defects.length]), false);
  }

  /**
   * Returns the estimate for another law: the smoother's path (Durbin and Koopman 2012, section
   * 6.4), and variances moved by MacKay's rule, so that each disturbance is as large as expected.
   */
  Estimate towards(Law law) {
    double[][] rates = law.rates(estimate.path);
    double[][] earlier = estimate.law.rates(estimate.path);
    double[] forecasts = defects.clone();
    for (int v = 0; v < size; v++) {
      Vectors.addScaled(-1, earlier[v], rates[v]);
      push(v, rates[v], 1, forecasts);
    }
    double[] whitened = innovations(forecasts, true);
    double[][] path = Dense.copy(estimate.path);
    double[] adjoint = new double[size];
    double[] spread = new double[size * size];
    double[] work = new double[size * size];
    double[][] found = new double[2][size];
    double[][] expected = new double[2][size];
    for (int n = data.rows - 1; n >= 0; n--) {
      for (int v = size - 1, at = n * size + v; v >= 0; v--, at--) {
        double surprise = whitened[at] * precisions[at];
        double variance = precisions[at] * precisions[at];
        for (int i = 0; i < size; i++) {
          work[i] = dot(spread, i * size, gains, at * size);
          surprise -= gains[at * size + i] * adjoint[i];
          variance += gains[at * size + i] * work[i];
        }
        for (int i = 0; i < size; i++) {
          spread[v * size + i] -= work[i];
          spread[i * size + v] -= work[i];
        }
        spread[v * size + v] += variance;
        adjoint[v] += surprise;
        found[0][v] += noise(n, v) * surprise * surprise;
        expected[0][v] += noise(n, v) * variance;
      }
      for (int v = 0; v < size; v++) {
        path[v][n] += forecasts[n * size + v] + dot(covariances, (n * size + v) * size, adjoint, 0);
        work[v] = 0;
        for (int i = 0; i < size; i++) {
          work[v] += jacobians[(n * size + i) * size + v] * adjoint[i];
        }
      }
      for (int v = 0; v < size; v++) {
        found[1][v] += data.steps[n] * (adjoint[v] * adjoint[v] + work[v] * work[v]);
        expected[1][v] += data.steps[n] * spread[v * size + v];
      }
      System.arraycopy(work, 0, adjoint, 0, size);
      carry(spread, n, size, 1, work);
      for (int v = 0; v < size; v++) {
        expected[1][v] += data.steps[n] * spread[v * size + v];
      }
    }
    double[] noise = new double[size];
    double[] error = new double[size];
    double needed = 0;
    for (int v = 0; v < size; v++) {
      // Unbounded, it would let a column be ignored, and its variable be bent to suit the others.
      noise[v] =
          Math.max(
              FINEST * data.variances[v],
              Math.min(2 * data.roughness[v], estimate.noise[v] * found[0][v] / expected[0][v]));
      // A right law's error only falls geometrically, so it is hurried.
      double ratio = found[1][v] / expected[1][v];
      error[v] =
          Math.max(
              LEAST_ERROR * noise[v],
              estimate.error[v] * ratio * Math.max(0.3, Math.min(1, ratio)));
      needed = Math.max(needed, truncation[v] / (error[v] + 1e-2 * noise[v]));
    }
    return new Estimate(
        law,
        path,
        noise,
        error,
        (int)
            Math.max(
                1,
                Math.min(MOST_SUBSTEPS, Math.ceil(estimate.substeps * Math.pow(needed, 1.0 / 8)))));
  }

  private double dot(double[] x, int xFrom, double[] y, int yFrom) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += x[xFrom + i] * y[yFrom + i];
    }
    return sum;
  }

  /** Returns the most rows for which a variable's innovations last: 1 + 2 Σ ρ², beyond chance. */
  double memory() {
    double longest = 1;
    for (int v = 0; v < size; v++) {
      int column = v;
      double[] x = new double[data.rows];
      Arrays.setAll(x, n -> innovations[n * size + column]);
      double squares = Vectors.dot(x, x);
      double sum = 1;
      for (int lag = 1; lag <= x.length / 10; lag++) {
        double correlation = Vectors.dot(x, Arrays.copyOfRange(x, lag, lag + x.length)) / squares;
        if (!(Math.abs(correlation) > 3.5 / Math.sqrt(x.length))) {
          break;
        }
        sum += 2 * Math.abs(correlation);
      }
      longest = Math.max(longest, sum);
    }
    return longest > 1 && share() < TINY ? Math.max(longest, data.rows / FEW_ERRORS) : longest;
  }

  /** Returns the greatest share of a variable's variance that its errors have. */
  double share() {
    return IntStream.range(0, size)
        .mapToDouble(v -> (estimate.noise[v] + estimate.error[v]) / data.variances[v])
        .max()
        .orElseThrow();
  }
}
