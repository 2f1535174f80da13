package org.rafda.paper.internal.rafda;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.Forcing;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.features.TanhFeatures;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.FeatureInputs;
import org.rafda.statespace.surrogates.WeightDraws;
import org.rafda.statespace.wiring.SiteReadOut;

/**
 * The step that the paper's outlook proposes: Algorithm 2 with W_in and b_in in the ensemble too.
 *
 * <p>A member's inner weights are further rows under its W: the biases, and then a row for each
 * input. Their prior is drawn for standardised inputs, so that it serves data in any units.
 */
record FeatureLearning(RafdaSettings settings, Wiring wiring, Training training) {
  /** The prior standard deviation of a feature's argument, over which tanh is still near linear. */
  private static final double SPREAD = 0.5;

  /** Returns the members' mean features after a run that begins about those drawn. */
  Features learn(Features drawn) {
    if (!(drawn instanceof TanhFeatures first)) {
      throw new InvalidInputException(
          "learn-features needs features of the form tanh(W u + b), such as tanh or hit-and-run");
    }
    double[][][] outer =
        new Prior(settings, wiring, ReducedFeatureBasis.of(drawn), training).draw(1).values();
    double[][][] inner = innerPrior(first);
    double[][][] both = Arrays.copyOf(outer, outer.length + inner.length);
    System.arraycopy(inner, 0, both, outer.length, inner.length);
    Climatology climate = Climatology.of(training);
    WeightDraws draws = new WeightDraws(both, settings.members());
    EnsembleModel model = EnsembleModel.of(settings, wiring, this::step, climate.noise(), training);
    RafdaState state = RafdaState.initial(draws, wiring.dimension(), climate);
    new RafdaRun(settings, model, state, training).run();
    double[][] mean = new WeightDraws(inner, settings.members()).mean();
    return new TanhFeatures(Dense.transpose(Arrays.copyOfRange(mean, 1, mean.length)), mean[0]);
  }

  private double[][][] innerPrior(TanhFeatures first) {
    RandomGenerator random = training.random().stream("inner weights");
    InputSummary inputs = new FeatureInputs(wiring, training.trajectories()).summary();
    double deviation = SPREAD / Math.sqrt(1.0 + inputs.size());
    double[][][] inner =
        new double[1 + inputs.size()][first.size()][AugmentedEnsemble.width(settings.members())];
    for (int j = 0; j < first.size(); j++) {
      for (int m = 0; m < settings.members(); m++) {
        inner[0][j][m] = random.nextGaussian(first.bias(j), deviation);
      }
      for (int i = 0; i < inputs.size(); i++) {
        double scale = inputs.deviation(i) > 0 ? inputs.deviation(i) : 1;
        for (int m = 0; m < settings.members(); m++) {
          double change = random.nextGaussian(0, deviation / scale);
          inner[1 + i][j][m] = first.weight(j, i) + change;
          inner[0][j][m] -= change * inputs.mean(i);
        }
      }
    }
    return inner;
  }

  /** Returns the step in which each member has a W and features of its own. */
  private Propagator step(AugmentedEnsemble ensemble, double[][][] both, Forcing forcing) {
    int outputs = wiring.outputs();
    double[] feature = new double[forcing.points()];
    SiteReadOut.Weights network =
        (inputs, out) -> {
          ensemble.settle();
          for (int j = 0; j < both[0].length; j++) {
            Arrays.fill(feature, 0);
            for (int i = 0; i < inputs.length; i++) {
              addProducts(both[outputs + i][j], inputs[i], feature);
            }
            Vectors.tanh(feature);
            for (int row = 0; row < outputs; row++) {
              addProducts(both[row][j], feature, out[row]);
            }
          }
        };
    // The monomials up to the first degree are 1 and the inputs.
    double[] ones = Vectors.filled(both.length - outputs - 1, 1);
    Features affine = PolynomialFeatures.upTo(1, new double[ones.length], ones);
    FeatureBatch batch = new FeatureBatch(affine, forcing.points(), training.workers());
    return new SiteReadOut(wiring, batch, network, forcing).propagator();
  }

  private static void addProducts(double[] x, double[] y, double[] sums) {
    for (int m = 0; m < sums.length; m++) {
      sums[m] += x[m] * y[m];
    }
  }
}
