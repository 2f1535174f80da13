package org.rafda.statespace.learning;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.rafda.api.Forcing;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.Sites;

/**
 * The regression problem behind a wiring: at each step and site, the feature inputs and the
 * read-out W φ that would give the next row. Examples come in chunks, so memory does not grow with
 * the record, and one that involves a missing value is left out.
 */
final class Examples {
  /** The most examples in a chunk. */
  static final int CHUNK = 512;

  private final Wiring wiring;
  private final Sites sites;
  private final Training training;
  private final double[] inputNoise;

  /** Describes the examples, with noise of {@code inputNoise} standard deviations on each state. */
  Examples(Wiring wiring, Training training, double inputNoise) {
    this.wiring = wiring;
    this.sites = new Sites(wiring);
    this.training = training;
    this.inputNoise = new double[wiring.variables()];
    if (inputNoise > 0) {
      double[] deviations = Columns.of(training.trajectories()).deviations();
      Arrays.setAll(this.inputNoise, v -> inputNoise * deviations[v]);
    }
  }

  /**
   * Passes each chunk as two batches, inputs and targets, which the receiver may spoil. Every call
   * gives the same examples.
   *
   * @return their number
   */
  long forEachChunk(BiConsumer<double[][], double[][]> receiver) {
    RandomGenerator random = training.random().stream("input noise");
    List<Series> trajectories =
        training.trajectories().stream().map(series -> series.resampled(0)).toList();
    double rows = Rows.count(trajectories);
    long done = 0;
    Chunk chunk = new Chunk(receiver);
    for (Series series : trajectories) {
      int steps = series.rows() - wiring.window();
      for (int first = 0; first < steps; first += CHUNK) {
        Series piece = series.slice(first, Math.min(first + CHUNK, steps) + wiring.window());
        double[][] states = states(piece, random);
        Forcing forcing = Forcing.of(states[0].length);
        for (int n = 0; n < forcing.points(); n++) {
          forcing.set(n, piece, wiring.window() + n);
        }
        chunk.add(states, forcing, targets(piece, states));
        training.progress().accept((done + first) / rows);
      }
      done += series.rows();
    }
    return chunk.finish();
  }

  /** Returns the mean square of each output's targets; NaN if no example is complete. */
  double[] meanSquaredTargets() {
    double[] sums = new double[wiring.outputs()];
    long count =
        forEachChunk(
            (inputs, targets) ->
                Arrays.setAll(sums, o -> sums[o] + Vectors.dot(targets[o], targets[o])));
    return Arrays.stream(sums).map(sum -> sum / count).toArray();
  }

  private double[][] states(Series piece, RandomGenerator random) {
    int steps = piece.rows() - wiring.window();
    double[][] states = new double[wiring.dimension()][];
    for (int entry = 0; entry < states.length; entry++) {
      int lag = entry / wiring.variables();
      int variable = entry % wiring.variables();
      states[entry] = piece.slice(lag, lag + steps).column(variable);
      for (int n = 0; inputNoise[variable] > 0 && n < steps; n++) {
        states[entry][n] += inputNoise[variable] * random.nextGaussian();
      }
    }
    return states;
  }

  private double[][] targets(Series piece, double[][] states) {
    double[][] next = new double[wiring.variables()][];
    Arrays.setAll(next, piece.slice(wiring.window(), piece.rows())::column);
    if (wiring instanceof FieldWiring) {
      VectorFields.moveToMidpoints(states, next);
    }
    return sites.readOutsTo(next, states);
  }

  /** Gathers complete examples, inputs above targets, and passes them on when it is full. */
  private final class Chunk {
    private final BiConsumer<double[][], double[][]> receiver;
    private final double[][] rows = new double[wiring.inputs() + wiring.outputs()][CHUNK];
    private int size;
    private long total;

    Chunk(BiConsumer<double[][], double[][]> receiver) {
      this.receiver = receiver;
    }

    void add(double[][] states, Forcing forcing, double[][] targets) {
      double[][] inputs = new double[wiring.inputs()][states[0].length];
      double[][] source = Arrays.copyOf(inputs, rows.length);
      for (int site = 0; site < wiring.sites(); site++) {
        sites.gather(states, forcing, site, inputs);
        System.arraycopy(targets, site * wiring.outputs(), source, inputs.length, wiring.outputs());
        for (int n = 0; n < source[0].length; n++) {
          addIfComplete(source, n);
        }
      }
    }

    private void addIfComplete(double[][] source, int n) {
      for (int i = 0; i < source.length; i++) {
        if (Double.isNaN(source[i][n])) {
          return;
        }
        rows[i][size] = source[i][n];
      }
      if (++size == CHUNK) {
        pass(rows);
      }
    }

    long finish() {
      if (size > 0) {
        pass(Arrays.stream(rows).map(row -> Arrays.copyOf(row, size)).toArray(double[][]::new));
      }
      return total;
    }

    private void pass(double[][] full) {
      receiver.accept(
          Arrays.copyOf(full, wiring.inputs()),
          Arrays.copyOfRange(full, wiring.inputs(), full.length));
      total += size;
      size = 0;
    }
  }
}
