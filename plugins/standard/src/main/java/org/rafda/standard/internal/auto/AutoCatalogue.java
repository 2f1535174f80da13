package org.rafda.standard.internal.auto;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.store.Format;
import org.rafda.standard.internal.baselines.AnalogueModel;
import org.rafda.standard.internal.baselines.Analogues;
import org.rafda.standard.internal.baselines.Autoregression;
import org.rafda.standard.internal.baselines.Mean;
import org.rafda.standard.internal.baselines.Persistence;
import org.rafda.standard.internal.forecasting.CalibratedForecaster;
import org.rafda.standard.internal.forecasting.HeldOutCalibration;
import org.rafda.standard.internal.surrogates.Average;
import org.rafda.standard.internal.surrogates.Differenced;
import org.rafda.standard.internal.surrogates.FilteredStart;
import org.rafda.standard.internal.surrogates.LinearModel;
import org.rafda.standard.internal.surrogates.Standardised;
import org.rafda.standard.internal.surrogates.StartFilter;

/** What this package, and those that it builds on, add to the standard plugin. */
public final class AutoCatalogue {
  private AutoCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of(
        Component.of(
                Kind.LEARNER,
                "auto",
                "Chooses its own settings by held-out forecasts, and keeps a baseline if that wins",
                Auto.class)
            .withSettings(Auto.Settings.class)
            .asDefault(),
        Component.of(
            Kind.LEARNER, "persistence", "Baseline: repeats the last row", Persistence.class),
        Component.of(Kind.LEARNER, "mean", "Baseline: the mean of the training rows", Mean.class),
        Component.of(
                Kind.LEARNER,
                "autoregression",
                "Baseline: a linear regression on the last rows",
                Autoregression.class)
            .withSettings(Autoregression.Settings.class),
        Component.of(
                Kind.LEARNER,
                "analogues",
                "Baseline: what followed the most similar past windows",
                Analogues.class)
            .withSettings(Analogues.Settings.class),
        Component.of(
                Kind.CALIBRATION,
                "held-out",
                "Chooses the start and measures the bands on held-out training rows",
                HeldOutCalibration.class)
            .withSettings(HeldOutCalibration.Settings.class)
            .asDefault());
  }

  /** Returns the readers of what they store. */
  public static List<Format> formats() {
    return List.of(
        LinearModel.FORMAT,
        AnalogueModel.FORMAT,
        Standardised.FORMAT,
        Differenced.FORMAT,
        Average.FORMAT,
        FilteredStart.FORMAT,
        StartFilter.FORMAT,
        CalibratedForecaster.FORMAT);
  }
}
