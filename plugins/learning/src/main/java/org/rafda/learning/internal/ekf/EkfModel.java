package org.rafda.learning.internal.ekf;

import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.surrogates.FeatureModel;

/**
 * The feature model with W = the filter's mean, and the filter itself, from which learning can go
 * on.
 */
public final class EkfModel extends FeatureModel {
  public static final Format FORMAT = new Format("ekf-model", EkfModel::readWithState);

  final ReducedFeatureBasis basis;

  /** Never changed: learning goes on from a copy. */
  final EkfState state;

  /** Takes over the state of a finished run, whose weights are on the given basis. */
  EkfModel(FeatureModel model, ReducedFeatureBasis basis, EkfState state) {
    super(model);
    this.basis = basis;
    this.state = state;
  }

  private static EkfModel readWithState(ArrayReader in) {
    FeatureModel model = FeatureModel.read(in);
    ReducedFeatureBasis basis = ReducedFeatureBasis.read(in, model.features());
    EkfState state = in.part("filter", EkfState.class);
    if (state.mean.length != model.dimension() + model.wiring().outputs() * basis.size()
        || state.climate.noise().size() != model.variables()) {
      throw in.corrupt("the filter's state does not match the model form");
    }
    return new EkfModel(model, basis, state);
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    super.write(out);
    basis.write(out);
    out.part("filter", state);
  }
}
