package org.rafda.statespace.learning;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.model.Training;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.FeatureSubset;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.series.Bins;
import org.rafda.statespace.surrogates.FeatureModel;

/** The paper's histograms of a feature's values and of the learned weights. */
public final class Histograms {
  private static final int BINS = 40;
  private static final int SAMPLE = 4096;

  private Histograms() {}

  /**
   * Reports the first feature's values and, if the model has all the features drawn, its weights.
   * The weights of a compressed model each stand for many, and cannot be compared with the paper's.
   */
  public static void report(ReducedFeatureBasis basis, FeatureModel model, Training training) {
    if (!training.findings().wanted()) {
      return;
    }
    double[][] inputs = new FeatureInputs(model.wiring(), training.trajectories()).sample(SAMPLE);
    double[][] first =
        FeatureBatch.valuesAt(FeatureSubset.of(basis.drawn(), new int[] {0}), inputs);
    add(training, Axes.of("Values of the first feature", "value", "density"), first[0]);
    if (model.features().size() == basis.drawn().size()) {
      double[] weights = MathArrays.concatenate(model.weights());
      add(training, Axes.of("Learned weights", "weight", "density"), weights);
    }
  }

  private static void add(Training training, Axes axes, double[] values) {
    Bins bins = Bins.around(Arrays.stream(values).summaryStatistics(), 0, BINS);
    if (bins.width() > 0) {
      training.findings().add(Curve.of(axes, "", bins.centres(), bins.density(values)));
    }
  }
}
