package org.rafda.paper.internal.rafda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.Mockito.mock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Checkpoints;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.store.Stored;
import org.rafda.estimators.internal.ensemble.Etkf;
import org.rafda.estimators.internal.ensemble.RotationSettings;
import org.rafda.learning.internal.features.PolynomialMap;
import org.rafda.learning.internal.forms.SkipForm;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Vectors;
import org.rafda.paper.internal.RidgeLearner;
import org.rafda.paper.internal.TanhMap;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.statespace.ensemble.ModelNoise;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.FilterLearning.Target;
import org.rafda.statespace.surrogates.WeightDraws;

/** The settings that depart from the paper's Algorithm 2. */
class DeparturesTest {
  private static final FeatureMap QUADRATIC = new PolynomialMap(2, Optional.empty());

  private final Twin twin = new Twin();
  private final Training training = Twin.training(Series.of(Twin.observe(1001, Twin.NOISE, 1)));

  DeparturesTest() {
    twin.filter = new Etkf(new RotationSettings(false, 0.1));
    twin.members = 64;
    twin.defaultGamma = true;
  }

  private RafdaLearner learner(FeatureMap features, ModelForm form) {
    return new RafdaLearner(twin.settings(), features, form, mock(LearnerFactory.class));
  }

  private RafdaModel field(Training rows) {
    twin.target = Optional.of(Target.FIELD);
    return Twin.learn(learner(QUADRATIC, new SkipForm()), rows);
  }

  private static double variance(RafdaModel model) {
    WeightDraws draws = model.draws().orElseThrow();
    return Arrays.stream(draws.values())
        .flatMap(Arrays::stream)
        .mapToDouble(w -> Vectors.variance(w, draws.count()))
        .sum();
  }

  @Test
  void fourPassesEndWithTheUncertaintyOfOne() {
    double once = variance(field(training));
    twin.passes = 4;

    // Counting the record four times would leave a quarter.
    assertThat(variance(field(training)) / once).isBetween(0.6, 1.4);
  }

  @Test
  void aRunThatIsStoppedInALaterPassResumesToTheSameModel() {
    twin.passes = 2;
    Training rows = Twin.training(training.trajectories().get(0).slice(0, 400));
    List<Stored> saved = new ArrayList<>();
    Checkpoints third =
        new Checkpoints() {
          @Override
          public boolean due() {
            return true;
          }

          @Override
          public void save(Stored state) {
            saved.add(state);
            if (saved.size() == 3) {
              throw new IllegalStateException("stopped");
            }
          }

          @Override
          public <T extends Stored> Optional<T> latest(Class<T> type) {
            return saved.stream().findFirst().map(type::cast);
          }
        };

    assertThatThrownBy(() -> field(rows.withCheckpoints(third))).hasMessage("stopped");
    assertThat(field(rows.withCheckpoints(third)).weights()).isDeepEqualTo(field(rows).weights());
  }

  @Test
  void aFewLearnedFeaturesBeatAsManyRandomOnes() {
    FeatureMap few = new TanhMap(8, Optional.empty(), 1);
    twin.members = 120;
    twin.modelNoiseRatio = 0.1;
    double random = Twin.error(learner(few, new SkipForm()).learn(training));
    twin.learnFeatures = true;

    assertThat(Twin.error(learner(few, new SkipForm()).learn(training))).isLessThan(random / 2);
  }

  @Test
  void onlyTanhFeaturesCanBeLearned() {
    twin.learnFeatures = true;

    assertThatThrownBy(() -> field(training))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("learn-features needs");
  }

  @Test
  void aSharedCovarianceLearnsFarMoreWeightsThanMembers() {
    FeatureMap many = new TanhMap(60, Optional.empty(), 1);
    RidgeLearner.Settings ridge = new RidgeLearner.Settings(4e-5, 0, true, Optional.empty());
    double plain = Twin.error(new RidgeLearner(ridge, many, new DirectForm()).learn(training));
    twin.members = 12;
    twin.passes = 5;
    twin.sharedCovariance = true;

    assertThat(Twin.error(learner(many, new DirectForm()).learn(training))).isLessThan(0.7 * plain);
  }

  @Test
  void pruningConditionsTheOtherWeightsOnZero() {
    // The first has mean 1 and variance 4. The second has mean 50 and covariance 6 with it.
    double[] weak = {-1, 1, 3};
    double[] strong = {48, 48, 54};

    Pruning.prune(new WeightDraws(new double[][][] {{weak, strong}}, 3), 3);

    assertThat(weak).containsOnly(0);
    assertThat(Vectors.mean(strong, 3)).isCloseTo(50 - 6.0 / 4, within(1e-12));
    assertThat(Vectors.variance(strong, 3)).isCloseTo(12 - 6.0 * 6 / 4, within(1e-12));
  }

  @Test
  void uncorrelatedNoiseHasItsVarianceAndNoCovarianceWithTheWeights() {
    int members = 12;
    int draws = 2000;
    RandomGenerator random = new Random(1);
    double[][][] weights = new double[1][4][AugmentedEnsemble.width(members)];
    Arrays.stream(weights[0]).forEach(w -> Arrays.setAll(w, m -> random.nextGaussian()));
    RafdaState state =
        RafdaState.initial(new WeightDraws(weights, members), 1, Climatology.of(training));
    ModelNoise error = new ModelNoise(new double[] {9}, members);
    double variance = 0;
    for (int draw = 0; draw < draws; draw++) {
      double[] u = state.states[0];
      Arrays.setAll(u, m -> m);
      new UncorrelatedNoise(state).add(noise -> error.addTo(noise, 1, random));
      Arrays.setAll(u, m -> u[m] - m);
      variance += Vectors.variance(u, members) / draws;

      assertThat(Vectors.dot(u, weights[0][draw % 4], 0, members)).isCloseTo(0, within(1e-9));
    }
    assertThat(variance).isCloseTo(9, within(0.5));
  }
}
