package org.rafda.learning.internal.variational;

import java.util.Optional;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.learning.internal.variational.VariationalRun.Fit;
import org.rafda.statespace.Noise;

/**
 * The variational learner in stages, for a caller that decides after each whether to go on. A later
 * stage starts from the weights of this one, and so needs few iterations.
 */
public record VariationalFit(Fit<WiredModel> fit, Stages search) {
  /** Chooses the bases and the first guesses with which a run looks for a {@link WiredModel}. */
  interface Stages {
    VariationalRun run();

    /** Fits other rows from an earlier fit, unless its model cannot follow them. */
    Optional<VariationalFit> resume(Fit<WiredModel> earlier, Training rows);

    /** Returns a fit with more terms if that has more evidence, or else the same. */
    Fit<WiredModel> enrich(Fit<WiredModel> earlier);
  }

  /** Returns the best sparse or additive field on the columns, with no more terms than features. */
  public static Optional<VariationalFit> ofLaw(FeatureMap features, ModelForm form, Training rows) {
    ObservedSearch search =
        ObservedSearch.of(VariationalRun.of(VariationalSettings.DEFAULTS, features, rows), form);
    return search.law().map(fit -> new VariationalFit(fit, search));
  }

  /** Returns a quadratic field with hidden variables, from a few first guesses. */
  public static Optional<VariationalFit> ofLatent(FeatureMap features, Training rows) {
    HiddenVariableSearch search =
        new HiddenVariableSearch(VariationalRun.of(VariationalSettings.DEFAULTS, features, rows));
    return search.briefly().map(fit -> new VariationalFit(fit, search));
  }

  /** Says what was learned, in a few words. */
  public String name() {
    return fit.model().name();
  }

  /** Returns the model, with a warning if its search did not converge. */
  public Surrogate model() {
    search.run().report().warnUnlessConverged(name(), fit.outcome());
    return fit.model().surrogate(fit.outcome(), search.run().training().random());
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
    Fit<WiredModel> richer = search.enrich(fit);
    return richer.equals(fit) ? Optional.empty() : Optional.of(new VariationalFit(richer, search));
  }
}
