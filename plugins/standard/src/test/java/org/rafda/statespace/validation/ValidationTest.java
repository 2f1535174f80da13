package org.rafda.statespace.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.start.StartFilter;
import org.rafda.statespace.surrogates.LinearModel;

class ValidationTest {
  private static final Recipe PERSISTENCE = new Recipe("", training -> LinearModel.persistence(1));

  private static Series ramp(int from, int count) {
    return Series.ofColumns(Signals.values(count, n -> from + n));
  }

  @Test
  void everyFoldLearnsOnlyFromRowsBeforeThoseThatItForecasts() {
    Validation validation =
        Validation.rolling(Signals.training(5, ramp(0, 70), ramp(70, 60), ramp(130, 70)));

    assertThat(validation.folds()).hasSize(4);
    for (ValidationFold fold : validation.folds()) {
      Series last = fold.rows().get(fold.rows().size() - 1);
      assertThat(fold.truths())
          .allSatisfy(
              truth -> assertThat(truth.value(1, 0)).isGreaterThan(last.value(last.rows() - 1, 0)));
    }
  }

  @Test
  void errorsAreInStandardDeviationsAndNeverSpanTwoTrajectories() {
    Validation validation =
        Validation.rolling(Signals.training(3, ramp(0, 100), ramp(5000, 30), ramp(-5000, 30)));

    Errors errors = validation.attempt(PERSISTENCE).orElseThrow().errors();

    double variance = validation.scale(0) * validation.scale(0);
    assertThat(errors.scoreAt(0) * variance).isCloseTo(1, within(1e-5));
    assertThat(errors.scoreAt(2) * variance).isCloseTo(9, within(1e-5));
  }

  @Test
  void missingTruthIsNotScored() {
    double[] values = Signals.values(100, n -> n % 7 == 0 ? Double.NaN : n);
    Validation validation = Validation.rolling(Signals.training(1, Series.ofColumns(values)));

    double score = validation.attempt(PERSISTENCE).orElseThrow().score();

    assertThat(score * validation.scale(0) * validation.scale(0)).isCloseTo(1, within(1e-5));
  }

  @Test
  void aModelThatBlowsUpComesLast() {
    Validation validation = Validation.rolling(Signals.training(2, ramp(0, 100)));
    Recipe broken = new Recipe("", training -> LinearModel.constant(new double[] {Double.NaN}));

    assertThat(validation.best(List.of(broken, PERSISTENCE), 2))
        .extracting(Candidate::recipe)
        .containsExactly(PERSISTENCE, broken);
  }

  @Test
  void theWorkDoesNotGrowWithALongRecord() {
    Validation validation = Validation.rolling(Signals.training(50, ramp(0, 200_000)));

    assertThat(Rows.count(validation.rows())).isEqualTo(16_000);
    assertThat(validation.rows().get(0).value(0, 0)).isEqualTo(184_000);
    assertThat(validation.origins()).isEqualTo(240);
  }

  @Test
  void aMeanOfCandidatesHasTheErrorsOfItsAveragedModels() {
    Validation validation =
        Validation.rolling(Signals.training(4, Series.ofColumns(Signals.redNoise(300, 0.8, 1))));
    Recipe linear =
        new Recipe("", training -> LinearModel.fit(training.trajectories(), 3, false, 0));

    Candidate mean = Candidate.mean("", validation.best(List.of(PERSISTENCE, linear), 2), 0.3, 0.7);

    assertThat(validation.attempt(mean.recipe()).orElseThrow().score())
        .isCloseTo(mean.score(), within(1e-6));
  }

  /** On white noise a constant c costs c², which 400 rows measure to within c / 10. */
  @Test
  void aLeadIsClearOnlyBeyondTwoStandardErrors() {
    double[] noise = Signals.redNoise(800, 0, 1);
    Validation validation = Validation.rolling(Signals.training(1, Series.ofColumns(noise)));
    double mean = StatUtils.mean(noise, 401, 399);
    DoubleFunction<Candidate> off =
        c ->
            validation
                .attempt(new Recipe("", rows -> LinearModel.constant(new double[] {mean + c})))
                .orElseThrow();

    assertThat(off.apply(0).score()).isLessThan(off.apply(0.1).score());
    assertThat(validation.isClearlyBetter(off.apply(0), off.apply(0.1))).isFalse();
    assertThat(validation.isClearlyBetter(off.apply(0), off.apply(0.4))).isTrue();
    assertThat(validation.isClearlyBetter(off.apply(0.4), off.apply(0))).isFalse();
  }

  @Test
  void refusesTooFewRows() {
    assertThatThrownBy(() -> Validation.rolling(Signals.training(1, ramp(0, 9))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("too few rows: 9");
  }

  @Test
  void aTunedModelStartsAcrossAGapAsItWillOnceSaved() {
    double[] values = Signals.redNoise(300, 0.9, 1);
    values[298] = Double.NaN;
    Series past = Series.ofColumns(values);
    Surrogate saved =
        new StartFilter(20, new double[] {1}, NoiseShape.WHITE, 0.03, true)
            .on(LinearModel.persistence(1));
    Validation validation = Validation.once(Signals.training(5, past));
    Surrogate tuned =
        validation.refit(validation.attempt(new Recipe("", training -> saved)).orElseThrow());

    assertThat(Signals.forecast(tuned, past, 0, 1)).containsExactly(saved.startAfter(past));
  }
}
