package org.rafda.learning.internal.variational;

import java.util.Optional;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.learning.internal.forms.LatentForm;
import org.rafda.statespace.wiring.DrivenWiring;

/**
 * The variational learner in stages, for a caller that decides after each whether to go on. A later
 * stage starts from the weights of this one, and so needs few iterations. It is immutable.
 */
public interface VariationalFit {
  /** Returns the best sparse or additive field on the columns, with no more terms than features. */
  static Optional<VariationalFit> ofLaw(FeatureMap features, ModelForm form, Training training) {
    Wiring wiring = DrivenWiring.of(form.wire(training.problem()), training.trajectories());
    return new VariationalRun(VariationalSettings.DEFAULTS, wiring, features, training).law();
  }

  /** Returns a quadratic field with hidden variables, from a few first guesses. */
  static Optional<VariationalFit> ofLatent(FeatureMap features, Training training) {
    LatentForm form = new LatentForm(new LatentForm.Settings(Optional.empty()));
    return new LatentRun(VariationalSettings.DEFAULTS, form, features, training).briefly();
  }

  /** Says what was learned, in a few words. */
  String name();

  /** Returns the model. */
  Surrogate model();

  /** Returns the variance of each column's noise. */
  double[] noise();

  /** Tells whether the model leaves nothing but white noise unexplained. */
  boolean isExact();

  /** Returns the same kind of model fitted to other rows, unless it cannot follow them. */
  Optional<VariationalFit> on(Training rows);

  /** Returns a field on the same rows with more terms, if that has more evidence. */
  Optional<VariationalFit> enriched();
}
