package org.rafda.forecasting.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.numerics.RandomStreams;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.validation.Signals;

class HeldOutCalibrationTest {
  private static final Calibration CALIBRATION = new HeldOutCalibration(true, true);
  private static final Learner FIRST_ORDER = t -> LinearModel.fit(t.trajectories(), 1, true, 0);

  private final RandomGenerator random = RandomStreams.of(3, 1).stream("members");

  /**
   * Returns the 5th and 95th percentiles, which ten members at even quantiles have as their ends.
   */
  private double[] band(Forecaster forecaster, Surrogate model, Series past, int lead) {
    double[] members = forecaster.sample(model, past, lead, 10, random)[lead - 1][0];
    return new double[] {StatUtils.min(members), StatUtils.max(members)};
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 30})
  void bandsForRedNoiseHaveTheExactWidthWithinAndBeyondTheHorizon(int lead) {
    Series rows = Series.ofColumns(Signals.redNoise(6000, 0.8, 2));
    Training training = Signals.training(10, rows);
    Surrogate model = FIRST_ORDER.learn(training);

    double[] band = band(CALIBRATION.calibrate(model, FIRST_ORDER, training), model, rows, lead);

    double deviation = Math.sqrt((1 - StrictMath.pow(0.64, lead)) / (1 - 0.64));
    assertThat(band[1] - band[0]).isCloseTo(2 * 1.645 * deviation, withinPercentage(20));
  }

  @Test
  void bandsCoverLaterChaosAndAreWiderFromAnUnstableStart() {
    Surrogate map =
        new Surrogate() {
          @Override
          public int variables() {
            return 1;
          }

          @Override
          public Propagator propagator(int points) {
            return u -> Arrays.setAll(u[0], p -> 3.9 * u[0][p] * (1 - u[0][p]));
          }
        };
    Series rows = Series.ofColumns(Signals.noisy(Signals.logistic(2500), 1e-3));
    Forecaster forecaster =
        new HeldOutCalibration(false, true)
            .calibrate(map, training -> map, Signals.training(4, rows.slice(0, 2000)));

    List<double[]> bands =
        IntStream.range(2000, 2490)
            .mapToObj(n -> band(forecaster, map, rows.slice(0, n), 4))
            .toList();

    long covered =
        IntStream.range(0, 490)
            .filter(
                i ->
                    bands.get(i)[0] <= rows.value(2003 + i, 0)
                        && rows.value(2003 + i, 0) <= bands.get(i)[1])
            .count();
    DoubleSummaryStatistics widths =
        bands.stream().mapToDouble(b -> b[1] - b[0]).summaryStatistics();
    assertThat(covered / 490.0).isBetween(0.84, 0.95);
    assertThat(widths.getMax()).isGreaterThan(2 * widths.getMin());
  }

  @Test
  void assimilationRemovesMostOfTheNoiseFromTheStart() {
    double[] x = Signals.values(900, n -> StrictMath.cos(0.3 * n));
    double[] y = Signals.values(900, n -> StrictMath.sin(0.3 * n));
    Surrogate rotation = LinearModel.fit(List.of(Series.ofColumns(x, y)), 1, true, 0);
    double[] noisy =
        Signals.noisy(DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).toArray(), 0.2);
    Series rows = Series.ofColumns(Arrays.copyOf(noisy, 900), Arrays.copyOfRange(noisy, 900, 1800));

    Forecaster forecaster =
        CALIBRATION.calibrate(
            rotation, training -> rotation, Signals.training(5, rows.slice(0, 600)));

    double[] errors =
        Signals.values(
            300, i -> forecaster.forecast(rotation, rows.slice(0, 600 + i), 1)[0][0] - x[600 + i]);
    assertThat(StatUtils.sumSq(errors) / 300).isLessThan(0.2 * 0.2 / 10);
    assertThat(forecaster.forecast(rotation, rows.slice(0, 1), 1)[0][0])
        .isEqualTo(Signals.forecast(rotation, rows.slice(0, 1), 0, 1)[0]);
  }

  @Test
  void theModelStepsOverEmptyLastRowsAndRefusesTooShortAPast() {
    double[] wave = Signals.values(203, n -> StrictMath.sin(0.3 * n));
    Learner secondOrder = t -> LinearModel.fit(t.trajectories(), 2, false, 0);
    Series rows = Series.ofColumns(Signals.values(202, n -> n < 200 ? wave[n] : Double.NaN));
    Training training = Signals.training(5, rows);
    Surrogate model = secondOrder.learn(training);
    Forecaster forecaster = CALIBRATION.calibrate(model, secondOrder, training);

    assertThat(forecaster.forecast(model, rows, 1)[0][0]).isCloseTo(wave[202], within(1e-7));
    assertThatThrownBy(() -> forecaster.forecast(model, rows.slice(0, 1), 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("needs 2, and there are 1");
  }

  @Test
  void warnsWhenABaselineBeatsTheGivenLearner() {
    Findings findings = mock(Findings.class);
    Training training =
        Signals.training(2, Series.ofColumns(Signals.logistic(400))).withFindings(findings);

    CALIBRATION.calibrate(FIRST_ORDER.learn(training), FIRST_ORDER, training);

    verify(findings).warn(contains("`analogues` forecasts the held-out rows better"));
    verify(findings).warn(any());
  }
}
