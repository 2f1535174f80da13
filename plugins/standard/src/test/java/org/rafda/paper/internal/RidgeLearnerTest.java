package org.rafda.paper.internal;

import static org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.ModelForm;
import org.rafda.learning.internal.features.PolynomialMap;
import org.rafda.learning.internal.forms.DelayForm;
import org.rafda.learning.internal.forms.LocalForm;
import org.rafda.numerics.Dense;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.paper.internal.rafda.Twin;
import org.rafda.statespace.learning.FilterLearning.Target;
import org.rafda.statespace.surrogates.FeatureModel;

class RidgeLearnerTest {
  private static FeatureModel fit(
      double beta, boolean compress, FeatureMap features, ModelForm form, Series... record) {
    return new RidgeLearner(
            new RidgeLearner.Settings(beta, 0, compress, Optional.empty()), features, form)
        .learn(Twin.training(record));
  }

  @ParameterizedTest
  @CsvSource({
    "4e-5, 1e-6",
    "1e-11, 1e-3"
  }) // A weaker penalty lets the dropped directions count for more.
  void compressionChangesNoForecast(double beta, double tolerance) {
    Series series = Series.of(Twin.observe(2000, Twin.NOISE, 1));
    FeatureModel few = fit(beta, true, Twin.tanh(300, 0.005, 4), new DirectForm(), series);
    FeatureModel all = fit(beta, false, Twin.tanh(300, 0.005, 4), new DirectForm(), series);

    assertThat(few.features().size()).isLessThan(80);
    assertThat(all.features().size()).isEqualTo(300);
    assertThat(Twin.distance(Twin.forecasts(few), Twin.forecasts(all))).isLessThan(tolerance);
  }

  @Test
  void aPenaltyBelowTheRoundingOfTheGramMatrixStillGivesTheMinimiser() {
    double[][] rows = Twin.observe(701, 0, 1);
    FeatureModel model =
        fit(1e-14, false, Twin.tanh(40, 0.005, 4), new DirectForm(), Series.of(rows));

    double[][] phi = new double[40][700];
    model.features().evaluate(Dense.transpose(Arrays.copyOf(rows, 700)), phi);
    RealMatrix design = createRealMatrix(740, 40);
    design.setSubMatrix(Dense.transpose(phi), 0, 0);
    design.setSubMatrix(createRealIdentityMatrix(40).scalarMultiply(1e-7).getData(), 700, 0);
    RealMatrix targets = createRealMatrix(740, 3);
    targets.setSubMatrix(Arrays.copyOfRange(rows, 1, 701), 0, 0);
    double[][] expected =
        new QRDecomposition(design).getSolver().solve(targets).transpose().getData();

    assertThat(
            Twin.distance(
                Twin.forecasts(model),
                Twin.forecasts(new FeatureModel(model.wiring(), model.features(), expected))))
        .isLessThan(1e-6);
  }

  @Test
  void aMissingValueActsAsABreakBetweenTrajectories() {
    double[][] rows = Twin.observe(1200, Twin.NOISE, 1);
    rows[600][1] = Double.NaN;
    Series gapped = Series.of(rows);
    ModelForm delay = new DelayForm(3, true);

    FeatureModel whole = fit(1e-3, false, Twin.tanh(20, 0.02, 1), delay, gapped);
    FeatureModel split =
        fit(
            1e-3,
            false,
            Twin.tanh(20, 0.02, 1),
            delay,
            gapped.slice(0, 600),
            gapped.slice(0, 2),
            gapped.slice(601, 1200));

    assertThat(whole.weights()).isDeepEqualTo(split.weights());
  }

  @Test
  void theDelayFormContinuesASine() {
    double[] sine = new double[420];
    Arrays.setAll(sine, n -> Math.sin(0.3 * n));
    Series series = Series.ofColumns(sine);
    FeatureModel model =
        fit(1e-9, true, Twin.tanh(40, 0.2, 1), new DelayForm(4, false), series.slice(0, 400));

    double[][] state = Dense.transpose(new double[][] {series.state(399, 4)});
    model.propagator(1, 20).advance(state);

    assertThat(Twin.distance(Dense.transpose(state), new double[][] {series.state(419, 4)}))
        .isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLocalFormLearnsAShiftAroundTheRing(boolean skip) {
    double[] pattern = new Random(1).doubles(60).toArray();
    double[][] rows = new double[4][60];
    for (int n = 0; n < rows.length; n++) {
      int shift = n;
      Arrays.setAll(rows[n], site -> pattern[(site + shift) % 60]);
    }
    FeatureModel model =
        fit(1e-12, true, Twin.tanh(40, 0.05, 1), new LocalForm(1, skip), Series.of(rows));

    double[] unseen = new Random(2).doubles(60).toArray();
    double[][] state = Dense.transpose(new double[][] {unseen});
    model.propagator(1).advance(state);

    double[] shifted = new double[60];
    Arrays.setAll(shifted, site -> unseen[(site + 1) % 60]);
    assertThat(Twin.distance(Dense.transpose(state), new double[][] {shifted})).isLessThan(1e-4);
  }

  /** The midpoint rule takes a rotation by θ in each step for one at the rate 2 tan(θ / 2). */
  @Test
  void aFieldIsFittedHalfwayBetweenRows() {
    double[][] rows = new double[50][];
    Arrays.setAll(rows, n -> new double[] {Math.cos(0.4 * n), Math.sin(0.4 * n)});
    FeatureModel model =
        new RidgeLearner(
                new RidgeLearner.Settings(1e-9, 0, true, Optional.of(Target.FIELD)),
                new PolynomialMap(1, Optional.empty()),
                new DirectForm())
            .learn(Twin.training(Series.of(rows)));
    double[][] state = {{1}, {0}};
    model.propagator(1, 5).advance(state);
    assertThat(model.isContinuous()).isTrue();
    assertThat(Math.atan2(state[1][0], state[0][0])).isCloseTo(10 * Math.tan(0.2), within(5e-4));
  }

  @Test
  void aRecordWithNoCompleteStepIsRefused() {
    Series series = Series.ofColumns(new double[] {1, Double.NaN, 2, Double.NaN, 3});
    assertThatThrownBy(() -> fit(1, true, Twin.tanh(5, 1, 1), new DirectForm(), series))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("missing value");
  }
}
