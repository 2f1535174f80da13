package org.rafda.paper.internal.rafda;

import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.SharedWork;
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
import org.rafda.statespace.learning.StateEstimatingLearner;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.wiring.DrivenWiring;

/**
 * RAFDA: random feature maps and data assimilation (Gottwald and Reich 2021). {@link Prior} draws
 * the initial ensemble, and {@link RafdaRun} is the loop of their Algorithm 2.
 *
 * @param likelihood is told the log-likelihood of each run's innovations
 */
public record RafdaLearner(
    RafdaSettings settings,
    FeatureMap features,
    ModelForm form,
    LearnerFactory factory,
    DoubleConsumer likelihood)
    implements StateEstimatingLearner {
  /** The least share of the default γ to try. Below it, the prior is not what overflows. */
  private static final double NARROWEST = 1e-4;

  @Inject
  RafdaLearner(
      RafdaSettings settings, FeatureMap features, ModelForm form, LearnerFactory factory) {
    this(settings, features, form, factory, logLikelihood -> {});
  }

  @Override
  public void check(Objections objections) {
    settings.scheme().check(objections);
    if (settings.sharesCovariance()
        && (settings.adapts() || settings.learnsFeatures() || settings.pruningThreshold() > 0)) {
      objections.add(
          "shared-covariance",
          "it takes the weights out of the ensemble, where adapt, learn-features and prune need them; leave out one or the other");
    }
  }

  @Override
  public void check(Problem problem, Objections objections) {
    settings.scheme().check(problem, objections);
    settings.check(form, problem, objections);
    boolean tapersStates = settings.localisation().tapersStates();
    boolean tapersWeights = settings.localisation().tapersWeights();
    boolean prunes = settings.pruningThreshold() > 0;
    if (form.hasOwnState()) {
      if (tapersWeights || tapersStates) {
        objections.add(
            "localisation",
            "a model with a state of its own has no places to taper between; use none");
      }
      if (settings.learnsFeatures() || settings.sharesCovariance() || prunes) {
        objections.add(
            "",
            "learn-features, shared-covariance and prune need a model that is W times features, and this one has a state of its own");
      }
      return;
    }
    if (settings.learnsFeatures() && tapersWeights && form.wire(problem).sites() == 1) {
      objections.add(
          "localisation",
          "learned features serve every variable, so they have no place to taper from; use none");
    }
    if (prunes && !settings.adapts() && weights(problem) >= settings.members()) {
      objections.add(
          "prune",
          "it needs more members than the %d weights; raise members, or use fewer features"
              .formatted(weights(problem)));
    }
    if (tapersWeights && !tapersStates && form.wire(problem).sites() > 1) {
      objections.add(
          "localisation",
          "this localisation ties each row of weights to one variable, but the model form shares its weights between sites; use none or gaspari-cohn");
    }
  }

  @Override
  public Surrogate learn(Training training) {
    if (!form.hiddenVariables().isEmpty()) {
      String note =
          "No filter finds hidden variables from nothing, so variational fits these rows, and rafda goes on from there when the model is updated.";
      training.findings().note(note);
      return OtherLearner.of(factory, Map.of("type", "standard:variational"), training.problem())
          .learn(training);
    }
    if (settings.adapts()) {
      return new Adaptation(factory, training, Learner::learn).learn();
    }
    return form instanceof ParametricForm typed
        ? new StateSpaceLearning(settings, training, likelihood).learn(typed, features)
        : learnWeights(training);
  }

  private Surrogate learnWeights(Training training) {
    Wiring plain = DrivenWiring.of(form.wire(training.problem()), training.trajectories());
    ReducedFeatureBasis basis = FeatureInputs.draw(features, plain, training, settings.compress());
    if (plain.sites() > settings.members() && !settings.localisation().tapersStates()) {
      String few =
          "the members are fewer than the %d sites, which is too few for a field with many degrees of freedom; set learner.localisation to gaspari-cohn";
      training.findings().warn(few.formatted(plain.sites()));
    }
    Wiring wiring = settings.learned(plain, basis, training);
    if (settings.sharesCovariance()) {
      return new SharedCovariance(settings, wiring, basis, training).learn();
    }
    if (!settings.learnsFeatures()) {
      return fromPrior(wiring, basis, training);
    }
    // A member's W suits only its own features, so W is learned afresh for their mean.
    Features learned = new FeatureLearning(settings, wiring, training.quiet()).learn(basis.drawn());
    return fromPrior(
        wiring, ReducedFeatureBasis.of(learned), training.withShared(SharedWork.none()));
  }

  /** Runs the filter from its prior. A default one that overflows at once is narrowed. */
  private RafdaModel fromPrior(Wiring wiring, ReducedFeatureBasis basis, Training training) {
    Prior prior = new Prior(settings, wiring, basis, training);
    Climatology climate = Climatology.of(training);
    Optional<RafdaState> saved = training.checkpoints().latest(RafdaState.class);
    for (double share = 1; ; share /= 10) {
      RafdaState state =
          saved.isPresent()
              ? saved.get()
              : RafdaState.initial(prior.draw(share), wiring.dimension(), climate);
      try {
        RafdaModel model = run(wiring, basis.features(), state, training);
        Histograms.report(basis, model, training);
        if (share < 1) {
          String note = "The default prior overflowed at once, so gamma was narrowed %d times.";
          training.findings().note(note.formatted(Math.round(1 / share)));
        }
        return model;
      } catch (DivergenceException early) {
        if (settings.gamma().isPresent()
            || state.row != RafdaState.UNSTARTED
            || share < NARROWEST) {
          throw early;
        }
      }
    }
  }

  @Override
  public Surrogate update(Surrogate previous, Training training) {
    if (settings.adapts()) {
      return new Adaptation(factory, training, (each, rows) -> each.update(previous, rows))
          .update();
    }
    if (form.hasOwnState()) {
      return new StateSpaceLearning(settings, training, likelihood).update(previous);
    }
    if (!(previous instanceof RafdaModel model)) {
      throw new InvalidInputException("this model holds no ensemble to go on learning with");
    }
    return run(model.wiring(), model.features(), model.state.continued(), training);
  }

  private RafdaModel run(Wiring wiring, Features drawn, RafdaState state, Training training) {
    EnsembleModel.Step step = EnsembleModel.wired(wiring, drawn, training.workers());
    EnsembleModel model =
        EnsembleModel.of(settings, wiring, step, state.background.noise(), training);
    likelihood.accept(new RafdaRun(settings, model, state, training).run());
    if (settings.pruningThreshold() > 0) {
      Pruning.prune(state.draws, settings.pruningThreshold());
    }
    return new RafdaModel(
        new FeatureModel(wiring, drawn, state.draws.mean()).withDraws(state.draws), state);
  }

  /** Returns the number of weights that the filter learns. */
  long weights(Problem problem) {
    Wiring wiring = form.wire(problem);
    return (long) features.size(wiring.inputs()) * weightRows(wiring);
  }

  private int weightRows(Wiring wiring) {
    return wiring.outputs() + (settings.learnsFeatures() ? wiring.inputs() + 1 : 0);
  }

  @Override
  public Footprint footprint(Problem problem) {
    Wiring wiring = form.wire(problem);
    int size = features.size(wiring.inputs());
    long width = AugmentedEnsemble.width(settings.members());
    long perMember =
        ((settings.sharesCovariance() ? 0 : weightRows(wiring)) + 2L) * size
            + 16L * wiring.dimension();
    return new Footprint(
        Ridge.bytes(wiring, size) + Double.BYTES * width * perMember,
        ManyColumns.orPod("learner.members or features.size", problem));
  }
}
