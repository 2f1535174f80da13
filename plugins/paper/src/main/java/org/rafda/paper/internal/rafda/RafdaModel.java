package org.rafda.paper.internal.rafda;

import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.surrogates.WeightDraws;

/** The feature model with W = the ensemble's mean, and the ensemble, so that learning can go on. */
public final class RafdaModel extends FeatureModel {
  public static final Format FORMAT = new Format("rafda-model", RafdaModel::readWithState);

  /** The same with the noise as a vector, which a reader of the other format would not find. */
  public static final Format WIDE = new Format("rafda-field-model", RafdaModel::readWithState);

  final RafdaState state;

  RafdaModel(FeatureModel model, RafdaState state) {
    super(model);
    this.state = state;
  }

  private static RafdaModel readWithState(ArrayReader in) {
    FeatureModel model = FeatureModel.read(in);
    WeightDraws draws = model.draws().orElseThrow(() -> in.corrupt("W_draws is missing"));
    RafdaState state = RafdaState.readBeside(draws, in);
    if (state.states.length != model.dimension()
        || state.background.noise().size() != model.variables()) {
      throw in.corrupt("the filter's states do not match the model form");
    }
    return new RafdaModel(model, state);
  }

  @Override
  public String format() {
    return (Climatology.isWide(state.background.noise()) ? WIDE : FORMAT).name();
  }

  @Override
  public void write(ArrayWriter out) {
    super.write(out);
    state.writeBeside(out);
  }
}
