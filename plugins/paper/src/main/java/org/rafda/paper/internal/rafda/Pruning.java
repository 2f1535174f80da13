package org.rafda.paper.internal.rafda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.surrogates.WeightDraws;

/**
 * Backward elimination in the ensemble. The weight that lies fewest standard deviations from zero
 * is taken to be zero, and the rest are analysed with that exact observation, until all that are
 * left stand clear of zero. A law with few terms then has fewer errors.
 */
final class Pruning {
  private Pruning() {}

  /** Changes the members in place. There must be more of them than weights. */
  static void prune(WeightDraws draws, double deviations) {
    int members = draws.count();
    List<double[]> left =
        new ArrayList<>(Arrays.stream(draws.values()).flatMap(Arrays::stream).toList());
    left.removeIf(w -> Vectors.variance(w, members) == 0); // Those pruned before an update.
    while (!left.isEmpty()) {
      double[] weakest = Collections.min(left, Comparator.comparingDouble(w -> score(w, members)));
      if (score(weakest, members) >= deviations) {
        return;
      }
      left.remove(weakest);
      double[] anomalies = Arrays.copyOf(weakest, members);
      Vectors.centre(anomalies);
      for (double[] w : left) {
        double gain = Vectors.dot(anomalies, w) / Vectors.dot(anomalies, anomalies);
        Vectors.addScaled(-gain, weakest, w);
      }
      Arrays.fill(weakest, 0);
    }
  }

  private static double score(double[] weight, int members) {
    return Math.abs(Vectors.mean(weight, members)) / Math.sqrt(Vectors.variance(weight, members));
  }
}
