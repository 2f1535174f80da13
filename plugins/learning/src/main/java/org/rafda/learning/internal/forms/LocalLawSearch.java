package org.rafda.learning.internal.forms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Covariance;
import org.rafda.api.DivergenceException;
import org.rafda.api.Series;
import org.rafda.api.model.Features;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.ExtendedKalmanFilter;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.WiredDynamics;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.wiring.FieldWiring;

/**
 * Estimates a ring's unseen sites, by finding a quadratic law that all its sites obey. An extended
 * Kalman filter learns the law with the states. It often settles on a wrong one, which the
 * likelihood shows up clearly, so it is started from many random laws.
 *
 * <p>The law's sizes are in units of the columns' typical change in one step.
 */
final class LocalLawSearch {
  static final int RADIUS = 2;

  /** On Lorenz-96, about one start in three finds the law. */
  private static final int STARTS = 16;

  private static final int SCREENED_ROWS = 400;

  /** The standard deviation of a first weight, and that which each pass allows it. */
  private static final double SCATTER = 0.08;

  private static final double PRIOR = 0.16;

  /** A first law relaxes to the mean at this rate, so that the unseen sites stay in range. */
  private static final double DAMPING = 0.3;

  /** The variances of the model's error in the passes of each start, and then of the best one. */
  private static final double[] SCREENING = {1, 0.5, 0.3};

  private static final double[] REFINING = {0.1, 0.03, 0.01, 3e-3, 1e-3, 1e-4};

  /** The rows in which the filter finds the states, with the first model error and a fixed law. */
  private static final int SETTLING = 50;

  private final RingWiring ring;
  private final Training training;
  private final Covariance noise;
  private final double mean;
  private final double deviation;
  private final double change;
  private final Features features;
  private final Dynamics step;

  record Estimate(List<Segment> record, Noise noise) {}

  /** Where a pass ended, with the model error that it allowed and its −2 log likelihood. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pass(double[] weights, double error, double deviance, List<Segment> record) {}

  LocalLawSearch(RingWiring ring, Training training) {
    this.ring = ring;
    this.training = training;
    noise = Climatology.given(training.problem()).orElseGet(() -> Climatology.of(training).noise());
    Columns columns = Columns.of(training.trajectories());
    mean = StatUtils.mean(columns.means());
    deviation = StatUtils.mean(columns.scales());
    Rows.Change differences = (v, x) -> Vectors.of(x.length - 1, n -> x[n + 1] - x[n]);
    Stream<Series> moving = training.trajectories().stream().filter(series -> series.rows() > 1);
    List<Series> changes = moving.map(series -> Rows.rewrite(series, differences)).toList();
    change = StatUtils.mean(Columns.of(changes).scales());
    double[] means = Vectors.filled(ring.inputs(), mean);
    features = PolynomialFeatures.upTo(2, means, Vectors.filled(ring.inputs(), deviation));
    step = WiredDynamics.of(new FieldWiring(ring, 1), ReducedFeatureBasis.of(features), 1);
  }

  /** Returns the states of the whole ring, and the noise under which they were found. */
  Estimate run() {
    List<Series> screened = Rows.between(training.trajectories(), 0, SCREENED_ROWS);
    RandomGenerator random = training.random().stream("unseen sites");
    Pass best =
        Stream.generate(() -> screen(firstLaw(random), screened))
            .limit(STARTS)
            .min(Comparator.comparingDouble(Pass::deviance))
            .orElseThrow();
    best = pass(best.weights, best.error, training.trajectories());
    for (double error : REFINING) {
      Pass next = pass(best.weights, error, training.trajectories());
      if (!(next.deviance < best.deviance)) {
        break;
      }
      best = next;
    }
    // The right law needs ever less model error, and a wrong one does not.
    if (best.error > REFINING[1]) {
      throw new DivergenceException(
          STARTS,
          "the sites between the columns are never seen, and no quadratic law that they could share with those was found",
          "observe more sites or more often, or type the equations with sites");
    }

    Noise found = withError(best.error);
    step.setParameters(best.weights);
    Smoother smoother = new Smoother(step);
    InnovationSums sums = new InnovationSums(found);
    return new Estimate(
        best.record.stream().map(it -> smoother.smooth(it, found, sums)).toList(), found);
  }

  private double[] firstLaw(RandomGenerator random) {
    double[] weights = Vectors.of(features.size(), i -> SCATTER * change * random.nextGaussian());
    // The constant comes first, and then each input by itself.
    weights[1 + RADIUS] -= DAMPING * change;
    return weights;
  }

  private Pass screen(double[] weights, List<Series> rows) {
    Pass pass = new Pass(weights, 0, 0, List.of());
    for (double error : SCREENING) {
      training.progress().accept(0);
      pass = pass(pass.weights, error, rows);
    }
    return pass;
  }

  private Pass pass(double[] weights, double error, List<Series> rows) {
    int sites = ring.variables();
    double[] z = Arrays.copyOf(weights, weights.length + sites);
    double[][] p = new double[z.length][z.length];
    ExtendedKalmanFilter settling = new ExtendedKalmanFilter(step, withError(SCREENING[0]), z, p);
    ExtendedKalmanFilter filter = new ExtendedKalmanFilter(step, withError(error), z, p);
    FilterStep found = filter.newStep();
    InnovationSums sums = new InnovationSums(withError(error));
    List<Segment> record = new ArrayList<>();
    for (Series series : rows) {
      filter.start(series, Vectors.filled(sites, mean), entry -> deviation * deviation);
      double[][] states = new double[series.rows()][];
      states[0] = Arrays.copyOfRange(z, weights.length, z.length);
      for (int row = 1; row < series.rows(); row++) {
        int settled = Math.min(SETTLING, series.rows() / 2);
        for (int i = 0; i < weights.length && row == settled && record.isEmpty(); i++) {
          p[i][i] = PRIOR * PRIOR * change * change;
        }
        (row < settled ? settling : filter).advance(series, row, found);
        if (row >= settled) {
          sums.add(found);
        }
        states[row] = Arrays.copyOfRange(z, weights.length, z.length);
      }
      record.add(new Segment(series, states, Vectors.filled(sites, deviation * deviation)));
    }
    double deviance = Double.isNaN(sums.deviance()) ? Double.POSITIVE_INFINITY : sums.deviance();
    return new Pass(Arrays.copyOf(z, weights.length), error, deviance, record);
  }

  private Noise withError(double error) {
    return new Noise(noise, Vectors.filled(ring.variables(), error * change * change));
  }
}
