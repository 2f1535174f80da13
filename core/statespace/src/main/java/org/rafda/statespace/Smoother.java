package org.rafda.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Workers;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/**
 * The extended Kalman smoother, which is the Gauss-Newton step in the states: a filter forwards,
 * then its adjoint backwards (the modified Bryson-Frazier form, which inverts no covariance).
 *
 * <p>It remembers a bounded number of steps, and a row is informed by at least half that many after
 * it.
 */
public final class Smoother {
  private static final long MOST_BYTES = 64L << 20;
  private static final int LONGEST_MEMORY = 8192;
  private static final int SHORTEST_MEMORY = 16;

  private final Dynamics model;
  private final Workers workers;
  private final int kept;
  private final List<FilterStep> steps = new ArrayList<>();

  /** Smooths with a model, whose parameters may change between calls. */
  public Smoother(Dynamics model) {
    this(model, Workers.serial());
  }

  /** As above, with threads that may linearise the model ahead of the filter. */
  public Smoother(Dynamics model, Workers workers) {
    this.model = model;
    this.workers = workers;
    kept = model.dimension() - model.width();
  }

  /** Returns its threads. */
  public Workers workers() {
    return workers;
  }

  /** Returns the most steps that it remembers. */
  public static int memory(int width, int dimension) {
    return (int)
        Math.max(
            SHORTEST_MEMORY,
            Math.min(LONGEST_MEMORY, MOST_BYTES / FilterStep.bytes(width, dimension)));
  }

  /**
   * Returns the segment with the rows that are most likely under the linearised model; as it was,
   * if the numbers break down.
   */
  public Segment smooth(Segment segment, Noise noise, InnovationSums sums) {
    return smooth(segment, noise, sums, null);
  }

  /** As above, and fills in the uncertainty if one is given. */
  public Segment smooth(
      Segment segment, Noise noise, InnovationSums sums, @Nullable Uncertainty uncertainty) {
    ForwardPass forwards = new ForwardPass(model, segment, noise);
    int width = model.width() + noise.remembered(model);
    steps.removeIf(
        step -> step.innovation.length != noise.columns() || step.forecast.length != width);
    Backwards backwards = new Backwards(segment, forwards.filter(), uncertainty);
    forwards.run(backwards, sums, workers);
    backwards.sweep(segment.steps(model.window()));
    return Dense.isFinite(backwards.rows) ? segment.withRows(backwards.rows) : segment;
  }

  /**
   * Keeps the filter's steps, and goes back through them whenever its memory is full, with what the
   * later observations say of a state: a gradient λ and, if variances are wanted, a curvature Λ.
   */
  private final class Backwards implements ForwardPass.Follower {
    private final Segment segment;
    private final ExtendedKalmanFilter filter;
    private final @Nullable Uncertainty uncertainty;
    private final double[] firstMean;
    private final double[][] firstCovariance;
    private final double[][] rows;
    private final int memory = memory(model.width(), model.dimension());

    /** The earliest step that is remembered. */
    private int from;

    /** The entries of the filter's row, which may be more than the model's. */
    private final int width;

    private final double[] gradient;
    private final double[] newest;
    private final double[][] curvature;
    private final double[] surprise;

    /** Room for the products with Λ, named for their shapes. */
    private final double[][] wide;

    private final double[][] loss;
    private final double[][] tall;
    private final double[][] square;
    private final double[][] unwhitening;

    Backwards(Segment segment, ExtendedKalmanFilter filter, @Nullable Uncertainty uncertainty) {
      this.segment = segment;
      this.filter = filter;
      this.uncertainty = uncertainty;
      firstMean = filter.mean().clone();
      firstCovariance = Dense.copy(filter.covariance());
      rows = new double[segment.rows().length][model.width()];
      gradient = new double[firstMean.length];
      width = gradient.length - kept;
      newest = new double[width];
      wide = new double[width][gradient.length];
      loss = new double[width][gradient.length];
      tall = new double[gradient.length][width];
      square = new double[width][width];
      curvature = new double[uncertainty == null ? 0 : gradient.length][gradient.length];
      surprise = new double[filter.negativeGain()[0].length];
      unwhitening = new double[width][surprise.length];
    }

    @Override
    public FilterStep room(int step) {
      if (step == from + memory) {
        sweep(step);
        from += memory / 2;
      }
      if (step % memory == steps.size()) {
        steps.add(filter.newStep());
      }
      return steps.get(step % memory);
    }

