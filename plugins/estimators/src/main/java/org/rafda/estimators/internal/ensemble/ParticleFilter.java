package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.Problem;
import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.CyclingEstimator;
import org.rafda.estimators.internal.cycle.Estimates;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.ModelStep;
import org.rafda.estimators.internal.cycle.Observations;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;
import org.rafda.estimators.internal.cycle.Weights;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * The bootstrap particle filter (Gordon, Salmond and Smith 1993), regularised as in Musso, Oudjane
 * and Le Gland (2001). Resampling is systematic, and only members that it draws more than once get
 * the jitter.
 */
public record ParticleFilter(
    @Setting(help = "The number of particles", defaultValue = "1000", min = 2, max = 1e7)
        int members,
    @Setting(
            help = "The noise added after resampling, as a multiple of the usual kernel width",
            defaultValue = "1",
            min = 0)
        double jitter,
    @Setting(
            help = "Resample when the effective size falls to this share of the members",
            defaultValue = "0.3",
            min = 0,
            max = 1)
        double resampleBelow,
    @Setting.Inline RunSettings runSettings)
    implements CyclingEstimator {
  /** The most members of an ensemble that is kept for forecasts. */
  private static final int MOST_KEPT = 200;

  /** The variance of weights below which one particle has them all, and they show no spread. */
  private static final double COLLAPSED = 1e-10;

  @Override
  public String remedy() {
    return "raise the assimilation's members or jitter";
  }

  @Override
  public double statesHeld(Problem problem) {
    return 10.0 * members + kept() * MOST_KEPT;
  }

  @Override
  public void cycle(Run run, Estimates estimates) {
    double[][] states = run.firstMembers(members);
    double[] logWeights = new double[members];
    double[][] scratch = Dense.copy(states);
    ModelStep forecast = ModelStep.noisy(run, members, false, run.random().stream("model noise"));
    Observations observations = new Observations(run);
    RandomGenerator random = run.random().stream("filter");
    int kept = Math.min(members, MOST_KEPT);
    RandomGenerator keeping = run.random().stream("kept");
    // Scott's rule for a Gaussian kernel.
    double width = jitter * Math.pow(members, -1.0 / (run.estimated().length + 4));

    for (int cycle = 0; cycle <= run.last(); cycle++) {
      if (cycle > 0) {
        forecast.advance(states, cycle);
        discardBlownUp(states, logWeights);
        observations.read(cycle);
        observations.addLogLikelihoods(states, logWeights);
      }
      double[] w = Weights.fromLogarithms(logWeights);
      Gaussian analysis = moments(states, w, scratch);
      estimates.add(
          cycle,
          analysis,
          () -> select(states, resample(w, kept, keeping), new double[states.length][kept]));
      double effective = 1 / Vectors.dot(w, w);
      estimates.memory().trace("The effective number of particles", effective);
      if (effective <= resampleBelow * members) {
        Gaussian spread = 1 - 1 / effective > COLLAPSED ? analysis : Gaussian.of(states);
        int[] drawn = resample(w, members, random);
        double[][] kernel = spread.squared().scaled(width).root();
        Matrices.copy(select(states, drawn, scratch), states);
        Dense.addProduct(kernel, jitter(drawn, scratch, random), states);
        run.model().surrogate().refreshBookkeeping(states);
        Arrays.fill(logWeights, 0);
      }
    }
  }

  /** Gives a member that is not finite no weight, and a state that spoils no sum. */
  private static void discardBlownUp(double[][] states, double[] logWeights) {
    for (double[] x : states) {
      boolean suspect = !Double.isFinite(Vectors.dot(x, x));
      for (int m = 0; suspect && m < x.length; m++) {
        if (!Double.isFinite(x[m] * x[m])) {
          x[m] = 0;
          logWeights[m] = Double.NEGATIVE_INFINITY;
        }
      }
    }
  }

  /** Returns the weighted mean, and the weighted covariance divided by 1 − Σ w², in a root. */
  private static Gaussian moments(double[][] states, double[] w, double[][] root) {
    double unbiased = 1 / Math.max(COLLAPSED, 1 - Vectors.dot(w, w));
    double[] factors = new double[w.length];
    for (int m = 0; m < w.length; m++) {
      factors[m] = Math.sqrt(unbiased * w[m]);
    }
    double[] mean = new double[states.length];

    for (int i = 0; i < states.length; i++) {
      double[] x = states[i];
      double[] anomalies = root[i];
      double centre = Vectors.dot(w, x);
      for (int m = 0; m < w.length; m++) {
        anomalies[m] = factors[m] * (x[m] - centre);
      }
      mean[i] = centre;
    }
    return new Gaussian(mean, root);
  }

  /** Returns, in order, the members under evenly spaced points on the running sum of weights. */
  private static int[] resample(double[] w, int count, RandomGenerator random) {
    int[] drawn = new int[count];
    double offset = 1 - random.nextDouble();
    double sum = w[0];
    for (int i = 0, m = 0; i < count; i++) {
      while (sum * count < i + offset && m < w.length - 1) {
        sum += w[++m];
      }
      drawn[i] = m;
    }
    return drawn;
  }

  private static double[][] select(double[][] states, int[] drawn, double[][] selected) {
    for (int i = 0; i < states.length; i++) {
      for (int m = 0; m < drawn.length; m++) {
        selected[i][m] = states[i][drawn[m]];
      }
    }
    return selected;
  }

  /** Writes normal deviates for the members that were drawn more than once, and 0 for the rest. */
  private static double[][] jitter(int[] drawn, double[][] deviates, RandomGenerator random) {
    for (int m = 0; m < drawn.length; m++) {
      boolean copy =
          (m > 0 && drawn[m - 1] == drawn[m]) || (m + 1 < drawn.length && drawn[m + 1] == drawn[m]);
      for (double[] entry : deviates) {
        entry[m] = copy ? random.nextGaussian() : 0;
      }
    }
    return deviates;
  }
}
