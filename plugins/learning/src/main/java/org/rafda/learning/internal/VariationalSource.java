package org.rafda.learning.internal;

import jakarta.inject.Inject;
import java.util.Optional;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.learning.internal.variational.VariationalLearner;
import org.rafda.learning.internal.variational.VariationalSettings;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.search.Stage;

/**
 * The candidates that estimate the true states as well as the weights, so that noise does not bias
 * them.
 */
public record VariationalSource(LearnerFactory factory) implements CandidateSource {
  @Inject
  public VariationalSource {}

  @Override
  public void screen(Search search) {
    FieldSearch.plan(search, factory);
  }

  @Override
  public Stage stage() {
    return Stage.LOCAL_LAWS;
  }

  @Override
  public boolean takesInputs() {
    return true;
  }

  @Override
  public boolean keepsGivenParts() {
    return true;
  }

  @Override
  public Optional<Learner> learnerOf(ModelForm form, FeatureMap features) {
    Learner learner = new VariationalLearner(VariationalSettings.DEFAULTS, features, form, factory);
    return learner.takes(form) ? Optional.of(learner) : Optional.empty();
  }
}
