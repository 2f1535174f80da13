package org.rafda.estimators.internal.ensemble;

import java.util.Optional;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Ensemble.Part;
import org.rafda.api.filter.Inflation;
import org.rafda.api.plugin.Setting;

/** σᵃ ← σᵃ + α (σᶠ − σᵃ) for each variable (Whitaker and Hamill 2012). */
public record RelaxationToPriorSpread(
    @Setting(
            help = "The share of the states' lost spread that is given back",
            defaultValue = "0.5",
            min = 0,
            max = 1)
        double relaxation,
    @Setting(
            help = "The share for weights, where they are being learned; if left out, the same",
            min = 0,
            max = 1)
        Optional<Double> weightRelaxation)
    implements Inflation {
  @Override
  public Analysis around(Ensemble ensemble, Analysis analysis) {
    Analysis states = relax(ensemble, Part.STATES, relaxation, analysis);
    return relax(ensemble, Part.WEIGHTS, weightRelaxation.orElse(relaxation), states);
  }

  private static Analysis relax(Ensemble ensemble, Part part, double alpha, Analysis analysis) {
    if (alpha == 0) {
      return analysis;
    }
    double[] before = new double[ensemble.size(part)];
    double[] after = new double[before.length];
    double[] factors = new double[before.length];
    return () -> {
      ensemble.spread(part, before);
      analysis.run();
      ensemble.spread(part, after);
      for (int i = 0; i < factors.length; i++) {
        factors[i] = after[i] > 0 ? 1 + alpha * (before[i] - after[i]) / after[i] : 1;
      }
      ensemble.scale(part, factors);
    };
  }
}
