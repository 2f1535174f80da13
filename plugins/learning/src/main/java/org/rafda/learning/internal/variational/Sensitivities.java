package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import org.rafda.api.Workers;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.statespace.ExtendedKalmanFilter;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.ForwardPass;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;

/**
 * The Gauss-Newton equations in the weights, with the states eliminated. Beside a Kalman filter it
 * carries the derivative of the filter's mean in the weights. Each step then gives a few rows of
 * the whitened design matrix, which are added to the normal equations and forgotten.
 */
final class Sensitivities {
  private final Dynamics model;
  private final int size;

  /**
   * Two batches of the design matrix, with the innovations as a last column. One is filled while
   * the other is added to the normal equations.
   */
  private final double[][][] batches;

  private final double[][] transposed;
  private final double[][] gram;
  private final double[][] slopes;
  private final double[][] newest;
  private final double[][] design;

  private Sensitivities(Dynamics model, int size, Noise noise) {
    int columns = noise.columns();
    this.model = model;
    this.size = size;
    int width = Matrices.padded(size + 1);
    batches = new double[2][model.points() * columns][width];
    transposed = new double[size + 1][batches[0].length];
    gram = new double[size + 1][size + 1];
    slopes = new double[model.dimension() + noise.remembered(model)][width];
    newest = new double[model.width() + noise.remembered(model)][width];
    design = new double[columns][];
  }

  /** As below, with no report of progress. */
  static Quadratic misfit(Dynamics model, SearchPoint point, InnovationSums sums, Workers workers) {
    return misfit(model, point, sums, workers, part -> {});
  }

  /**
   * Returns the misfit of a whole record as a function of the weights, about a point, and adds its
   * innovations to the sums. The model is left with the point's weights.
   *
   * @param progress receives the part of the record that is done
   */
  static Quadratic misfit(
      Dynamics model,
      SearchPoint point,
      InnovationSums sums,
      Workers workers,
      DoubleConsumer progress) {
    model.setParameters(point.weights());
    Sensitivities all = new Sensitivities(model, point.weights().length, point.noise());
    double total = point.record().stream().mapToLong(segment -> segment.rows().length).sum();
    long done = 0;
    for (Segment segment : point.record()) {
      long before = done;
      Dense.clear(all.slopes);
      ForwardPass pass = new ForwardPass(model, segment, point.noise());
      pass.run(
          all
          .new Sweep(
              pass.filter(),
              segment.steps(model.window()),
              step -> progress.accept((before + step) / total)),
          sums,
          workers);
      done += segment.rows().length;
    }

    return Quadratic.ofGram(all.gram, point.weights());
  }

  /** Carries the slopes along one segment. */
  private final class Sweep implements ForwardPass.Follower {
    private final ExtendedKalmanFilter filter;
    private final FilterStep found;
    private final int steps;
    private final IntConsumer progress;

    Sweep(ExtendedKalmanFilter filter, int steps, IntConsumer progress) {
      this.progress = progress;
      this.filter = filter;
      this.steps = steps;
      found = filter.newStep();
    }

    @Override
    public boolean needsParameterGradients() {
      return true;
    }

    @Override
    public FilterStep room(int step) {
      double[][] batch = batches[step / model.points() % 2];
      System.arraycopy(batch, step % model.points() * design.length, design, 0, design.length);
      return found;
    }

    /**
     * The slopes S gain the row J S + ∂M/∂θ, whose whitened part is the design, and lose K of it.
     */
    @Override
    public void follow(Dynamics linear, int point) {
      Matrices.multiply(found.jacobian, slopes, newest);
      for (int v = 0; v < linear.width(); v++) {
        linear.addParameterGradient(point, v, 1, newest[v]);
      }
      Matrices.multiply(found.whitening, newest, design);
      // The new row takes the place of the oldest, whose arrays serve for the next.
      for (int i = slopes.length - 1; i >= 0; i--) {
        double[] later = newest[i % newest.length];
        newest[i % newest.length] = slopes[i];
        slopes[i] = later;
      }

      Dense.addProduct(filter.negativeGain(), design, slopes);
      for (int v = 0; v < design.length; v++) {
        design[v][size] = found.innovation[v];
      }
    }

    @Override
    public void finish(int batch) {
      int rows = Math.min(model.points(), steps - batch * model.points()) * design.length;
      double[][] columns = rows == transposed[0].length ? transposed : new double[size + 1][rows];
      Dense.transpose(Arrays.copyOf(batches[batch % 2], rows), columns);
      Dense.addGram(columns, gram);
      progress.accept(batch * model.points());
    }
  }
}