    /** Goes back through each step, and corrects the row that it led to on the way. */
    void sweep(int to) {
      Arrays.fill(gradient, 0);
      Dense.clear(curvature);
      for (int n = to - 1, row = model.window() + n; n >= from; n--, row--) {
        FilterStep step = steps.get(n % memory);
        throughAnalysis(step);
        if (uncertainty != null) {
          curvatureThroughAnalysis(step);
          weigh(segment.observed().step(row) / segment.observed().interval(), uncertainty);
        }
        correct(row, step.forecast, step.covariance, kept);
        throughForecast(step);
      }
      for (int i = 0; from == 0 && i < firstMean.length; i += width) {
        double[] mean = Arrays.copyOfRange(firstMean, i, i + width);
        correct(i / width, mean, Arrays.copyOfRange(firstCovariance, i, i + width), i);
      }
    }

    /** With G = L⁻¹ H and A = I − Gᵀ G P, λ becomes A λ + Gᵀ L⁻¹ d. */
    private void throughAnalysis(FilterStep step) {
      Arrays.fill(newest, 0);
      Matrices.addTimes(1, step.covariance, gradient, newest);
      System.arraycopy(step.innovation, 0, surprise, 0, surprise.length);
      Matrices.addTimes(-1, step.whitening, newest, surprise);
      System.arraycopy(gradient, kept, newest, 0, width);
      Matrices.addTransposeTimes(step.whitening, surprise, newest);
      System.arraycopy(newest, 0, gradient, kept, width);
    }

    /** Λ becomes A Λ Aᵀ + Gᵀ G. */
    private void curvatureThroughAnalysis(FilterStep step) {
      Matrices.transpose(1, step.whitening, unwhitening);
      Matrices.multiply(unwhitening, step.whitening, square);
      Matrices.multiply(square, step.covariance, loss);
      for (int side = 0; side < 2; side++) {
        Matrices.multiply(loss, curvature, wide);
        for (int v = 0; v < width; v++) {
          Vectors.addScaled(-1, wide[v], curvature[kept + v]);
        }
        Matrices.transpose(curvature);
      }
      for (int v = 0; v < width; v++) {
        Matrices.addAt(1, square[v], width, curvature[kept + v], kept);
      }
    }

    /** The model error of the step just passed is estimated as q Δt λ, and λ has the variance Λ. */
    private void weigh(double length, Uncertainty sums) {
      for (int v = 0; v < sums.found.length; v++) {
        sums.found[v] += length * gradient[kept + v] * gradient[kept + v];
        sums.expected[v] += length * curvature[kept + v][kept + v];
      }
    }

    /** Goes back through the window's shift, and the Jacobian of its new row. */
    private void throughForecast(FilterStep step) {
      System.arraycopy(gradient, kept, newest, 0, width);
      System.arraycopy(gradient, 0, gradient, width, kept);
      Arrays.fill(gradient, 0, width, 0);
      Matrices.addTransposeTimes(step.jacobian, newest, gradient);
      if (uncertainty == null) {
        return;
      }
      Matrices.transpose(1, step.jacobian, tall);
      for (int side = 0; side < 2; side++) {
        for (int v = 0; v < width; v++) {
          System.arraycopy(curvature[kept + v], 0, wide[v], 0, gradient.length);
        }
        Collections.rotate(Arrays.asList(curvature), width);
        Arrays.stream(curvature, 0, width).forEach(row -> Arrays.fill(row, 0));
        Matrices.addProduct(tall, wide, curvature);
        Matrices.transpose(curvature);
      }
    }

    /**
     * Records a row: its filtered mean plus C λ, and its variances less C Λ Cᵀ, for its covariance
     * C with the state, in which it begins at the entry {@code first}.
     */
    private void correct(int row, double[] mean, double[][] covariance, int first) {
      Arrays.setAll(rows[row], v -> mean[v] + Vectors.dot(covariance[v], gradient));
      if (uncertainty != null) {
        Matrices.multiply(covariance, curvature, wide);
        for (int v = 0; v < rows[row].length; v++) {
          uncertainty.variances[row][v] =
              Math.max(0, covariance[v][first + v] - Vectors.dot(wide[v], covariance[v]));
        }
      }
    }
  }
}
