package org.rafda.paper.internal.filters;

import java.util.Optional;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Ensemble.Part;
import org.rafda.api.filter.Inflation;
import org.rafda.api.plugin.Setting;

/** z ← z̄ + α (z − z̄) at each analysis (Anderson and Anderson 1999). */
public record MultiplicativeInflation(
    @Setting(
            help = "The factor on the states' anomalies; 1 is no inflation",
            defaultValue = "1",
            min = 1)
        double factor,
    @Setting(
            help = "The factor for weights, where they are being learned; if left out, the same",
            min = 1)
        Optional<Double> weightFactor,
    @Setting(
            help = "Inflate the forecast, before the analysis, or the analysis itself",
            defaultValue = "forecast")
        Stage stage)
    implements Inflation {
  /** Which ensemble is inflated. */
  public enum Stage {
    /** The forecast, before the analysis, as in the paper. */
    FORECAST,
    /** The analysis. */
    ANALYSIS
  }

  @Override
  public Analysis around(Ensemble ensemble, Analysis analysis) {
    double onWeights = weightFactor.orElse(factor);
    Analysis inflate =
        () -> {
          ensemble.scale(Part.STATES, factor);
          ensemble.scale(Part.WEIGHTS, onWeights);
        };
    Analysis first = stage == Stage.FORECAST ? inflate : analysis;
    Analysis second = stage == Stage.FORECAST ? analysis : inflate;
    return () -> {
      first.run();
      second.run();
    };
  }
}
