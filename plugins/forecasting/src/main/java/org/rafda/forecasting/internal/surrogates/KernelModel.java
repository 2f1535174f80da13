package org.rafda.forecasting.internal.surrogates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Windows;

/**
 * The mean of a Gaussian process that maps a window of standardised rows to the next row: a sum Σ
 * αᵢ k(x, cᵢ) over example windows cᵢ. Far from every example it returns to 0, the mean, so it
 * cannot blow up.
 *
 * <p>The kernel is the rational quadratic k(x, c) = 1 / (1 + |a ∘ (x − c)|²). The factors a fall
 * into the past, since recent rows say most about the present state.
 *
 * <p>An <em>odd</em> model, for a law that a change of every sign leaves as it is, measures rows
 * from a centre of symmetry and has the kernel k(x, c) − k(x, −c). Each example then counts twice.
 */
public final class KernelModel implements Surrogate {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("kernel", KernelModel::read);

  /** The logarithm of the factor by which a² falls over a window. */
  private static final double FADE = 2;

  /** The states whose kernels are held at once, and so share one reading of the examples. */
  private static final int BATCH = 32;

  /**
   * The kernel of a process.
   *
   * @param length the root mean square difference of two windows at which k is 2/3
   * @param nugget the variance of a row's error
   * @param centre each variable's centre of symmetry, if the model is odd
   */
  public record Prior(int window, double length, double nugget, Optional<double[]> centre) {}

  private final double[] factors;
  private final boolean odd;
  private final double[] centre;

  /** The windows a ∘ cᵢ, as {@code [entry][example]}. */
  private final double[][] examples;

  /** For each example, 1 + |a ∘ cᵢ|². */
  private final double[] offsets;

  /** α, as {@code [variable][example]}. */
  private final double[][] weights;

  private KernelModel(
      double[] factors, Optional<double[]> centre, double[][] examples, double[][] weights) {
    odd = centre.isPresent();
    this.centre = centre.orElse(new double[weights.length]);
    this.factors = factors;
    this.examples = examples;
    this.weights = weights;
    offsets = new double[weights[0].length];
    Arrays.fill(offsets, 1);
    for (double[] entry : examples) {
      for (int i = 0; i < offsets.length; i++) {
        offsets[i] += entry[i] * entry[i];
      }
    }
  }

  /**
   * Solves (K + nugget I) α = the rows that follow the examples.
   *
   * @param most the most examples, which are spread evenly over the whole windows
   * @param phase from 0 to 1: how far into their spacing the examples lie, so that models can
   *     differ
   * @throws InvalidInputException if there are too few whole windows, or too alike for the nugget
   */
  public static KernelModel fit(List<Series> trajectories, Prior prior, int most, double phase) {
    int variables = trajectories.get(0).variables();
    double[] factors = factors(prior.window(), variables, prior.length());
    double[] centre = prior.centre().orElse(new double[variables]);
    double[][] runs = Dense.transpose(runs(trajectories, prior.window() + 1, most, phase));
    double[][] centred = new double[runs.length][];
    Arrays.setAll(
        centred, e -> Arrays.stream(runs[e]).map(x -> x - centre[e % variables]).toArray());
    IntStream.range(0, factors.length).forEach(e -> Vectors.scale(factors[e], centred[e]));
    double[][] targets = Arrays.copyOfRange(centred, factors.length, runs.length);
    KernelModel model =
        new KernelModel(factors, prior.centre(), Arrays.copyOf(centred, factors.length), targets);

    int count = targets[0].length;
    double[][] covariance = new double[count][count];
    for (int first = 0; first < count; first += BATCH) {
      model.kernels(
          runs, first, Arrays.copyOfRange(covariance, first, Math.min(count, first + BATCH)));
    }
    for (int i = 0; i < count; i++) {
      covariance[i][i] += prior.nugget();
    }
    if (!Cholesky.factor(covariance, count)) {
      throw new InvalidInputException(
          "the windows are too alike for a nugget of " + prior.nugget() + "; give a larger one");
    }
    for (double[] target : targets) {
      Cholesky.solve(covariance, count, target);
    }
    return model;
  }

