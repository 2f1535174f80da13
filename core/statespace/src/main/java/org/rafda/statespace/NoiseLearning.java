package org.rafda.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Covariance;
import org.rafda.api.Workers;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/**
 * Smooths a record again and again, and moves each variance of the noise and of the model error
 * towards its most likely value.
 *
 * <p>A variance is multiplied by the ratio of the squared errors that the smoother finds to those
 * that it expects, which is MacKay's fixed point. The ratio is near 1 even when the variance is far
 * off, so its power doubles for as long as it keeps its side of 1.
 */
public final class NoiseLearning {
  private static final double LARGEST_FACTOR = 10;
  private static final double HIGHEST_POWER = 8;

  /** The least variance, as a share of the entry's own. */
  private static final double FLOOR = 1e-14;

  /** The times that a change in the rows is halved, if the model is not finite at its end. */
  private static final int RETREATS = 6;

  private final Dynamics model;
  private final Smoother smoother;
  private final boolean knowsNoise;

  /** For Γ and then q, the power of each last ratio, with the sign of its logarithm. */
  private final double[] powers;

  /**
   * One pass of the smoother.
   *
   * @param record the rows that it found
   * @param sums those of its innovations, under the noise that it was given
   * @param ratios for each variance of Γ and then of q, the squared errors found over those
   *     expected
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Pass(List<Segment> record, Noise noise, InnovationSums sums, double[] ratios) {
    /** Returns −2 log likelihood of the observations. */
    public double deviance() {
      return sums.deviance();
    }
  }

  /** Learns with a model, whose parameters may change between passes. */
  public NoiseLearning(Dynamics model, boolean knowsNoise, Workers workers) {
    this.model = model;
    this.smoother = new Smoother(model, workers);
    this.knowsNoise = knowsNoise;
    powers = new double[2 * model.width()];
  }

  /** Makes one pass. */
  public Pass pass(List<Segment> record, Noise noise) {
    int width = model.width();
    InnovationSums sums = new InnovationSums(noise);
    double[] found = new double[2 * width];
    double[] expected = new double[2 * width];
    List<Segment> smoothed = new ArrayList<>();
    for (Segment segment : record) {
      Uncertainty uncertainty = new Uncertainty(segment);
      Segment next = smoother.smooth(segment, noise, sums, uncertainty);
      smoothed.add(next);
      for (int v = 0; v < width; v++) {
        found[width + v] += uncertainty.found[v];
        expected[width + v] += uncertainty.expected[v];
        for (int n = 0; v < noise.columns() && n < next.rows().length; n++) {
          double error = segment.observed().value(n, v) - next.rows()[n][v];
          if (!Double.isNaN(error)) {
            found[v] += error * error;
            expected[v] += noise.observation(v, v) - uncertainty.variances[n][v];
          }
        }
      }
    }
    Arrays.setAll(found, i -> expected[i] > 0 ? found[i] / expected[i] : 1);
    for (int v = 0; v < noise.columns() && !noise.shape().isWhite(); v++) {
      // Residuals of such noise are no sample of Γ, but the innovations still match it.
      found[v] = sums.excess(v);
    }
    return new Pass(smoothed, noise, sums, found);
  }

  /** Returns the noise for the pass after one. */
  public Noise next(Pass pass) {
    Noise noise = pass.noise;
    int width = model.width();
    double[] scales = pass.record.get(0).variances();
    double[] variances = noise.observationVariances();
    double[] errors = new double[width];
    for (int v = 0; v < width; v++) {
      if (noise.model(v) > 0) {
        errors[v] = Math.max(FLOOR * scales[v], noise.model(v) * factor(width + v, pass));
      }
      if (v < variances.length) {
        variances[v] = Math.max(FLOOR * scales[v], variances[v] * factor(v, pass));
      }
    }
    Covariance observation = knowsNoise ? noise.observation() : Covariance.diagonal(variances);
    return new Noise(observation, noise.shape(), errors).withMemoryOf(pass.sums, 1);
  }

  private double factor(int index, Pass pass) {
    double logarithm = StrictMath.log(pass.ratios[index]);
    double power =
        logarithm * powers[index] > 0 ? Math.min(HIGHEST_POWER, 2 * Math.abs(powers[index])) : 1;
    powers[index] = Math.copySign(power, logarithm);
    return Math.max(
        1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, StrictMath.exp(power * logarithm)));
  }

  /** Makes some passes with θ held. It is empty if the model is not finite at the first rows. */
  public Optional<Pass> settle(List<Segment> record, Noise noise, int passes) {
    List<Segment> about = record;
    Pass last = pass(about, noise);
    if (!Double.isFinite(last.deviance())) {
      return Optional.empty();
    }
    for (int i = 1; i < passes; i++) {
      Noise next = next(last);
      List<Segment> moved = last.record;
      Pass pass = pass(moved, next);
      for (int retreat = 0; retreat < RETREATS && !Double.isFinite(pass.deviance()); retreat++) {
        moved = halfway(about, moved);
        pass = pass(moved, next);
      }
      if (!Double.isFinite(pass.deviance())) {
        break;
      }
      about = moved;
      last = pass;
    }
    return Optional.of(new Pass(about, last.noise, last.sums, last.ratios));
  }

  private static List<Segment> halfway(List<Segment> from, List<Segment> to) {
    List<Segment> between = new ArrayList<>();
    for (int k = 0; k < from.size(); k++) {
      double[][] rows = Dense.copy(from.get(k).rows());
      Matrices.addScaled(1, to.get(k).rows(), rows);
      Arrays.stream(rows).forEach(row -> Vectors.scale(0.5, row));
      between.add(from.get(k).withRows(rows));
    }
    return between;
  }
}
