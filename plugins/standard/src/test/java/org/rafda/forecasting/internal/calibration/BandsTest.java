package org.rafda.forecasting.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Signals;
import org.rafda.statespace.validation.Validation;

class BandsTest {
  /** The logistic map blows up from any point that a perturbation takes beyond 0 or 1. */
  @Test
  void membersThatBlowUpLeaveABandOfTheDatasSize() {
    Surrogate logistic =
        new Surrogate() {
          @Override
          public int variables() {
            return 1;
          }

          @Override
          public Propagator propagator(int points) {
            return u -> Arrays.setAll(u[0], p -> 4 * u[0][p] * (1 - u[0][p]));
          }
        };
    Series rows = Series.ofColumns(Signals.noisy(Signals.logistic(400), 0.01));
    Validation validation = Validation.rolling(Signals.training(1, rows));
    Bands bands =
        Bands.calibrate(
            validation, validation.attempt(new Recipe("", training -> logistic)).orElseThrow());

    double spread =
        bands.spread(logistic, new double[][] {{0.5}}, rows.slice(0, 1), List.of(rows), 8)[0][7][0];

    assertThat(spread).isGreaterThan(1e6);
    assertThat(bands.error(7, 0, spread, 0.95)).isBetween(0.1, 3.0);
  }
}
