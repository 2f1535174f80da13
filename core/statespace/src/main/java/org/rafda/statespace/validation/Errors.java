package org.rafda.statespace.validation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A model's errors at held-out origins, in standard deviations of each column. They are immutable,
 * and NaN where the truth is missing or lies beyond the record.
 */
public final class Errors {
  private static final int MOST_LAGS = 32;

  /** Indexed by origin, in order of time, then step, then variable. */
  private final float[][] values;

  private final int variables;
  private final double score;

  Errors(float[][] values, int variables) {
    this.values = values;
    this.variables = variables;
    score = meanSquare(0, values.length, 0, values[0].length);
  }

  /** Returns the errors of a weighted mean of forecasts. */
  public static Errors mean(List<Errors> parts, double[] weights) {
    Errors first = parts.get(0);
    float[][] sum = new float[first.values.length][first.values[0].length];
    for (int m = 0; m < weights.length; m++) {
      for (int origin = 0; origin < sum.length && weights[m] > 0; origin++) {
        for (int i = 0; i < sum[origin].length; i++) {
          sum[origin][i] += (float) weights[m] * parts.get(m).values[origin][i];
        }
      }
    }
    return new Errors(sum, first.variables);
  }

  /** Returns the mean square over all origins, steps and variables. */
  public double score() {
    return score;
  }

  /** Returns the mean square at one step, counted from 0. */
  public double scoreAt(int step) {
    return meanSquare(0, values.length, step * variables, (step + 1) * variables);
  }

  /** Returns one variable's mean square at the first step. */
  public double firstStep(int variable) {
    return meanSquare(0, values.length, variable, variable + 1);
  }

  /** Returns the mean square of the forecast from one origin. */
  public double scoreFrom(int origin) {
    return meanSquare(origin, origin + 1, 0, values[origin].length);
  }

  /** Returns the truth less the forecast. */
  public double error(int origin, int step, int variable) {
    return values[origin][step * variables + variable];
  }

  /**
   * Returns the geometric mean of the steps' scores, where each doubling of the lead counts alike.
   * The early steps are told apart by far fewer forecasts than the late ones.
   */
  public double overLeads() {
    double logs = 0;
    double total = 0;
    for (int step = 0; step < values[0].length / variables; step++) {
      double square = scoreAt(step);
      if (!Double.isNaN(square)) {
        double weight = 1.0 / (step + 1);
        logs += weight * StrictMath.log(square);
        total += weight;
      }
    }
    return StrictMath.exp(logs / total);
  }

  /** Returns each forecast's mean square up to each lead, by lead. It is NaN before any truth. */
  public double[][] upToEachLead() {
    double[][] squares = new double[values[0].length / variables][values.length];
    for (int origin = 0; origin < values.length; origin++) {
      double sum = 0;
      int count = 0;
      for (int i = 0; i < values[origin].length; i++) {
        double error = values[origin][i];
        if (!Double.isNaN(error)) {
          sum += error * error;
          count++;
        }
        squares[i / variables][origin] = sum / count;
      }
    }
    return squares;
  }

  /** Returns the geometric mean of the origins' scores, which no few forecasts dominate. */
  public double typical() {
    DoubleStream squares = IntStream.range(0, values.length).mapToDouble(this::scoreFrom);
    DoubleStream logs = squares.filter(square -> !Double.isNaN(square)).map(StrictMath::log);
    return StrictMath.exp(logs.average().orElse(Double.NaN));
  }

  /**
   * Returns the steps for which an error lasts, as far as estimates of a variance are concerned:
   * Bartlett's 1 + 2 Σ (1 − k / H) ρ²(k), from 1 for white errors up to the horizon H.
   */
  public double duration() {
    int horizon = values[0].length / variables;
    int stride = 1 + horizon / MOST_LAGS;
    double duration = 1;
    for (int lag = 1; lag < horizon; lag += stride) {
      double products = 0;
      double earlier = 0;
      double later = 0;
      for (float[] errors : values) {
        for (int i = lag * variables; i < errors.length; i++) {
          double before = errors[i - lag * variables];
          double after = errors[i];
          if (!Double.isNaN(before * after)) {
            products += before * after;
            earlier += before * before;
            later += after * after;
          }
        }
      }
      double square = products == 0 ? 0 : products * products / (earlier * later);
      duration += 2.0 * stride * (horizon - lag) / horizon * square;
    }
    return Math.min(duration, horizon);
  }

  /** Returns the errors from an origin on. */
  public Errors from(int origin) {
    return new Errors(Arrays.copyOfRange(values, origin, values.length), variables);
  }

  /** Returns the number of origins. */
  public int origins() {
    return values.length;
  }

  private double meanSquare(int fromOrigin, int toOrigin, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int origin = fromOrigin; origin < toOrigin; origin++) {
      for (int i = from; i < to; i++) {
        double error = values[origin][i];
        if (!Double.isNaN(error)) {
          sum += error * error;
          count++;
        }
      }
    }
    return sum / count;
  }
}
