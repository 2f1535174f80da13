package org.rafda.engine.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rafda.engine.internal.study.Studies.TOY;
import static org.rafda.engine.internal.study.Studies.lines;
import static org.rafda.engine.internal.study.Studies.values;

import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.InvalidInputException;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.StudyResults;

class TrialsTest {
  private final Studies studies = new Studies();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "truth, learner.of=first-value, 0",
    "noise, learner.of=noise, 1",
    "features, learner.of=features, 0",
    "learner, learner.of=learner, 0",
    "validation, metrics.probed.held-out=true, 0"
  })
  void everyMethodMeetsTheSameDrawWhichVaryCanHoldFixed(String draw, String probe, int variance) {
    String study =
        TOY.replace("{plus: 1}", "{bytes: 1}")
            .replace("count: 10", "count: 10, noise-variance: " + variance);
    List<String> others =
        List.of("truth", "noise", "features", "learner", "validation").stream()
            .filter(other -> !other.equals(draw))
            .toList();
    List<Double> varied = values(studies.plan(study, probe), 0);

    assertThat(Set.copyOf(varied)).hasSize(3);
    assertThat(values(studies.plan(study, probe), 1)).isEqualTo(varied);
    assertThat(values(studies.plan(study, probe, "methods.a=null", "vary=" + draw), 0))
        .isEqualTo(varied);
    assertThat(values(studies.plan(study, probe, "vary=" + others), 0)).containsOnly(varied.get(0));
    assertThat(values(studies.plan(study, probe, "seed=2"), 0)).doesNotContainAnyElementsOf(varied);
  }

  @Test
  void aMethodsOwnObservationsLieOnTheSameTruth() {
    StudyResults results =
        Studies.run(
            studies.plan(
                TOY,
                "methods.b={learner: {plus: 0}, observations: {noise-variance: 0.01, count: 99}}"));

    assertThat(Doubles.asList(results.differences().get(0).values()))
        .allMatch(noise -> noise != 0 && Math.abs(noise) < 0.5);
  }

  @Test
  void methodsShareWorkOnlyWhereTheirSeriesAreTheSame() {
    String shared = TOY.replace("first-value", "shared, plus: 2");

    assertThat(values(studies.plan(shared), 1)).containsOnly(201.0);
    assertThat(values(studies.plan(shared, "methods.b.observations.count=11"), 1))
        .containsOnly(101.0);
    assertThat(values(studies.plan(shared, "methods.b.features.size=11"), 1)).containsOnly(101.0);
  }

  @Test
  void writesTheResultFiles() {
    String study =
        """
        realisations: 2
        system: clock
        observations: {dt: 1}
        learner: {type: probe, of: rows}
        methods:
          "=a,b": {}
          c: {learner: {plus: 0.5}}
        metrics: [probed, {type: probed, label: by lead, leads: 3}]
        sweep: {observations.count: [9]}
        """;
    studies.run(studies.plan(study), folder);

    assertThat(lines(folder.resolve("results.csv")))
        .hasSize(17)
        .startsWith(
            "method,observations.count,realisation,metric,at,value,status",
            "\"'=a,b\",9,1,probed,,10,ok",
            "\"'=a,b\",9,1,by lead,0.1,10,ok")
        .endsWith("c,9,2,by lead,0.3,31.5,ok");
    assertThat(lines(folder.resolve("summary.csv")))
        .startsWith("method,observations.count,metric,at,n,failed,mean,median,sd,ci_low,ci_high")
        .contains("c,9,probed,,2,0,10.5,10.5,0,10.5,10.5");
    assertThat(lines(folder.resolve("differences.csv")))
        .hasSize(5)
        .contains("c,9,by lead,0.2,2,0,1,1,0,1,1");
    assertThat(lines(folder.resolve("timings.csv")))
        .hasSize(5)
        .startsWith("method,observations.count,realisation,train_seconds,score_seconds");
  }

  @Test
  void aFailedTrialIsCountedAndStopsNothing() {
    Plan plan =
        studies.plan(
            TOY,
            "realisations=2",
            "learner.of=constant",
            "learner.plus=4",
            "methods.b.learner.fault=divergence",
            "methods.c={learner: {fault: bug}}",
            "metrics=[probed, {type: probed, label: lead, leads: 1}, {type: probed, label: infinite, over: 0}]");
    studies.run(plan, folder);

    assertThat(lines(folder.resolve("results.csv")))
        .contains(
            "a,1,probed,,4,ok",
            "a,1,infinite,,,the score is not finite",
            "b,2,probed,,0,diverged at step 7: it was told to; tell it not to",
            "b,2,lead,,,diverged at step 7: it was told to; tell it not to",
            "c,1,probed,,0,\"java.lang.IllegalStateException: a bug, in two lines\"");
    assertThat(lines(folder.resolve("summary.csv")))
        .contains("a,infinite,,0,2,,,,,", "b,probed,,2,2,0,0,0,0,0", "b,lead,,0,2,,,,,");
    assertThat(lines(folder.resolve("differences.csv"))).contains("b,probed,,2,2,-4,-4,0,-4,-4");
    assertThat(studies.run(plan, folder)).isEmpty();
  }

  @Test
  void aTrialThatRanOutOfMemoryScoresNothingAndIsTriedAgain() {
    Plan plan = studies.plan(TOY, "realisations=1", "methods.b.learner.fault=memory");
    studies.run(plan, folder);

    assertThat(lines(folder.resolve("results.csv")).get(2))
        .startsWith("b,1,probed,,,")
        .contains("out of memory");
    assertThat(studies.run(plan, folder)).containsExactly(Trial.of(1, 1));
  }

  @Test
  void aSystemThatBlowsUpIsAMistakeAndLeavesTheFolderFree() {
    Plan unstable = studies.plan(TOY, "system={type: lorenz63, step: 1}");

    assertThatThrownBy(() -> studies.run(unstable, folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the system itself left the finite numbers");
    assertThat(studies.run(studies.plan(TOY), folder)).hasSize(6);
  }

  @Test
  void assimilationTracksATruthThatIsPartlyObservedWithGapsAndCorrelatedNoise() {
    String study =
        """
        system: lorenz63
        observations: {dt: 0.05, variables: [z, x], noise-variance: [[1, 0.5], [0.5, 1]], missing-fraction: 0.2}
        learner: true-model
        assimilation: {members: 30, cycles: 400, burn-in: 50, inflation: {factor: 1.02}}
        metrics: [analysis-rmse]
        """;

    assertThat(values(studies.plan(study), 0).get(0)).isBetween(0.05, 0.6);
  }
}
