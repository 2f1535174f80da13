package org.rafda.learning.internal.variational;

import java.util.Optional;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.learning.internal.forms.LatentForm;
import org.rafda.learning.internal.variational.VariationalRun.Fit;
import org.rafda.statespace.Noise;

/**
 * The variational learner in stages, for a caller that decides after each whether to go on. A later
 * stage starts from the weights of this one, and so needs few iterations.
 */
public final class VariationalFit {
  private final Fit<WiredModel> fit;
  private final WiredSearch search;
  private final Training training;

  VariationalFit(Fit<WiredModel> fit, WiredSearch search, Training training) {
    this.fit = fit;
    this.search = search;
    this.training = training;
  }

  /** Returns the best sparse or additive field on the columns, with no more terms than features. */
  public static Optional<VariationalFit> ofLaw(
      FeatureMap features, ModelForm form, Training training) {
    return new ObservedSearch(
            new VariationalRun(VariationalSettings.DEFAULTS, features, training), form)
        .law();
  }

  /** Returns a quadratic field with hidden variables, from a few first guesses. */
  public static Optional<VariationalFit> ofLatent(FeatureMap features, Training training) {
    ModelForm form = new LatentForm(new LatentForm.Settings(Optional.empty()));
    return new HiddenVariableSearch(
            new VariationalRun(VariationalSettings.DEFAULTS, features, training), form)
        .briefly();
  }

  /** Says what was learned, in a few words. */
  public String name() {
    return fit.model().name();
  }

  /** Returns the model, with a warning if its search did not converge. */
  public Surrogate model() {
    SearchReport.warnUnlessConverged(name(), fit.outcome(), training);
    return fit.model().surrogate(fit.outcome(), training.random());
  }

  /** Returns the noise that it found. */
  public Noise noise() {
    return fit.point().noise();
  }

  /** Tells whether the model leaves nothing but white noise unexplained. */
  public boolean isExact() {
    return fit.model().isExact(fit.outcome());
  }

  /** Returns the same kind of model fitted to other rows, unless it cannot follow them. */
  public Optional<VariationalFit> on(Training rows) {
    return search.resume(fit, rows);
  }

  /** Returns a field on the same rows with more terms, if that has more evidence. */
  public Optional<VariationalFit> enriched() {
    return Optional.of(search.enrich(fit))
        .filter(richer -> !richer.equals(fit))
        .map(richer -> new VariationalFit(richer, search, training));
  }
}
