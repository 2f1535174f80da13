package org.rafda.paper.internal.rafda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.DivergenceException;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.report.Findings;
import org.rafda.estimators.internal.ensemble.Etkf;
import org.rafda.estimators.internal.ensemble.RotationSettings;
import org.rafda.learning.internal.forms.LocalForm;
import org.rafda.numerics.ThreadTeam;
import org.rafda.paper.internal.RidgeLearner;
import org.rafda.paper.internal.filters.RowLocalisation;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.statespace.ensemble.SpreadMonitor;
import org.rafda.statespace.learning.FilterLearning.PriorMean;

class RafdaLearnerTest {
  private final Twin twin = new Twin();
  private final Series series = Series.of(Twin.observe(2001, Twin.NOISE, 1));

  private RafdaLearner learner() {
    return new RafdaLearner(
        twin.settings(), Twin.tanh(300, 0.005, 4), new DirectForm(), mock(LearnerFactory.class));
  }

  private double ridgeError() {
    return Twin.error(
        new RidgeLearner(
                new RidgeLearner.Settings(4e-5, 0, true, Optional.empty()),
                Twin.tanh(300, 0.005, 4),
                new DirectForm())
            .learn(Twin.training(series)));
  }

  @Test
  void compressionChangesNoForecast() {
    RafdaModel few = Twin.learn(learner(), Twin.training(series));
    twin.compress = false;
    RafdaModel all = Twin.learn(learner(), Twin.training(series));

    assertThat(few.features().size()).isLessThan(80);
    assertThat(Twin.distance(Twin.forecasts(few), Twin.forecasts(all))).isLessThan(1e-4);
    assertThat(Twin.error(few)).isLessThan(ridgeError() / 2);
  }

  @Test
  void threadsChangeNoBit() {
    twin.compress = false;
    twin.members = 250;
    Training training = Twin.training(series.slice(0, 60));
    try (ThreadTeam team = ThreadTeam.of(3)) {
      assertThat(Twin.learn(learner(), training.withWorkers(team)).weights())
          .isDeepEqualTo(Twin.learn(learner(), training).weights());
    }
  }

  @Test
  void learnsFromSeveralTrajectoriesWithMissingValues() {
    Random random = new Random(1);
    List<Series> record = new ArrayList<>();
    for (int seed = 2; seed < 5; seed++) {
      double[][] rows = Twin.observe(1000, Twin.NOISE, seed);
      for (double[] row : rows) {
        for (int v = 0; v < 3; v++) {
          row[v] = random.nextDouble() < 0.2 ? Double.NaN : row[v];
        }
      }
      record.add(Series.of(rows));
    }
    assertThat(Twin.error(Twin.learn(learner(), Twin.training(record.toArray(Series[]::new)))))
        .isLessThan(ridgeError());
  }

  @Test
  void learningInTwoPartsIsLearningAtOnceAndLeavesTheEarlierModelAlone() {
    // Nothing then depends on later rows or on random numbers.
    twin.compress = false;
    twin.priorMean = PriorMean.ZERO;
    twin.filter = new Etkf(new RotationSettings(false, 0.1));
    RafdaModel early = Twin.learn(learner(), Twin.training(series.slice(0, 130)));
    Findings findings = mock(Findings.class);
    Training later = Twin.training(series.slice(130, 200)).withFindings(findings);
    double[][] atOnce = Twin.learn(learner(), Twin.training(series.slice(0, 200))).weights();

    assertThat(((RafdaModel) learner().update(early, later)).weights()).isDeepEqualTo(atOnce);
    assertThat(((RafdaModel) learner().update(early, later)).weights()).isDeepEqualTo(atOnce);
    verify(findings, never()).warn(any());
  }

  @Test
  void rowsThatDoNotFollowOnBeginANewTrajectory() {
    RafdaModel early = Twin.learn(learner(), Twin.training(series));
    Findings findings = mock(Findings.class);

    RafdaModel updated =
        (RafdaModel)
            learner()
                .update(
                    early,
                    Twin.training(Series.of(Twin.observe(100, Twin.NOISE, 2)))
                        .withFindings(findings));

    verify(findings).warn(contains("new trajectory"));
    assertThat(Twin.error(updated)).isLessThan(1.5 * Twin.error(early));
  }

  @Test
  void aFilterThatLosesTheObservationsGivesNoModel() {
    twin.gamma = 1e-12;
    twin.priorMean = PriorMean.ZERO;
    assertThatThrownBy(() -> Twin.learn(learner(), Twin.training(series)))
        .isInstanceOf(DivergenceException.class)
        .hasMessageMatching("diverged at step \\d+: .*stopped following.*model-noise.*");
  }

  @Test
  void aFilterThatOverflowsGivesNoModel() {
    twin.inflation = 1e30;
    assertThatThrownBy(() -> Twin.learn(learner(), Twin.training(series)))
        .isInstanceOf(DivergenceException.class)
        .hasMessageMatching("diverged at step \\d+: .*finite.*inflation.*");
  }

  @Test
  void aSpreadThatExcusesAnyErrorGivesNoModel() {
    twin.members = 30;
    twin.gamma = 1e100;
    RafdaLearner learner =
        new RafdaLearner(
            twin.settings(), Twin.tanh(40, 0.005, 4), new DirectForm(), mock(LearnerFactory.class));

    assertThatThrownBy(() -> Twin.learn(learner, Twin.training(series.slice(0, 400))))
        .isInstanceOf(DivergenceException.class)
        .hasMessageContaining("wider than the data");
  }

  @Test
  void rowLocalisationNeverDwarfsTheData() {
    twin.localisation = new RowLocalisation();
    Findings findings = mock(Findings.class);

    RafdaModel model = Twin.learn(learner(), Twin.training(series).withFindings(findings));

    verify(findings, never()).warn(any());
    assertThat(Twin.error(model)).isLessThan(ridgeError());
  }

  @Test
  void aSpreadThatDwarfedTheDataIsReportedThoughTheFilterRecovers() {
    twin.gamma = 1e9;
    Findings findings = mock(Findings.class);

    RafdaModel model =
        Twin.learn(learner(), Twin.training(series.slice(0, 600)).withFindings(findings));
    learner().update(model, Twin.training(series.slice(600, 610)).withFindings(findings));

    verify(findings).warn(contains("spread dwarfed the data"));
  }

  @Test
  void aWidePriorIsExcusedOnlyWhileItSettles() {
    SpreadMonitor monitor = new SpreadMonitor();
    Findings findings = mock(Findings.class);

    IntStream.rangeClosed(1, 700).forEach(step -> monitor.add(step, 100, 1));
    monitor.report(findings, "");

    verify(findings).warn(contains("between steps 501 and 700, reaching 10 times"));
  }

  @Test
  void rowLocalisationIsRefusedForSharedWeights() {
    twin.localisation = new RowLocalisation();
    List<String> keys = new ArrayList<>();
    new RafdaLearner(
            twin.settings(),
            Twin.tanh(10, 1, 1),
            new LocalForm(1, false),
            mock(LearnerFactory.class))
        .check(Twin.training(series).problem(), (key, reason) -> keys.add(key));
    assertThat(keys).containsExactly("localisation");
  }
}
