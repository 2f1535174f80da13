package org.rafda.learning.internal.ekf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.rafda.api.Covariance;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Checkpoints;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.numerics.RandomStreams;
import org.rafda.paper.internal.TanhMap;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.standard.BuiltIn;
import org.rafda.statespace.learning.FilterLearning.PriorMean;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.testkit.LearnerContract;

class EkfLearnerTest extends LearnerContract {
  private static EkfLearner learner(
      int features, PriorMean mean, Optional<Double> gamma, boolean compress) {
    return new EkfLearner(
        new EkfLearner.Settings(gamma, mean, 4e-5, 0, 0.01, compress, true, Optional.empty()),
        new TanhMap(features, Optional.of(0.1), 1),
        new DirectForm(),
        mock(LearnerFactory.class));
  }

  @Override
  protected EkfLearner learner() {
    return learner(20, PriorMean.RIDGE, Optional.of(100.0), true);
  }

  @Override
  protected List<Format> formats() {
    return BuiltIn.formats();
  }

  /** Returns two turns around the unit circle, very noisy, with every seventh value missing. */
  private static Training circles(double variance) {
    Random random = new Random(1);
    List<Series> trajectories = new ArrayList<>();
    for (double phase : new double[] {0, 2}) {
      double[][] columns = new double[2][1000];
      Arrays.setAll(
          columns[0],
          n -> n % 7 == 0 ? Double.NaN : random.nextGaussian(Math.cos(phase + 0.3 * n), 0.3));
      Arrays.setAll(columns[1], n -> random.nextGaussian(Math.sin(phase + 0.3 * n), 0.3));
      trajectories.add(Series.ofColumns(columns));
    }
    return Training.of(
        Problem.of(trajectories).withNoise(Covariance.scalar(2, variance)),
        trajectories,
        RandomStreams.of(1, 1));
  }

  private static double[] stepFromEast(Learner learner) {
    double[][] state = {{1}, {0}};
    learner.learn(circles(0.09)).propagator(1).advance(state);
    return new double[] {state[0][0], state[1][0]};
  }

  @Test
  void learnsARotationThatTheNoiseWouldShrinkInARegression() {
    // A regression on these rows shortens the radius by about 15% a step.
    assertThat(stepFromEast(learner()))
        .containsExactly(new double[] {Math.cos(0.3), Math.sin(0.3)}, within(0.03));
  }

  @Test
  void keepsItsDigitsUnderAPriorFarWiderThanTheNoise() {
    Learner wide =
        new EkfLearner(
            new EkfLearner.Settings(
                Optional.of(1e13), PriorMean.RIDGE, 4e-5, 0, 0.01, true, true, Optional.empty()),
            new TanhMap(20, Optional.of(1e-4), 1),
            new DirectForm(),
            mock(LearnerFactory.class));
    assertThat(stepFromEast(wide))
        .containsExactly(new double[] {Math.cos(0.3), Math.sin(0.3)}, within(0.03));
  }

  @Test
  void compressionChangesNoForecast() {
    Optional<Double> gamma = Optional.of(1.0);
    assertThat(
            learner(60, PriorMean.ZERO, gamma, true).learnWeights(circles(0.09)).features().size())
        .isLessThan(41);
    assertThat(stepFromEast(learner(60, PriorMean.ZERO, gamma, true)))
        .containsExactly(stepFromEast(learner(60, PriorMean.ZERO, gamma, false)), within(1e-6));
  }

  @Test
  void resumesFromACheckpointToTheSameWeights() {
    List<Stored> saved = new ArrayList<>();
    Checkpoints checkpoints = mock(Checkpoints.class);
    when(checkpoints.due()).thenReturn(true);
    when(checkpoints.latest(any())).thenAnswer(call -> saved.stream().findAny());
    doAnswer(
            call -> {
              saved.add(call.getArgument(0));
              if (saved.size() == 13) {
                throw new CancellationException();
              }
              return null;
            })
        .when(checkpoints)
        .save(any());
    Training training = circles(0.09).withCheckpoints(checkpoints);
    assertThatThrownBy(() -> learner().learn(training)).isInstanceOf(CancellationException.class);

    assertThat(learner().learnWeights(training).weights())
        .isDeepEqualTo(learner().learnWeights(circles(0.09)).weights());
    assertThat(saved).as("one for each hundred of the 1998 steps").hasSize(19);
  }

  @Test
  void goingOnFromAModelEqualsOnePassOverAllTheRows() {
    Series rows = circles(0.09).trajectories().get(0);
    Training whole = circles(0.09).withTrajectories(List.of(rows));
    EkfLearner learner = learner();
    FeatureModel first = learner.learnWeights(whole.withTrajectories(List.of(rows.slice(0, 400))));
    FeatureModel second =
        (FeatureModel) learner.update(first, whole.withTrajectories(List.of(rows.slice(400, 700))));

    double[][] inTwo =
        ((FeatureModel)
                learner.update(second, whole.withTrajectories(List.of(rows.slice(700, 1000)))))
            .weights();
    double[][] inOne =
        ((FeatureModel)
                learner.update(first, whole.withTrajectories(List.of(rows.slice(400, 1000)))))
            .weights();

    assertThat(inTwo).isDeepEqualTo(inOne);
    assertThat(inOne[0]).isNotEqualTo(first.weights()[0]);
  }

  @Test
  void reportsAFilterThatIgnoresItsObservations() {
    assertThatThrownBy(
            () -> learner(20, PriorMean.ZERO, Optional.of(1e-12), true).learn(circles(1e-4)))
        .isInstanceOf(DivergenceException.class)
        .hasMessageContaining("stopped following");
  }

  @Test
  void refusesMoreWeightsThanItCanHold() {
    assertThatThrownBy(
            () -> learner(3000, PriorMean.ZERO, Optional.empty(), false).learn(circles(0.09)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("has 6002; lower features.size");
  }
}
