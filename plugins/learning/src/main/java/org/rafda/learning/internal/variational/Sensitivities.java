package org.rafda.learning.internal.variational;

import java.util.function.DoubleConsumer;
import org.rafda.api.Workers;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.statespace.ExtendedKalmanFilter;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.ForwardPass;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.Segment;

/**
 * The Gauss-Newton equations in the weights, with the states eliminated. Beside a Kalman filter on
 * one segment it carries the derivative of the filter's mean in the weights. Each step then gives a
 * few rows of the whitened design matrix, which are added to the normal equations and forgotten.
 */
final class Sensitivities implements ForwardPass.Follower {
  private final ExtendedKalmanFilter filter;
  private final FilterStep found;
  private final int points;
  private final double[][] gram;
  private final Runnable atEachBatch;

  /**
   * Two batches of the design matrix, with the innovations as a last column. One is filled while
   * the other is added to the normal equations.
   */
  private final double[][][] batches;

  private final double[][] transposed;
  private final double[][] slopes;
  private final double[][] newest;
  private final double[][] design;

  private Sensitivities(
      ExtendedKalmanFilter filter, int points, double[][] gram, Runnable atEachBatch) {
    this.filter = filter;
    this.points = points;
    this.gram = gram;
    this.atEachBatch = atEachBatch;
    found = filter.newStep();
    int width = Matrices.padded(gram.length);
    design = new double[found.innovation.length][];
    batches = new double[2][points * design.length][width];
    transposed = new double[gram.length][points * design.length];
    slopes = new double[filter.mean().length][width];
    newest = new double[found.forecast.length][width];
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
    double[][] gram = new double[point.weights().length + 1][point.weights().length + 1];
    double values = (double) point.rows().length * point.noise().columns();
    for (Segment segment : point.record()) {
      ForwardPass pass = new ForwardPass(model, segment, point.noise());
      int points = Math.min(model.points(), segment.steps(model.window()));
      Runnable report = () -> progress.accept(sums.count() / values);
      pass.run(new Sensitivities(pass.filter(), points, gram, report), sums, workers);
    }
    return Quadratic.ofGram(gram, point.weights());
  }

  @Override
  public FilterStep room(int step) {
    if (step % points == 0) {
      atEachBatch.run();
    }
    System.arraycopy(
        batches[step / points % 2], step % points * design.length, design, 0, design.length);
    return found;
  }

  /** The slopes S gain the row J S + ∂M/∂θ, whose whitened part is the design, and lose K of it. */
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
      design[v][gram.length - 1] = found.innovation[v];
    }
  }

  /** Leaves zeros, which a last, shorter batch then ends with. */
  @Override
  public void finish(int batch) {
    Dense.transpose(batches[batch % 2], transposed);
    Dense.clear(batches[batch % 2]);
    Dense.addGram(transposed, gram);
  }
}
