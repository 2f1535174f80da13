package org.rafda.standard.internal.surrogates;

import java.util.List;
import org.rafda.api.store.Format;

/** What this package adds to the standard plugin. */
public final class SurrogateCatalogue {
  private SurrogateCatalogue() {}

  /** Returns the readers of what it stores. */
  public static List<Format> formats() {
    return List.of(
        FeatureModel.FORMAT,
        FeatureModel.FLOW,
        EquationModel.FORMAT,
        HiddenStateModel.FORMAT,
        InputsAsColumns.FORMAT,
        PolynomialClosure.FORMAT,
        AnalogueModel.FORMAT,
        EchoStateModel.FORMAT,
        KernelModel.FORMAT,
        LinearModel.FORMAT,
        Standardised.FORMAT,
        Differenced.FORMAT,
        Reduced.FORMAT,
        Average.FORMAT,
        FilteredStart.FORMAT,
        StartFilter.FORMAT);
  }
}
