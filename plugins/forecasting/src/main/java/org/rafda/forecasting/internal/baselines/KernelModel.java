package org.rafda.forecasting.internal.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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

  /** The examples that stay in the processor's cache while a batch of states meets them. */
  private static final int TILE = 240;

  /**
   * The kernel of a process.
   *
   * @param length the root mean square difference of two windows at which k is 2/3
   * @param nugget the variance of a row's error
   */
  public record Prior(int window, double length, double nugget, boolean odd) {
    public String description() {
      String words = "window %d, length scale %s, nugget %.0e" + (odd ? ", odd" : "");
      return String.format(Locale.ROOT, words, window, length, nugget);
    }
  }

  private final double[] factors;
  private final boolean odd;
  private final double[] centre;

  /** The windows a ∘ cᵢ, as {@code [entry][example]}. */
  private final double[][] examples;

  /** α, as {@code [variable][example]}. */
  private final double[][] weights;

  private final List<Tile> tiles = new ArrayList<>();

  private KernelModel(
      double[] factors, boolean odd, double[] centre, double[][] examples, double[][] weights) {
    this.odd = odd;
    this.centre = centre;
    this.factors = factors;
    this.examples = examples;
    this.weights = weights;
    for (int first = 0; first < weights[0].length; first += TILE) {
      tiles.add(Tile.of(tile(examples, first), tile(weights, first), odd));
    }
  }

  private static double[][] tile(double[][] rows, int first) {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOfRange(row, first, Math.min(row.length, first + TILE)))
        .toArray(double[][]::new);
  }

  /** Some of the examples, with their weights. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Tile(double[][] examples, double[][] weights, double[] offsets, boolean odd) {
    static Tile of(double[][] examples, double[][] weights, boolean odd) {
      double[] offsets =
          Arrays.stream(Dense.transpose(examples))
              .mapToDouble(c -> 1 + Vectors.dot(c, c))
              .toArray();
      return new Tile(examples, weights, offsets, odd);
    }

    /**
     * Writes to each row the kernels of one window x. With s = 1 + |c|² + |x|² and p = x · c, the
     * kernel is 1 / (s − 2p), and the odd one is that less 1 / (s + 2p), or 4p / (s² − 4p²).
     */
    void kernels(double[][] windows, double[][] rows) {
      Dense.clear(rows);
      Dense.addProduct(windows, examples, rows);
      for (int p = 0; p < rows.length; p++) {
        double[] row = rows[p];
        double square = Vectors.dot(windows[p], windows[p]);
        for (int i = 0; i < offsets.length; i++) {
          double sum = offsets[i] + square;
          double twice = 2 * row[i];
          row[i] = odd ? 2 * twice / ((sum - twice) * (sum + twice)) : 1 / (sum - twice);
        }
      }
    }
  }

  /**
   * Solves (K + nugget I) α = the rows that follow the examples.
   *
   * @param zeros each variable's centre of symmetry, if the model is odd
   * @param most the most examples, which are spread evenly over the whole windows
   * @param phase from 0 to 1: how far into their spacing the examples lie, so that models can
   *     differ
   * @throws InvalidInputException if there are too few whole windows, or too alike for the nugget
   */
  public static KernelModel fit(
      List<Series> trajectories, Prior prior, double[] zeros, int most, double phase) {
    int variables = trajectories.get(0).variables();
    double[] factors = factors(prior.window(), variables, prior.length());
    double[] centre = prior.odd() ? zeros : new double[variables];
    double[][] runs = runs(trajectories, prior.window() + 1, most, phase);
    for (double[] run : runs) {
      Arrays.setAll(
          run, e -> (run[e] - centre[e % variables]) * (e < factors.length ? factors[e] : 1));
    }
    double[][] entries = Dense.transpose(runs);
    double[][] examples = Arrays.copyOf(entries, factors.length);
    double[][] weights = Arrays.copyOfRange(entries, factors.length, entries.length);
    double[][] covariance = new double[runs.length][runs.length];
    Tile.of(examples, weights, prior.odd()).kernels(Dense.transpose(examples), covariance);
    IntStream.range(0, runs.length).forEach(i -> covariance[i][i] += prior.nugget());
    if (!Cholesky.factor(covariance, runs.length)) {
      throw new InvalidInputException(
          "the windows are too alike for a nugget of " + prior.nugget() + "; give a larger one");
    }
    Arrays.stream(weights).forEach(targets -> Cholesky.solve(covariance, runs.length, targets));
    return new KernelModel(factors, prior.odd(), centre, examples, weights);
  }

  private static double[] factors(int window, int variables, double length) {
    double[] squares = new double[window * variables];
    Arrays.setAll(squares, e -> StrictMath.exp(FADE * Math.floorDiv(e, variables) / window));
    double unit = 2 * length * length * Arrays.stream(squares).sum();
    return Arrays.stream(squares).map(square -> Math.sqrt(square / unit)).toArray();
  }

  /** Returns up to so many runs of whole rows, each laid end to end. */
  private static double[][] runs(List<Series> trajectories, int length, int most, double phase) {
    long all = trajectories.stream().mapToLong(s -> Windows.completeEnds(s, length).length).sum();
    if (all < 2) {
      throw new InvalidInputException("too few runs of " + length + " whole rows");
    }
    List<double[]> runs = new ArrayList<>();
    double spacing = Math.max(1, (double) all / most);
    long seen = 0;
    for (Series series : trajectories) {
      for (int end : Windows.completeEnds(series, length)) {
        if (++seen > (runs.size() + phase) * spacing) {
          runs.add(series.state(end, length));
        }
      }
    }
    return runs.toArray(double[][]::new);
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
    double[][] windows = new double[points][factors.length];
    double[][] kernels = new double[points][TILE];
    double[][] next = new double[variables()][points];
    return states -> {
      for (int e = 0; e < factors.length; e++) {
        double origin = centre[e % centre.length];
        Arrays.fill(next[e % centre.length], origin);
        for (int p = 0; p < points; p++) {
          windows[p][e] = factors[e] * (states[e][p] - origin);
        }
      }
      for (Tile tile : tiles) {
        tile.kernels(windows, kernels);
        Dense.addDots(tile.weights, kernels, next);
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
    boolean odd = in.has("centre");
    double[] centre = odd ? in.vector("centre", weights.length) : new double[weights.length];
    double[][] examples = in.matrix("examples", factors.length, weights[0].length);
    return new KernelModel(factors, odd, centre, examples, weights);
  }
}
