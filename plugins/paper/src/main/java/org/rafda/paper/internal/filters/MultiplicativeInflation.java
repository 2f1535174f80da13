package org.rafda.paper.internal.filters;

import jakarta.inject.Inject;
import java.util.Optional;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Ensemble.Part;
import org.rafda.api.filter.Inflation;
import org.rafda.api.plugin.Setting;

/** z ← z̄ + α (z − z̄) at each analysis (Anderson and Anderson 1999). */
public record MultiplicativeInflation(Settings settings) implements Inflation {
  /** Which ensemble is inflated. */
  public enum Stage {
    /** The forecast, before the analysis, as in the paper. */
    FORECAST,
    /** The analysis. */
    ANALYSIS
  }

  /** The factors, and when they apply. */
  public record Settings(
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
          Stage stage) {}

  @Inject
  public MultiplicativeInflation {}

  @Override
  public Analysis around(Ensemble ensemble, Analysis analysis) {
    double weightFactor = settings.weightFactor().orElse(settings.factor());
    Analysis inflate =
        () -> {
          ensemble.scale(Part.STATES, settings.factor());
          ensemble.scale(Part.WEIGHTS, weightFactor);
        };
    Analysis first = settings.stage() == Stage.FORECAST ? inflate : analysis;
    Analysis second = settings.stage() == Stage.FORECAST ? analysis : inflate;
    return () -> {
      first.run();
      second.run();
    };
  }
}
