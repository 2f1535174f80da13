package org.rafda.forecasting.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.rafda.api.DivergenceException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.baselines.Baselines;
import org.rafda.forecasting.internal.baselines.ScoreTable;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Signals;
import org.rafda.statespace.validation.Validation;

/** Candidates for white noise, some of which are let see the next value. */
class ModelSelectionTest {
  private static final double[] VALUES = Signals.redNoise(800, 0, 4);
  private static final List<Double> ROWS = Arrays.stream(VALUES).boxed().toList();

  private final Findings findings = mock(Findings.class);
  private final Validation validation =
      Validation.rolling(Signals.training(1, Series.ofColumns(VALUES)).withFindings(findings));
  private final Validation earlier = validation.earlier();
  private final Search search =
      new Search(earlier, Baselines.of(earlier), Optional.empty(), Map.of());

  /** Returns the model whose forecast from each row is a function of the next row's number. */
  private static Surrogate oracle(IntToDoubleFunction forecast) {
    return new Surrogate() {
      @Override
      public int variables() {
        return 1;
      }

      @Override
      public Propagator propagator(int points) {
        return u ->
            Arrays.setAll(
                u[0], p -> forecast.applyAsDouble((ROWS.indexOf(u[0][p]) + 1) % VALUES.length));
      }
    };
  }

  private void enter(String name, Learner learner) {
    search.enter(
        new Entry(
            name,
            Entry.Role.MODEL,
            earlier.attempt(new Recipe(name, learner)).orElseThrow(),
            false));
  }

  private void enterWithError(String name, double deviation, long seed) {
    double[] errors = Signals.redNoise(800, 0, seed);
    enter(name, training -> oracle(n -> VALUES[n] + deviation * errors[n]));
  }

  private double weightOf(String name) {
    SelectedModels selected = new SelectedModels(search, validation, 8);
    return selected.entries.stream()
        .filter(entry -> entry.family().equals(name))
        .mapToDouble(selected::weight)
        .sum();
  }

  @Test
  void aFarBetterModelTakesAllTheWeight() {
    enterWithError("good", 0.05, 1);

    assertThat(weightOf("good")).isCloseTo(1, within(1e-9));
  }

  @Test
  void independentErrorsAreWeightedByTheirPrecisions() {
    enterWithError("better", 0.05, 1);
    enterWithError("worse", 0.05 * Math.sqrt(2), 2);

    assertThat(weightOf("better")).isCloseTo(2 / 3.0, within(0.07));
    assertThat(weightOf("better") + weightOf("worse")).isCloseTo(1, within(1e-9));
  }

  @Test
  void theSameLeadEarnsLessWeightFromFewerForecasts() {
    enter("fair", training -> oracle(n -> 0.2 * VALUES[n]));
    List<Entry> both = List.of(search.baseline(), search.leader());

    assertThat(new ModelSelection(both, 200).weights(8, 0)[1]).isCloseTo(1, within(1e-9));
    // The cost is 2 n log(1 - 0.2 w) + 2 w, which is concave, and 0 at w = 1 when n = 4.48.
    assertThat(new ModelSelection(both, 5).weights(8, 0)[1]).isCloseTo(1, within(1e-9));
    assertThat(new ModelSelection(both, 4).weights(8, 0)[1]).isZero();
  }

  @Test
  void aModelThatOnceBlowsUpGetsNoWeight() {
    enter("wild", training -> oracle(n -> n > 700 && n < 704 ? Double.NaN : VALUES[n]));

    assertThat(weightOf("wild")).isZero();
  }

  @Test
  void aMemberThatWouldMakeTheMeanWorseThanAnotherIsLeftOut() {
    enter("erratic", training -> oracle(n -> n > 450 && n < 460 ? 100 : VALUES[n]));
    enterWithError("steady", 0.5, 1);

    assertThat(weightOf("erratic")).isZero();
  }

  @Test
  void aMeanThatBeatsItsMembersStays() {
    enterWithError("one", 0.1, 1);
    enterWithError("other", 0.1, 2);

    assertThat(weightOf("one")).isEqualTo(0.5);
    assertThat(weightOf("other")).isEqualTo(0.5);
  }

  @Test
  void aLastFitThatIsFarWorseGivesWayThoughItIsFinite() {
    enter(
        "spoilt",
        training -> oracle(n -> VALUES[n] + (training.problem().rows() == VALUES.length ? 1 : 0)));

    Surrogate model = new FinalFit(new SelectedModels(search, validation, 8), validation).learn();

    assertThat(Signals.forecast(model, Series.ofColumns(VALUES).slice(0, 50), 0, 1))
        .containsExactly(VALUES[50]);
  }

  @Test
  void theScoreThatIsReportedIsNotOfTheRowsThatChose() {
    enter("lucky", training -> oracle(n -> n < 600 ? VALUES[n] : VALUES[n] + 3));

    new SelectionReport(new SelectedModels(search, validation, 8), validation).report(findings);

    double variance = validation.scale(0) * validation.scale(0);
    verify(findings).note(contains("an error of " + ScoreTable.figure(9 / variance) + " on them"));
  }

  @Test
  void aLastFitThatDivergesGivesWayToThatOfTheEarlierRows() {
    enter(
        "fragile",
        training -> {
          if (training.problem().rows() == VALUES.length) {
            training.findings().warn("its own warning");
            throw new DivergenceException(7, "it broke", "none");
          }
          return oracle(n -> VALUES[n]);
        });

    Surrogate model = new FinalFit(new SelectedModels(search, validation, 8), validation).learn();

    assertThat(Signals.forecast(model, Series.ofColumns(VALUES).slice(0, 50), 0, 1))
        .containsExactly(VALUES[50]);
    verify(findings).warn("its own warning");
    verify(findings).warn(contains("`fragile` failed when it was learned from all the rows"));
  }
}
