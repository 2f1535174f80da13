package org.rafda.statespace.validation;

import java.util.Optional;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.api.store.ArrayWriter;
import org.rafda.statespace.surrogates.Wrapper;

/**
 * A model that remembers how it was chosen, so that its bands can be calibrated on the same
 * held-out forecasts. It is saved as the model alone.
 *
 * @param model what was learned from all the rows
 * @param validation the folds on which it was chosen
 * @param candidate how its recipe did on them
 * @param leader the errors of the single model that its paths follow
 */
public record Tuned(Surrogate model, Validation validation, Candidate candidate, Errors leader)
    implements Wrapper {
  @Override
  public String format() {
    return model.format();
  }

  @Override
  public void write(ArrayWriter out) {
    model.write(out);
  }

  @Override
  public Optional<StateSpaceModel> stateSpace() {
    return model.stateSpace();
  }
}
