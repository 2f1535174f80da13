package org.rafda.learning.internal.variational;

import jakarta.inject.Inject;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.learning.internal.variational.VariationalSettings.Target;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.learning.ManyColumns;
import org.rafda.statespace.learning.OtherLearner;
import org.rafda.statespace.learning.ParametricForm;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.learning.StateEstimatingLearner;
import org.rafda.statespace.learning.VectorFields;
import org.rafda.statespace.wiring.WindowWiring;

/**
 * Weak-constraint 4D-Var over the true states and the weights together, with priors by automatic
 * relevance determination. A filter meets each observation once, with the poor model that it has so
 * far; this returns to each with the best.
 */
public record VariationalLearner(
    VariationalSettings settings, FeatureMap features, ModelForm form, LearnerFactory factory)
    implements StateEstimatingLearner {
  /** The square matrices in the weights that two iterates, the penalty and a solution hold. */
  private static final int NORMAL_MATRICES = 9;

  /** The batches of a sample's features that are held at once. */
  private static final int SAMPLE_BATCHES = 4;

  /** The copies of the record: the first, the best and a trial's, for the map and the field. */
  private static final int RECORDS = 4;

  @Inject
  public VariationalLearner {}

  @Override
  public void check(Problem problem, Objections objections) {
    ManyColumns.checkCubic("variational", problem, objections);
    if (!settings.wishes(problem, objections).isEmpty()
        && (!seesTheRow(form, problem)
            || settings.target() == Target.MAP
            || settings.gamma().isPresent())) {
      objections.add(
          settings.terms().isPresent() ? "terms" : settings.keep().isPresent() ? "keep" : "forbid",
          "are for a sparse vector field, which needs the direct or skip form, no gamma, and a target other than map");
    }
    Target target = settings.target();
    VectorFields.check(form, problem, target == Target.MAP, target == Target.FIELD, objections);
  }

  /** Tells whether the features see one row of the columns, and nothing else. */
  static boolean seesTheRow(ModelForm form, Problem problem) {
    boolean[] fits = {!form.hasOwnState()};
    form.check(problem, (key, reason) -> fits[0] = false);
    return fits[0] && form.wire(problem) instanceof WindowWiring wiring && wiring.window() == 1;
  }

  @Override
  public Surrogate learn(Training training) {
    VariationalRun run = VariationalRun.of(settings, features, training);
    if (form instanceof ParametricForm equations) {
      return equations.fit(training, guessed -> TypedModel.learn(guessed, run));
    }
    if (!form.hiddenVariables().isEmpty()) {
      return new HiddenVariableSearch(run).learn(form.hiddenVariables());
    }
    Objections refusal =
        (key, reason) -> {
          throw new InvalidInputException(key + ": " + reason);
        };
    return ObservedSearch.of(run, form).learn(settings.wishes(training.problem(), refusal));
  }

  @Override
  public Surrogate update(Surrogate previous, Training training) {
    return form.hasOwnState()
        ? OtherLearner.updateByEnsemble(factory, previous, training)
        : StateEstimatingLearner.super.update(previous, training);
  }

  @Override
  public Footprint footprint(Problem problem) {
    Wiring wiring = form.wire(problem);
    int size = features.size(wiring.inputs());
    double weights = (double) size * wiring.outputs();
    double doubles =
        NORMAL_MATRICES * weights * weights
            + (double) SAMPLE_BATCHES * size * Sample.steps(wiring, size) * wiring.sites()
            + RECORDS * problem.rows() * (wiring.variables() + 3.0);
    long smoother =
        Math.min(problem.rows(), Smoother.memory(wiring.variables(), wiring.dimension()))
            * FilterStep.bytes(wiring.variables(), wiring.dimension());
    return new Footprint(
        (long) (Double.BYTES * doubles + smoother), ManyColumns.orPod("features.size", problem));
  }
}
