package org.rafda.paper.internal.rafda;

import static org.mockito.Mockito.mock;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Learner;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.store.Format;
import org.rafda.forecasting.internal.baselines.Analogues;
import org.rafda.forecasting.internal.baselines.Autoregression;
import org.rafda.learning.internal.forms.DelayForm;
import org.rafda.learning.internal.forms.SkipForm;
import org.rafda.paper.internal.RidgeLearner;
import org.rafda.paper.internal.TanhMap;
import org.rafda.paper.internal.filters.Enkf;
import org.rafda.paper.internal.filters.NoLocalisation;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.standard.BuiltIn;
import org.rafda.statespace.learning.FilterLearning.PriorMean;
import org.rafda.testkit.LearnerContract;

/** Our learners pass the tests that a third party's are given. */
@ParameterizedClass
@MethodSource("learners")
class LearnerContractsTest extends LearnerContract {
  @Parameter Learner learner;

  static List<Learner> learners() {
    FeatureMap tanh = new TanhMap(20, Optional.empty(), 1);
    RidgeLearner.Settings ridge = new RidgeLearner.Settings(1e-3, 0.01, true, Optional.empty());
    return List.of(
        new RidgeLearner(ridge, tanh, new DirectForm()),
        new RidgeLearner(ridge, tanh, new DelayForm(2, false)),
        rafda(tanh, 1, false, false),
        rafda(tanh, 2, true, false),
        rafda(tanh, 2, false, true),
        new Autoregression(Optional.empty(), Optional.empty()),
        new Analogues(Optional.empty(), Optional.empty()));
  }

  private static Learner rafda(FeatureMap tanh, int passes, boolean learnFeatures, boolean shared) {
    RafdaSettings settings =
        new RafdaSettings(
            60,
            Optional.of(0.01),
            Optional.empty(),
            PriorMean.RIDGE,
            1e-3,
            0,
            0.1,
            new Enkf(false),
            new NoLocalisation(),
            (ensemble, analysis) -> analysis,
            true,
            true,
            Optional.empty(),
            Optional.empty(),
            Optional.of(passes),
            Optional.of(learnFeatures),
            Optional.of(shared),
            Optional.empty(),
            Optional.empty());
    return new RafdaLearner(settings, tanh, new SkipForm(), mock(LearnerFactory.class));
  }

  @Override
  protected Learner learner() {
    return learner;
  }

  @Override
  protected List<Format> formats() {
    return BuiltIn.formats();
  }
}
