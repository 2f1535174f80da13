package org.rafda.paper.internal.rafda;

import jakarta.inject.Inject;
import java.util.Map;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.FeatureInputs;
import org.rafda.statespace.learning.Histograms;
import org.rafda.statespace.learning.ManyColumns;
import org.rafda.statespace.learning.OtherLearner;
import org.rafda.statespace.learning.ParametricForm;
import org.rafda.statespace.learning.Ridge;
import org.rafda.statespace.wiring.DrivenWiring;

/**
 * RAFDA: random feature maps and data assimilation (Gottwald and Reich 2021). {@link Prior} draws
 * the initial ensemble, and {@link RafdaRun} is the loop of their Algorithm 2.
 */
public final class RafdaLearner implements Learner {
  private final RafdaSettings settings;
  private final FeatureMap features;
  private final ModelForm form;
  private final LearnerFactory factory;

  @Inject
  RafdaLearner(
      RafdaSettings settings, FeatureMap features, ModelForm form, LearnerFactory factory) {
    this.factory = factory;
    this.settings = settings;
    this.features = features;
    this.form = form;
  }

  @Override
  public void check(Objections objections) {
    settings.scheme().check(objections);
  }

  @Override
  public void check(Problem problem, Objections objections) {
    settings.scheme().check(problem, objections);
    settings.check(form, problem, objections);
    if (form.hasOwnState()) {
      if (settings.localisation().tapersWeights() || settings.localisation().tapersStates()) {
        objections.add(
            "localisation",
            "a model with a state of its own has no places to taper between; use none");
      }
      return;
    }
    boolean weightsAlone =
        settings.localisation().tapersWeights() && !settings.localisation().tapersStates();
    if (weightsAlone && form.wire(problem).sites() > 1) {
      objections.add(
          "localisation",
          "this localisation ties each row of weights to one variable, but the model form shares its weights between sites; use none or gaspari-cohn");
    }
  }

  @Override
  public boolean takes(ModelForm given) {
    return !given.hasOwnState()
        || ParametricForm.of(given).isPresent()
        || !given.hiddenVariables().isEmpty();
  }

  @Override
  public boolean takesUnevenRows() {
    return true;
  }

  @Override
  public Surrogate learn(Training training) {
    if (!form.hiddenVariables().isEmpty()) {
      training
          .findings()
          .note(
              "No filter finds hidden variables from nothing, so variational fits these rows, and rafda goes on from there when the model is updated.");
      return OtherLearner.of(factory, Map.of("type", "standard:variational"), training.problem())
          .learn(training);
    }
    return ParametricForm.of(form)
        .map(equations -> new StateSpaceLearning(settings, training).learn(equations, features))
        .orElseGet(() -> learnWeights(training));
  }

  RafdaModel learnWeights(Training training) {
    Wiring plain = DrivenWiring.of(form.wire(training.problem()), training.trajectories());
    ReducedFeatureBasis basis = FeatureInputs.draw(features, plain, training, settings.compress());
    if (plain.sites() > settings.members() && !settings.localisation().tapersStates()) {
      training
          .findings()
          .warn(
              "the members are fewer than the "
                  + plain.sites()
                  + " sites, which is too few for a field with many degrees of freedom; set learner.localisation to gaspari-cohn");
    }
    Wiring wiring = settings.learned(plain, basis, training);
    RafdaState state =
        training
            .checkpoints()
            .latest(RafdaState.class)
            .orElseGet(
                () ->
                    RafdaState.initial(
                        new Prior(settings, wiring, basis, training).draw(),
                        wiring.dimension(),
                        Climatology.of(training)));
    RafdaModel model = run(wiring, basis.features(), state, training);
    Histograms.report(basis, model, training);
    return model;
  }

  @Override
  public Surrogate update(Surrogate previous, Training training) {
    if (form.hasOwnState()) {
      return new StateSpaceLearning(settings, training).update(previous);
    }
    if (!(previous instanceof RafdaModel model)) {
      throw new InvalidInputException("this model holds no ensemble to go on learning with");
    }
    return run(model.wiring(), model.features(), model.resume(), training);
  }

  private RafdaModel run(Wiring wiring, Features drawn, RafdaState state, Training training) {
    new RafdaRun(
            settings, EnsembleModel.of(settings, wiring, drawn, state, training), state, training)
        .run();
    return RafdaModel.of(wiring, drawn, state);
  }

  @Override
  public Footprint footprint(Problem problem) {
    Wiring wiring = form.wire(problem);
    int size = features.size(wiring.inputs());
    long width = AugmentedEnsemble.width(settings.members());
    long perMember = (wiring.outputs() + 2L) * size + 16L * wiring.dimension();
    return new Footprint(
        Ridge.bytes(wiring, size) + Double.BYTES * width * perMember,
        ManyColumns.orPod("learner.members or features.size", problem));
  }

  @Override
  public boolean takesInputs() {
    return true;
  }
}
