package org.rafda.statespace.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Forcing;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Rows;

/**
 * The regression problem behind a wiring: at each step and site, the feature inputs and the
 * read-out W φ that would give the next row. Examples come in chunks, so memory does not grow with
 * the record, and one that involves a missing value is left out.
 *
 * @param inputNoise the standard deviations of the noise that is added to each state
 */
public record Examples(Wiring wiring, Training training, double inputNoise) {
  /** The most examples in a chunk. */
  static final int CHUNK = 512;

  /** The most examples that are gathered at once, unless one step has more. */
  private static final int MOST_GATHERED = 64 * CHUNK;

  /**
   * Passes each chunk as two batches, inputs and targets, which the receiver may spoil. Every call
   * gives the same examples.
   *
   * @return their number
   */
  public long forEachChunk(BiConsumer<double[][], double[][]> receiver) {
    RandomGenerator random = training.random().stream("input noise");
    List<Series> record = training.trajectories().stream().map(rows -> rows.resampled(0)).toList();
    double[] noise =
        inputNoise > 0
            ? Columns.of(training.trajectories()).deviations()
            : new double[wiring.variables()];
    int span = Math.max(1, Math.min(CHUNK, MOST_GATHERED / wiring.sites()));
    double rows = Rows.count(record);
    long done = 0;
    long count = 0;
    List<double[]> chunk = new ArrayList<>();
    for (Series series : record) {
      for (int first = 0; first + wiring.window() < series.rows(); first += span) {
        Series piece = series.slice(first, Math.min(first + span + wiring.window(), series.rows()));
        for (double[] example : examples(piece, noise, random)) {
          // The sum of squares is NaN if any value is.
          if (!Double.isNaN(Vectors.dot(example, example))) {
            chunk.add(example);
            count += chunk.size() == CHUNK ? pass(chunk, receiver) : 0;
          }
        }
        training.progress().accept((done + first) / rows);
      }
      done += series.rows();
    }
    return chunk.isEmpty() ? count : count + pass(chunk, receiver);
  }

  /** Returns the inputs and then the targets of each step and site, with noise of some scales. */
  private double[][] examples(Series piece, double[] scales, RandomGenerator random) {
    Forcing forcing = Forcing.of(piece.rows() - wiring.window());
    IntStream.range(0, forcing.points()).forEach(n -> forcing.set(n, piece, wiring.window() + n));
    double[][] rows = new double[wiring.dimension() + wiring.variables()][];
    for (int entry = 0; entry < rows.length; entry++) {
      int lag = entry / wiring.variables();
      int v = entry % wiring.variables();
      rows[entry] = piece.slice(lag, lag + forcing.points()).column(v);
      for (int n = 0; lag < wiring.window() && scales[v] > 0 && n < forcing.points(); n++) {
        rows[entry][n] += inputNoise * scales[v] * random.nextGaussian();
      }
    }
    Sample steps = Sample.split(wiring, rows, forcing);
    return Dense.transpose(
        Stream.of(steps.inputs(), steps.targets())
            .flatMap(Arrays::stream)
            .toArray(double[][]::new));
  }

  /** Empties a chunk into the receiver, and returns its size. */
  private int pass(List<double[]> chunk, BiConsumer<double[][], double[][]> receiver) {
    double[][] batch = Dense.transpose(chunk.toArray(double[][]::new));
    chunk.clear();
    receiver.accept(
        Arrays.copyOf(batch, wiring.inputs()),
        Arrays.copyOfRange(batch, wiring.inputs(), batch.length));
    return batch[0].length;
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
}
