package org.rafda.paper.internal.rafda;

import org.rafda.api.DivergenceException;
import org.rafda.api.model.Features;
import org.rafda.api.model.Wiring;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.surrogates.FeatureModel;

/**
 * The feature model with W = the ensemble's mean, and the ensemble itself, from which learning can
 * go on.
 */
public final class RafdaModel extends FeatureModel {
  public static final Format FORMAT = new Format("rafda-model", RafdaModel::readWithState);

  /** The same with the noise as a vector, which a reader of the other format would not find. */
  public static final Format WIDE = new Format("rafda-field-model", RafdaModel::readWithState);

  private final RafdaState state;

  private RafdaModel(FeatureModel model, RafdaState state) {
    super(model);
    this.state = state;
  }

  /** Takes over the state of a finished run. */
  static RafdaModel of(Wiring wiring, Features features, RafdaState state) {
    double[][] mean = state.draws().mean();
    if (!Dense.isFinite(mean)) {
      throw new DivergenceException(
          state.tracking().steps(),
          "the weights are no longer finite",
          "lower gamma or the inflation");
    }
    return new RafdaModel(new FeatureModel(wiring, features, mean).withDraws(state.draws()), state);
  }

  private static RafdaModel readWithState(ArrayReader in) {
    FeatureModel model = FeatureModel.read(in);
    RafdaState state =
        RafdaState.readBeside(
            model.draws().orElseThrow(() -> in.corrupt("W_draws is missing")), in);
    if (state.states().length != model.dimension() || state.noise().size() != model.variables()) {
      throw in.corrupt("the filter's states do not match the model form");
    }
    return new RafdaModel(model, state);
  }

  /** Returns a state of the caller's own, for rows that follow those learned. */
  RafdaState resume() {
    return state.continued();
  }

  @Override
  public String format() {
    return (Climatology.isWide(state.noise()) ? WIDE : FORMAT).name();
  }

  @Override
  public void write(ArrayWriter out) {
    super.write(out);
    state.writeBeside(out);
  }
}
