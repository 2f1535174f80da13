package org.rafda.engine.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.folder.StudyFolder;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.TunedSetting;
import org.rafda.engine.internal.study.trial.StudyProgress;

/** A tuned method is reported at the values that did best on realisations of their own. */
class TuneTest {
  private static final String STUDY =
      """
      realisations: 2
      system: lorenz63
      observations: {dt: 0.1, noise-variance: 1}
      learner: true-model
      assimilation: {members: 10, cycles: 60, burn-in: 10}
      methods:
        plain: {}
        tuned:
          tune: {assimilation.inflation.factor: [9, 1.1, 4]}
      metrics: [analysis-rmse]
      """;

  private final Studies studies = new Studies();

  private static List<TunedSetting> tried(StudyResults results, int variant) {
    return results.tuning(results.layout().variants().get(variant));
  }

  @Test
  void theReportIsThatOfTheBestValueAloneAndTheChoiceSawOtherData() {
    StudyResults results = Studies.run(studies.plan(STUDY));
    StudyResults fixed =
        Studies.run(
            studies.plan(
                STUDY,
                "methods.tuned.tune=null",
                "methods.tuned.assimilation.inflation.factor=1.1"));

    assertThat(results.summary()).isEqualTo(fixed.summary());
    assertThat(tried(results, 0)).isEmpty();
    assertThat(tried(results, 1))
        .extracting(TunedSetting::settings)
        .containsExactly(
            "assimilation.inflation.factor=1.1",
            "assimilation.inflation.factor=4",
            "assimilation.inflation.factor=9");
    assertThat(tried(results, 1).get(0).mean())
        .isNotEqualTo(results.summary().get(1).statistics().mean());
  }

  @Test
  void drawsThatAreHeldFixedAreStillNotThoseReported() {
    StudyResults results = Studies.run(studies.plan(STUDY, "vary=[features]"));

    assertThat(tried(results, 1).get(0).mean())
        .isNotEqualTo(results.summary().get(1).statistics().mean());
  }

  @Test
  void theStudysOwnBlockIsForEveryMethodAtEveryPointOfASweep() {
    Plan plan =
        studies.plan(
            STUDY,
            "tune={assimilation.members: [2, 20], methods.plain.assimilation.filter: [etkf]}",
            "sweep={observations.noise-variance: [1, 2]}");
    StudyResults results = Studies.run(plan);

    assertThat(results.summary()).hasSize(4);
    assertThat(tried(results, 1))
        .extracting(TunedSetting::settings)
        .containsExactly(
            "assimilation.members=20, assimilation.filter=etkf",
            "assimilation.members=2, assimilation.filter=etkf");
    assertThat(tried(results, 3)).hasSize(6);
    assertThat(Identity.of(studies.plan(plan.yaml())).differenceFrom(Identity.of(plan))).isEmpty();
  }

  @Test
  void onlyTheChosenValuesRunInTheReportedRealisationsAndNothingRunsTwice(@TempDir Path folder) {
    Plan plan = studies.plan(STUDY);

    assertThat(studies.run(plan, folder)).hasSize(3 * 2 + 2 * 2).hasSize(plan.trialCount());
    assertThat(studies.run(plan, folder)).isEmpty();
    assertThat(Studies.lines(folder.resolve("tuning.csv")))
        .hasSize(4)
        .element(1)
        .asString()
        .startsWith("tuned,1,assimilation.inflation.factor=1.1,0,0.");
  }

  @Test
  void shardsMergeToTheSameResults(@TempDir Path folder) {
    Plan plan = studies.plan(STUDY);
    for (Shard shard : List.of(new Shard(1, 2), new Shard(2, 2))) {
      try (StudyFolder own = studies.open(shard.folderIn(folder), plan)) {
        new StudyRun(plan, Optional.of(own))
            .execute(shard.trialsOf(plan), 1, StudyProgress.silent(plan));
      }
    }
    StudyRun merged = new StudyRun(plan, Optional.empty());
    new Merge(List.of(folder)).into(merged, plan);

    assertThat(merged.results().summary()).isEqualTo(Studies.run(plan).summary());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tune={seed: [1, 2]}                             | only a method's settings can be tuned
      tune={methods.tunde.assimilation.members: [5]}  | unknown method 'tunde'
      tune={assimilation.members: 5}                  | expected a list
      tune={assimilation.members: [1, 5]}             | assimilation.members
      tune=[1, 2]                                     | expected paths and their values
      sweep={assimilation.inflation.factor: [1, 1.1]} | is swept too
      metrics=[rank-histogram]                        | has no best value
      """)
  void mistakesAreRefusedBeforeAnyWork(String assignment, String reason) {
    assertThatThrownBy(() -> studies.plan(STUDY, assignment)).hasMessageContaining(reason);
  }
}
