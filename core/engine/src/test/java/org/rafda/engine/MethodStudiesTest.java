package org.rafda.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rafda.api.filter.Analyses;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Table;
import org.rafda.engine.internal.study.Studies;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.result.ComparisonTables;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.truth.Experiment;
import org.rafda.engine.internal.study.truth.TwinExperiment;
import org.rafda.numerics.RandomStreams;

/** Studies of filters, as a researcher with a plugin and an imperfect model would write them. */
class MethodStudiesTest {
  private static final String STUDY =
      """
      system: lorenz63
      observations: {dt: 0.05, count: 1500, noise-variance: 0.5}
      learner: true-model
      assimilation: {members: 12, cycles: 150, burn-in: 30}
      metrics: [analysis-rmse]
      """;

  private final Studies studies = new Studies(new FilterPlugin());

  private StudyResults run(String... assignments) {
    return Studies.run(studies.plan(STUDY, assignments));
  }

  private double error(String... assignments) {
    return run(assignments).summary().get(0).values()[0];
  }

  private CollectedFindings findings(String... assignments) {
    StudyResults results = run(assignments);
    return results.outcomes(results.layout().variants().get(0)).get(0).findings();
  }

  @Test
  void anInflationDrawsItsDiagnosticsInAssimilationToo() {
    CollectedFindings findings = findings("assimilation.inflation=counting");

    assertThat(findings.notes()).containsExactly("180 analyses, 180 of them since it was made");
    assertThat(findings.curves())
        .filteredOn(curve -> curve.axes().x().equals("cycle of assimilation"))
        .singleElement()
        .satisfies(count -> assertThat(count.y()).endsWith(180));
  }

  @Test
  void aSpreadThatDwarfsTheDataIsReported() {
    assertThat(findings("learner=persistence", "assimilation.model-noise=1e9").warnings())
        .singleElement()
        .asString()
        .contains("dwarfed the data between steps 1 and 180");
    assertThat(findings().warnings()).isEmpty();
  }

  @Test
  void anyTaperByDistanceIsRefusedWhereThereIsNone() {
    for (String taper : List.of("exponential", "{type: gaspari-cohn, half-width: 1}")) {
      assertThatThrownBy(() -> studies.plan(STUDY, "assimilation.localisation=" + taper))
          .hasMessageContainingAll("assimilation.localisation", "lie in space");
    }
    assertThatThrownBy(
            () -> studies.plan(STUDY, "learner={type: rafda, localisation: exponential}"))
        .hasMessageContainingAll("learner.localisation", "lie in space");
    assertThat(
            error(
                "system={type: lorenz96, size: 8}",
                "assimilation.localisation=exponential",
                "assimilation.inflation.factor=1.05"))
        .isLessThan(0.5);
  }

  @Test
  void anImperfectModelAssimilatesTheTruthsObservations() {
    assertThat(error("learner.system=lorenz63")).isEqualTo(error());
    assertThat(error("learner.system={type: lorenz63, rho: 35}")).isGreaterThan(3 * error());
  }

  @Test
  void anImperfectModelMayLeaveOutTheUnresolvedVariables() {
    double error =
        error(
            "system={type: lorenz96-two-scale, size: 8}",
            "learner.system={type: lorenz96, size: 8, forcing: 15}",
            "observations.dt=0.01",
            "assimilation.model-noise=0.05");

    assertThat(error).isLessThan(Math.sqrt(0.5));
  }

  @Test
  void aModelOfOtherVariablesIsRefused() {
    assertThatThrownBy(() -> studies.plan(STUDY, "learner.system=lorenz96"))
        .hasMessageContainingAll("learner.system", "x1 to x40", "x, y, z");
    assertThatThrownBy(
            () ->
                studies.plan(
                    STUDY,
                    "system={type: lorenz96, size: 8}",
                    "learner.system={type: lorenz96-two-scale, size: 8}"))
        .hasMessageContainingAll("learner.system", "unresolved");
  }

  @Test
  void analoguesAreFoundAfreshAndTheirRowNumbersAreNeverPerturbed() {
    Method method =
        studies.plan(STUDY, "learner=analogues", "assimilation.model-noise=1").methods().get(0);
    Experiment experiment = method.source().experiment(method.draws(1), SharedWork.none());
    Surrogate analogues =
        method
            .learner()
            .learn(
                Training.of(experiment.problem(), experiment.training(), RandomStreams.of(1, 1)));

    Analyses analyses =
        ((TwinExperiment) experiment)
            .assimilate(method.assimilation().orElseThrow(), analogues)
            .analyses();

    double[][] last = analyses.ensemble(180);
    assertThat(
            Arrays.stream(last, 3 * analogues.window(), last.length)
                .flatMapToDouble(Arrays::stream))
        .isNotEmpty()
        .allMatch(row -> row == Math.rint(row));
    assertThat(error("learner=analogues", "assimilation.model-noise=1")).isLessThan(1);
  }

  @Test
  void aDifferenceOverUnlikeVariablesIsMarked() {
    String methods = "methods={truth: {}, again: {}, last: {learner: persistence}}";
    assertThat(studies.plan(STUDY, methods).layout().unlike()).isEmpty();

    Table table = new ComparisonTables(run(methods, "observations.variables=[x]")).all().get(0);

    assertThat(studies.warnings())
        .singleElement()
        .asString()
        .contains("'last' is scored on other variables than 'truth'");
    assertThat(table.title()).contains("(!)");
    assertThat(table.rows())
        .map(row -> row.toString().contains("(!)"))
        .containsExactly(false, false, true);
  }
}
