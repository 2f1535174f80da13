package org.rafda.statespace.internal;

import java.util.List;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;
import org.rafda.statespace.features.FeatureSubset;
import org.rafda.statespace.features.JoinedFeatures;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.TanhFeatures;
import org.rafda.statespace.features.TermFeatures;
import org.rafda.statespace.start.FilteredStart;
import org.rafda.statespace.start.StartFilter;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.surrogates.Average;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.surrogates.HiddenStateModel;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.surrogates.Logarithm;
import org.rafda.statespace.wiring.DrivenWiring;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.WindowWiring;

/** The readers of what the shared classes store. It adds no component. */
public final class StateSpacePlugin implements Plugin {
  @Override
  public String name() {
    return "standard";
  }

  @Override
  public List<Format> formats() {
    return List.of(
        FeatureSubset.FORMAT,
        TermFeatures.FORMAT,
        TanhFeatures.FORMAT,
        PolynomialFeatures.FORMAT,
        JoinedFeatures.FORMAT,
        WindowWiring.FORMAT,
        FieldWiring.FORMAT,
        DrivenWiring.FORMAT,
        FeatureModel.FORMAT,
        FeatureModel.FLOW,
        HiddenStateModel.FORMAT,
        LinearModel.FORMAT,
        AffineTransform.STANDARDISED,
        AffineTransform.DIFFERENCED,
        Logarithm.FORMAT,
        Average.FORMAT,
        FilteredStart.FORMAT,
        StartFilter.FORMAT);
  }
}
