package org.rafda.learning.internal.discovery;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.learning.internal.discovery.Law.Term;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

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
      return new Estimate(law, path, noise, MathArrays.scale(share, noise), substeps);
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
  private final double[][] defects;

  /** For each row, the flow's Jacobian, the forecast's covariance, and a gain for each variable. */
  private final double[][][] jacobians;

  private final double[][][] covariances;
  private final double[][][] gains;

  /** One over each innovation's standard deviation; 0 if the value is missing. */
  private final double[][] precisions;

  /** The mean square of the integrator's error in each variable. */
  private final double[] truncation;

  Linearisation(Measurements data, Estimate estimate) {
    this.data = data;
    this.estimate = estimate;
    size = data.variables;
    meanStep = Vectors.mean(data.steps, data.rows);
    defects = new double[size][];
    precisions = new double[data.rows][size];
    jacobians = new double[data.rows][size][size];
    covariances = new double[data.rows][][];
    gains = new double[data.rows][size][size];
    truncation = new double[size];
    step();
    double logs = filter();
    innovations = innovations(Dense.copy(defects), true);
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
      double[] correction = MathArrays.scale(1 / 15.0, MathArrays.ebeSubtract(fine[v], rough[v]));
      truncation[v] = Vectors.dot(correction, correction) / data.rows; // Richardson's estimate
      defects[v] = MathArrays.ebeSubtract(MathArrays.ebeAdd(fine[v], correction), path[v]);
      for (int n = 0; n < data.rows; n++) {
        for (int w = 0; w < size && data.steps[n] > 0; w++) {
          jacobians[n][w][v] = (beside[w][n] - base[w][n]) / nudge;
        }
      }
    }
  }

  /** Finds the gains, and returns the sum of the logarithms of the innovations' variances. */
  private double filter() {
    double[][] p = new double[size][size];
    double logs = 0;
    for (int n = 0; n < data.rows; n++) {
      // Half of a step's error comes first, so that an error in one equation reaches the others.
      for (int v = 0; v < size; v++) {
        p[v][v] += error(n, v);
      }
      carry(jacobians[n], p);
      for (int v = 0; v < size; v++) {
        p[v][v] +=
            data.steps[n] > 0 ? error(n, v) : VAGUE * (estimate.noise[v] + estimate.error[v]);
      }
      covariances[n] = Dense.copy(p);
      for (int v = 0; v < size; v++) {
        if (!Double.isNaN(data.values[v][n])) {
          double variance = p[v][v] + noise(n, v);
          double[] shared = p[v].clone();
          logs += Math.log(variance);
          precisions[n][v] = 1 / Math.sqrt(variance);
          for (int i = 0; i < size; i++) {
            gains[n][v][i] = shared[i] / variance;
            Vectors.addScaled(-gains[n][v][i], shared, p[i]);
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

  /** Turns a symmetric P into J P Jᵀ. */
  private void carry(double[][] jacobian, double[][] p) {
    double[][] half = new double[size][size];
    Matrices.multiply(jacobian, p, half);
    Matrices.multiply(jacobian, Dense.transpose(half), p);
    Matrices.mirror(p);
  }

  /**
   * Filters the departure from the path, which something pushes in each step.
   *
   * @param pushes which it turns into the forecasts of the departure
   * @param observed false to observe no departure, and so get the effect of the pushes alone
   */
  private double[] innovations(double[][] pushes, boolean observed) {
    double[] whitened = new double[data.rows * size];
    double[] mean = new double[size];
    for (int n = 0; n < data.rows; n++) {
      for (int v = 0; v < size; v++) {
        pushes[v][n] += Vectors.dot(jacobians[n][v], mean);
      }
      for (int v = 0; v < size; v++) {
        mean[v] = pushes[v][n];
      }
      for (int v = 0; v < size; v++) {
        if (precisions[n][v] != 0) {
          double innovation = (observed ? data.values[v][n] - estimate.path[v][n] : 0) - mean[v];
          whitened[n * size + v] = innovation * precisions[n][v];
          Vectors.addScaled(innovation, gains[n][v], mean);
        }
      }
    }
    return whitened;
  }

  /** Adds a multiple of what a rate in one equation does in each step, by the trapezoidal rule. */
  private double[][] push(int equation, double[] rates, double factor, double[][] pushes) {
    for (int n = 1; n < data.rows; n++) {
      double half = factor * data.steps[n] / 2;
      pushes[equation][n] += half * rates[n];
      for (int v = 0; v < size; v++) {
        pushes[v][n] += half * rates[n - 1] * jacobians[n][v][equation];
      }
    }
    return pushes;
  }

  /** Returns by how much the innovations fall for each unit of a term's coefficient. */
  double[] column(Term term) {
    double[][] pushes = new double[size][data.rows];
    return innovations(push(term.equation(), term.at(estimate.path), -1, pushes), false);
  }

  /**
   * Returns the deviance of a law that differs in one equation, from its sum of squared
   * innovations. That equation's own variances will follow its misfit.
   */
  DoubleUnaryOperator devianceAfterChanging(int equation) {
    double all = Vectors.dot(innovations, innovations);
    double own = Math.max(StatUtils.sumSq(innovationsOf(equation)), 1e-2 * data.rows);
    return squares -> deviance + data.rows * Math.log(Math.max(1e-14, 1 + (squares - all) / own));
  }

  private double[] innovationsOf(int variable) {
    return Vectors.of(data.rows, n -> innovations[n * size + variable]);
  }

  /**
   * Returns the estimate for another law: the smoother's path (Durbin and Koopman 2012, section
   * 6.4), and variances moved by MacKay's rule, so that each disturbance is as large as expected.
   */
  Estimate towards(Law law) {
    double[][] rates = law.rates(estimate.path);
    double[][] earlier = estimate.law.rates(estimate.path);
    double[][] forecasts = Dense.copy(defects);
    for (int v = 0; v < size; v++) {
      Vectors.addScaled(-1, earlier[v], rates[v]);
      push(v, rates[v], 1, forecasts);
    }
    double[] whitened = innovations(forecasts, true);
    double[][] path = Dense.copy(estimate.path);
    double[] adjoint = new double[size];
    double[][] spread = new double[size][size];
    double[][] found = new double[2][size];
    double[][] expected = new double[2][size];
    for (int n = data.rows - 1; n >= 0; n--) {
      for (int v = size - 1; v >= 0; v--) {
        double[] shared = new double[size];
        Matrices.addTimes(1, spread, gains[n][v], shared);
        double surprise =
            whitened[n * size + v] * precisions[n][v] - Vectors.dot(gains[n][v], adjoint);
        double variance = precisions[n][v] * precisions[n][v] + Vectors.dot(gains[n][v], shared);
        for (int i = 0; i < size; i++) {
          spread[v][i] -= shared[i];
          spread[i][v] -= shared[i];
        }
        spread[v][v] += variance;
        adjoint[v] += surprise;
        found[0][v] += noise(n, v) * surprise * surprise;
        expected[0][v] += noise(n, v) * variance;
      }
      double[] before = new double[size];
      Matrices.addTransposeTimes(jacobians[n], adjoint, before);
      double[][] spreadAfter = Dense.copy(spread);
      carry(Dense.transpose(jacobians[n]), spread);
      for (int v = 0; v < size; v++) {
        path[v][n] += forecasts[v][n] + Vectors.dot(covariances[n][v], adjoint);
        found[1][v] += data.steps[n] * (adjoint[v] * adjoint[v] + before[v] * before[v]);
        expected[1][v] += data.steps[n] * (spreadAfter[v][v] + spread[v][v]);
      }
      adjoint = before;
    }
    double[] noise = MathArrays.ebeDivide(found[0], expected[0]);
    double[] error = MathArrays.ebeDivide(found[1], expected[1]);
    return rescaled(law, path, noise, error);
  }

  /**
   * Takes each disturbance's size over that expected, and sub-steps that err by less than those.
   */
  private Estimate rescaled(Law law, double[][] path, double[] noise, double[] error) {
    double needed = 0;
    for (int v = 0; v < size; v++) {
      // Unbounded, it would let a column be ignored, and its variable be bent to suit the others.
      double bounded = Math.min(2 * data.roughness[v], estimate.noise[v] * noise[v]);
      noise[v] = Math.max(FINEST * data.variances[v], bounded);
      // A right law's error only falls geometrically, so it is hurried.
      double hurried = error[v] * Math.max(0.3, Math.min(1, error[v]));
      error[v] = Math.max(LEAST_ERROR * noise[v], estimate.error[v] * hurried);
      needed = Math.max(needed, truncation[v] / (error[v] + 1e-2 * noise[v]));
    }
    int substeps = (int) Math.ceil(estimate.substeps * Math.pow(needed, 1.0 / 8));
    return new Estimate(law, path, noise, error, Math.max(1, Math.min(MOST_SUBSTEPS, substeps)));
  }

  /** Returns the most rows for which a variable's innovations last: 1 + 2 Σ |ρ|, beyond chance. */
  double memory() {
    double longest = 1;
    for (int v = 0; v < size; v++) {
      double[] x = innovationsOf(v);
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
