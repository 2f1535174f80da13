package org.rafda.paper.internal.rafda;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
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
import org.rafda.statespace.wiring.WiredPropagator;

/**
 * The step that the paper's outlook proposes: Algorithm 2 with W_in and b_in in the ensemble too.
 *
 * <p>A member's inner weights are further rows under its W: the biases, and then a row for each
 * input. They act on standardised inputs, so that one prior serves data in any units.
 */
final class FeatureLearning {
  /** The prior standard deviation of a feature's argument, over which tanh is still near linear. */
  private static final double SPREAD = 0.5;

  private final RafdaSettings settings;
  private final Wiring wiring;
  private final Training training;
  private final double[] centres;
  private final double[] scales;

  FeatureLearning(RafdaSettings settings, Wiring wiring, Training training) {
    this.settings = settings;
    this.wiring = wiring;
    this.training = training;
    InputSummary inputs = new FeatureInputs(wiring, training.trajectories()).summary();
    centres = IntStream.range(0, inputs.size()).mapToDouble(inputs::mean).toArray();
    scales = IntStream.range(0, inputs.size()).mapToDouble(inputs::deviation).toArray();
    Arrays.setAll(scales, i -> scales[i] > 0 ? scales[i] : 1);
  }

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
    return inDataUnits(new WeightDraws(inner, settings.members()).mean());
  }

  private double[][][] innerPrior(TanhFeatures first) {
    RandomGenerator random = training.random().stream("inner weights");
    double deviation = SPREAD / Math.sqrt(1.0 + centres.length);
    double[][][] inner =
        new double[1 + centres.length][first.size()][AugmentedEnsemble.width(settings.members())];
    for (int j = 0; j < first.size(); j++) {
      double[] mean = new double[inner.length];
      mean[0] = first.bias(j);
      for (int i = 0; i < centres.length; i++) {
        mean[0] += first.weight(j, i) * centres[i];
        mean[1 + i] = first.weight(j, i) * scales[i];
      }
      for (int row = 0; row < inner.length; row++) {
        for (int m = 0; m < settings.members(); m++) {
          inner[row][j][m] = random.nextGaussian(mean[row], deviation);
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
    // The monomials up to the first degree are 1 and the standardised inputs.
    Features standardised = PolynomialFeatures.upTo(1, centres, scales);
    FeatureBatch batch = new FeatureBatch(standardised, forcing.points(), training.workers());
    return WiredPropagator.of(wiring, new SiteReadOut(wiring, batch, network, forcing), forcing);
  }

  private static void addProducts(double[] x, double[] y, double[] sums) {
    for (int m = 0; m < sums.length; m++) {
      sums[m] += x[m] * y[m];
    }
  }

  private Features inDataUnits(double[][] inner) {
    double[] biases = inner[0];
    double[][] weights = Dense.transpose(Arrays.copyOfRange(inner, 1, inner.length));
    for (int j = 0; j < biases.length; j++) {
      for (int i = 0; i < centres.length; i++) {
        weights[j][i] /= scales[i];
        biases[j] -= weights[j][i] * centres[i];
      }
    }
    return new TanhFeatures(weights, biases);
  }
}
