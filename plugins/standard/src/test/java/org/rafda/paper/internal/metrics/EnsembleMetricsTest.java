package org.rafda.paper.internal.metrics;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.model.Surrogate;
import org.rafda.estimators.internal.metrics.AnalysisRmse;
import org.rafda.statespace.scoring.FakeEvaluation;

class EnsembleMetricsTest {
  private static final Surrogate DOUBLING = FakeEvaluation.map(1, x -> 2 * x);

  /** Analyses that kept the members 1 and 3 at cycle 2. */
  private record Kept(int burnIn, Series means, List<Integer> keptCycles) implements Analyses {
    @Override
    public double[][] ensemble(int cycle) {
      return new double[][] {{1, 3}};
    }

    @Override
    public Propagator propagator(RandomGenerator random) {
      return DOUBLING.propagator(2);
    }
  }

  private static EnsembleSkill gaussian(int members, double deviation) {
    Random random = new Random(1);
    EnsembleSkill skill = new EnsembleSkill(members);
    double[] ensemble = new double[members];
    for (int n = 0; n < 40_000; n++) {
      Arrays.setAll(ensemble, m -> deviation * random.nextGaussian());
      skill.add(ensemble, random.nextGaussian());
    }
    return skill;
  }

  @Test
  void crpsIsThePapersIntegral() {
    double[] members = {0.3, -1.2, 2.5, 0.3, 1.1};
    for (double truth : new double[] {-3, 0.3, 0.8, 4}) {
      double integral = 0;
      for (int i = -50_000; i < 50_000; i++) {
        double u = (i + 0.5) * 1e-4;
        double gap =
            Arrays.stream(members).filter(x -> x <= u).count() / 5.0 - (u >= truth ? 1 : 0);
        integral += gap * gap * 1e-4;
      }
      EnsembleSkill skill = new EnsembleSkill(5);
      skill.add(members, truth);
      assertThat(skill.crps()).isCloseTo(integral, within(1e-9));
    }
  }

  @Test
  void aReliableEnsembleHasFlatRanksAndSpreadEqualToError() {
    EnsembleSkill skill = gaussian(6, 1);

    assertThat(skill.spread() / skill.rmse()).isCloseTo(1, within(0.015));
    assertThat(skill.rankShares(5))
        .containsExactly(new double[] {0.2, 0.2, 0.2, 0.2, 0.2}, within(0.006));
  }

  @Test
  void aNarrowEnsembleOftenHasTheTruthOutside() {
    EnsembleSkill skill = gaussian(9, 0.3);

    assertThat(skill.spread() / skill.rmse()).isLessThan(0.35);
    assertThat(skill.rankShares(10)[0])
        .isGreaterThan(0.3)
        .isCloseTo(skill.rankShares(10)[9], within(0.01));
  }

  @Test
  void tiesShareTheirRanksAndABlownUpMemberGivesNoScore() {
    EnsembleSkill skill = new EnsembleSkill(3);
    skill.add(new double[] {1, 2, 2}, 2);
    skill.add(new double[] {1, 2, 2}, NaN);
    assertThat(skill.rankShares(4))
        .containsExactly(new double[] {0, 1 / 3.0, 1 / 3.0, 1 / 3.0}, within(1e-15));

    skill.add(new double[] {1, NaN, 2}, 2);
    assertThat(skill.rankShares(2)).containsExactly(NaN, NaN);
    assertThat(skill.crps()).isNaN();
  }

  @Test
  void forecastsFromAnalysesMeetTheTruthOfTheirOwnCycleAndLead() {
    FakeEvaluation trial =
        new FakeEvaluation(DOUBLING, Series.ofColumns(new double[] {1, 9, 2.5, 7, 8}));
    trial.analyses = new Kept(1, Series.ofColumns(new double[] {50, 50, 2, 3}), List.of(2));
    List<Double> leads = List.of(0.0, 1.0, 2.0);

    assertThat(trial.score(new AnalysisRmse())).isEqualTo((0.5 + 4) / 2);
    assertThat(trial.scores(new Rmse(leads, Optional.empty(), 1))).containsExactly(0.5, 3, 0);
    assertThat(trial.scores(new Rmse(leads, Optional.of(Rmse.Origin.HELD_OUT), 1)))
        .containsExactly(0, 7, 1.5);
    assertThat(trial.scores(new LeadMetric.Crps(leads))).containsExactly(0.5, 2, 2);
    assertThat(trial.score(new LeadMetric.SpreadErrorRatio(leads))).isEqualTo(Math.sqrt(3) / 0.5);
    assertThat(trial.scores(new RankHistogram(1, 3))).containsExactly(0, 0, 1);
  }
}