  private static double[] factors(int window, int variables, double length) {
    double[] squares = new double[window * variables];
    Arrays.setAll(squares, e -> StrictMath.exp(FADE * Math.floorDiv(e, variables) / window));
    double unit = 2 * length * length * Arrays.stream(squares).sum();
    return Arrays.stream(squares).map(square -> Math.sqrt(square / unit)).toArray();
  }

  /** Returns up to so many runs of whole rows, each laid end to end. */
  private static double[][] runs(List<Series> trajectories, int length, int most, double phase) {
    List<int[]> ends = trajectories.stream().map(s -> Windows.completeEnds(s, length)).toList();
    long all = ends.stream().mapToLong(each -> each.length).sum();
    if (all < 2) {
      throw new InvalidInputException("too few runs of " + length + " whole rows");
    }
    List<double[]> runs = new ArrayList<>();
    double spacing = Math.max(1, (double) all / most);
    long seen = 0;
    for (int k = 0; k < ends.size(); k++) {
      Series series = trajectories.get(k);
      for (int end : ends.get(k)) {
        if (++seen > (runs.size() + phase) * spacing) {
          runs.add(series.state(end, length));
        }
      }
    }
    return runs.toArray(double[][]::new);
  }

  /** Writes to each row the kernels of one state, from {@code first} on, with all the examples. */
  private void kernels(double[][] states, int first, double[][] rows) {
    double[][] scaled = new double[rows.length][factors.length];
    for (int p = 0; p < rows.length; p++) {
      for (int e = 0; e < factors.length; e++) {
        scaled[p][e] = factors[e] * (states[e][first + p] - centre[e % centre.length]);
      }
      Arrays.fill(rows[p], 0);
    }
    Dense.addProduct(scaled, examples, rows);
    for (int p = 0; p < rows.length; p++) {
      double square = Vectors.dot(scaled[p], scaled[p]);
      if (odd) {
        toOddKernels(rows[p], offsets, square);
      } else {
        toKernels(rows[p], offsets, square);
      }
    }
  }

  /** Turns products x · c into kernels, as 1 + |x − c|² = (1 + |c|²) + |x|² − 2 x · c. */
  private static void toKernels(double[] products, double[] offsets, double square) {
    for (int i = 0; i < products.length; i++) {
      products[i] = 1 / (offsets[i] + square - 2 * products[i]);
    }
  }

  /** With s = 1 + |c|² + |x|² and p = x · c, 1 / (s − 2p) − 1 / (s + 2p) = 4p / (s² − 4p²). */
  private static void toOddKernels(double[] products, double[] offsets, double square) {
    for (int i = 0; i < products.length; i++) {
      double sum = offsets[i] + square;
      double twice = 2 * products[i];
      products[i] = 2 * twice / ((sum - twice) * (sum + twice));
    }
  }

  @Override
  public int variables() {
    return weights.length;
  }

  @Override
  public int window() {
    return factors.length / variables();
  }

  @Override
  public Propagator propagator(int points) {
    double[][] kernels = new double[Math.min(BATCH, points)][offsets.length];
    double[][] next = new double[variables()][points];
    return states -> {
      for (int first = 0; first < points; first += BATCH) {
        double[][] rows = Arrays.copyOf(kernels, Math.min(BATCH, points - first));
        kernels(states, first, rows);
        for (int p = 0; p < rows.length; p++) {
          for (int v = 0; v < next.length; v++) {
            next[v][first + p] = centre[v] + Vectors.dot(weights[v], rows[p]);
          }
        }
      }
      Windows.push(states, factors.length, next);
    };
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.vector("a", factors);
    out.matrix("examples", examples);
    out.matrix("alpha", weights);
    if (odd) {
      out.vector("centre", centre);
    }
  }

  private static KernelModel read(ArrayReader in) {
    double[] factors = in.vector("a");
    double[][] weights = in.matrix("alpha");
    if (weights.length == 0 || factors.length == 0 || factors.length % weights.length != 0) {
      throw in.corrupt("a is not a window of the variables that alpha has");
    }
    return new KernelModel(
        factors,
        in.has("centre") ? Optional.of(in.vector("centre", weights.length)) : Optional.empty(),
        in.matrix("examples", factors.length, weights[0].length),
        weights);
  }
}
