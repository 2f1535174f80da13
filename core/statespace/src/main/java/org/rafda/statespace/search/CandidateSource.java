package org.rafda.statespace.search;

import java.util.Optional;
import org.rafda.api.Checked;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.plugin.Kind;

/**
 * Offers one family of models to the learner {@code auto}. Declare it as a component of the kind
 * {@link Kind#CANDIDATES}, under the name of the learner that it tunes, if there is one.
 */
@FunctionalInterface
public interface CandidateSource extends Checked {
  /**
   * Makes a cheap try on the search's {@linkplain Search#validation folds}, enters what it finds,
   * and leaves costly work for {@link Search#refine}. It may throw as a learner may; the user is
   * then told, and the search goes on.
   */
  void screen(Search search);

  /** Returns when it screens. */
  default Stage stage() {
    return Stage.SCREENING;
  }

  /** Tells whether it takes series that have inputs. If not, it is never given any. */
  default boolean takesInputs() {
    return false;
  }

  /**
   * Tells whether it keeps to the {@linkplain GivenParts features and form} that the user gave. If
   * not, it competes only where none are given.
   */
  default boolean keepsGivenParts() {
    return false;
  }

  /**
   * Returns its learner of a form that {@linkplain ModelForm#hasOwnState has a state of its own}.
   * Such a model is what the user asked for, so nothing competes with it.
   */
  default Optional<Learner> learnerOf(ModelForm form, FeatureMap features) {
    return Optional.empty();
  }
}
