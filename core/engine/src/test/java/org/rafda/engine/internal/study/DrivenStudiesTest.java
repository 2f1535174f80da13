package org.rafda.engine.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Summary;
import org.rafda.engine.internal.study.truth.Experiment;

/** Studies with inputs. Most are of a lag, dx/dt = u − 2x, whose Lyapunov exponent is −2. */
class DrivenStudiesTest {
  private static final String LAG =
      """
      system: {type: equations, inputs: {u: 3 + smooth(2)}, equations: {x: u - 2*x}, step: 0.1}
      observations: {dt: 0.1, count: 300, noise-variance: 1e-6}
      learner: true-model
      metrics: [{type: normalised-mse, steps: 100, starts: 4}]
      """;
  private static final String TYPED =
      "model={type: equations, unknowns: {k: 1}, equations: {x: u - k*x}}";
  private static final String FIT = "learner=variational";

  private final Studies studies = new Studies();

  @TempDir Path folder;

  private static Experiment experiment(Plan plan) {
    Method method = plan.methods().get(0);
    return method.source().experiment(method.draws(1), SharedWork.none());
  }

  /** Returns each metric's last score. */
  private static Map<String, Double> scores(Plan plan) {
    Map<String, Double> scores = new HashMap<>();
    for (Summary row : Studies.run(plan).summary()) {
      assertThat(row.values()).as(row.metric()).hasSize(1);
      scores.put(row.metric(), row.values()[0]);
    }
    return scores;
  }

  @Test
  void inputsHaveNeitherNoiseNorGapsAndAreNoVariables() {
    Series series =
        experiment(
                studies.plan(
                    LAG,
                    "system.inputs.u=sin(t)",
                    "observations={noise-variance: 1, missing-fraction: 0.5, times: uniform}"))
            .training()
            .get(0);

    assertThat(series.columns()).containsExactly("x");
    assertThat(series.inputs()).containsExactly("u");
    assertThat(series.column(0)).contains(Double.NaN);
    for (int row = 0; row < series.rows(); row++) {
      assertThat(series.withoutInputs().value(row, 1))
          .isCloseTo(Math.sin(series.time(row)), within(1e-9));
    }
  }

  @Test
  void everyTrajectoryHasItsOwnSignalAndItsOwnConstant() {
    Experiment experiment = experiment(studies.plan(LAG, "system.inputs.c=uniform(26, 30)"));
    Surrogate still =
        new Surrogate() {
          @Override
          public int variables() {
            return 1;
          }

          @Override
          public Propagator propagator(int points) {
            return states -> {};
          }
        };
    List<Series> all = new ArrayList<>(experiment.training());
    Studies.heldOut(experiment, still, 3, 10).stream().map(HeldOut::truth).forEach(all::add);

    assertThat(all).map(series -> series.withoutInputs().value(0, 1)).doesNotHaveDuplicates();
    assertThat(all)
        .map(series -> Arrays.stream(series.withoutInputs().column(2)).distinct().boxed().toList())
        .doesNotHaveDuplicates()
        .allSatisfy(values -> assertThat(values).singleElement().matches(c -> c > 26 && c < 30));
  }

  @Test
  void theTrueModelIsExactAndItsFilterLeavesTheSignalAlone() {
    Map<String, Double> scores =
        scores(
            studies.plan(
                LAG,
                "observations.noise-variance=1",
                "assimilation={members: 10, cycles: 50, burn-in: 100}",
                "metrics=[normalised-mse, analysis-rmse, {type: lyapunov-exponent, steps: 50}, {type: lyapunov-error, steps: 50}]"));

    assertThat(scores.get("normalised-mse")).isZero();
    assertThat(scores.get("analysis-rmse")).isLessThan(1e-6);
    assertThat(scores.get("lyapunov-exponent")).isCloseTo(-2, within(1e-3));
    assertThat(scores.get("lyapunov-error")).isLessThan(1e-6);
  }

  @Test
  void aLearnedModelIsDrivenAllTheWayByEveryKindOfMetric() {
    Map<String, Double> scores =
        scores(
            studies.plan(
                LAG,
                TYPED,
                FIT,
                "assimilation={members: 10, cycles: 50, burn-in: 20}",
                "metrics=[{type: valid-prediction-time, limit: 120, starts: 2}, {type: variance-error, duration: 4000}, {type: lyapunov-exponent, steps: 50}, analysis-rmse, {type: rmse, leads: 20}]"));

    assertThat(scores.get("valid-prediction-time")).isCloseTo(120, within(1e-9));
    assertThat(scores.get("variance-error")).isLessThan(0.15);
    assertThat(scores.get("lyapunov-exponent")).isCloseTo(-2, within(0.01));
    assertThat(scores.get("analysis-rmse")).isLessThan(0.003);
    assertThat(scores.get("rmse")).isLessThan(0.003);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "false | 0.1 | {}            | 2*cos(t) - k*x",
        "true  | 1   | {}            | cos(t) + x/k",
        "true  | 1   | {u: steps(1)} | u + x/k"
      })
  void aTypedModelMeetsTheSystemsTimeAndInputsOnHeldOutRows(
      boolean map, double dt, String inputs, String law) {
    String study =
        """
        system: {type: equations, discrete: %1$s, inputs: %3$s, parameters: {k: 2}, equations: {x: %4$s}, step: 0.1, spin-up: 7}
        model: {type: equations, discrete: %1$s, unknowns: {k: 3}, equations: {x: %4$s}}
        observations: {dt: %2$s, count: 200, noise-variance: 1e-6}
        learner: variational
        metrics: [normalised-mse]
        """
            .formatted(map, dt, inputs, law);

    assertThat(scores(studies.plan(study)).get("normalised-mse")).isLessThan(1e-5);
  }

  @Test
  void aColumnOfAnySystemCanBeAnInputAndSynchronisesAWrongModel() {
    String study =
        """
        system: lorenz63
        observations: {dt: 0.01}
        learner: {type: true-model, system: {type: lorenz63, sigma: 11}}
        metrics: [{type: normalised-mse, steps: 1000, starts: 4}]
        """;
    Plan driven = studies.plan(study, "observations.inputs=[x]");

    assertThat(driven.methods().get(0).source().variables()).containsExactly("y", "z");
    assertThat(scores(driven).get("normalised-mse")).isLessThan(0.01);
    assertThat(scores(studies.plan(study)).get("normalised-mse")).isGreaterThan(0.3);
  }

  @Test
  void anEmptyListHidesTheSystemsInputs() {
    Plan blind = studies.plan(LAG, "observations.inputs=[]");

    assertThat(experiment(blind).training().get(0).withoutInputs().columns()).containsExactly("x");
    assertThat(scores(blind).get("normalised-mse")).isZero();
    assertThat(Identity.of(blind).differenceFrom(Identity.of(studies.plan(LAG)))).isPresent();
  }

  @Test
  void aMethodWithoutTheInputsSharesNoFitWithOneThatHasThem() {
    String[] both = {
      "learner=ridge",
      "features={type: tanh, size: 10}",
      "methods={given: {}, blind: {observations: {inputs: []}}}"
    };
    Plan alone = studies.plan(LAG, both[0], both[1], "observations.inputs=[]");

    assertThat(Studies.values(studies.plan(LAG, both), 1))
        .hasSize(1)
        .isEqualTo(Studies.values(alone, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "observations.inputs=[w]         | observations.inputs: unknown variable 'w'",
        "observations.inputs=[x, u]      | no variable is left to forecast",
        "observations.variables=[x, u]   | 'u' is an input",
        "system.inputs.u=x               | unknown name 'x'. Allowed: t",
        "system.inputs.u=smooth(0)       | the time scale of smooth must be above 0",
        "system.inputs.u=uniform(1)      | uniform takes two arguments, not 1",
        "system.inputs.t=1               | 't' is already the time",
        "system.inputs.x=1               | 'x' is already a name under inputs",
        "system.observe.u=u              | 'u' is an input, and so is a column already",
        "system.equations.x=steps(1) - x | belongs in the inputs of a system"
      })
  void mistakesAreNamedBeforeTheRun(String assignment, String message) {
    assertThatThrownBy(() -> studies.plan(LAG, assignment))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void measuredInputsDriveForecastsButNoLongFreeRun() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder("u,x\n");
    double x = 0;
    for (int n = 0; n < 400; n++) {
      double u = random.nextGaussian();
      x = 0.8 * x + u;
      rows.append(u).append(',').append(x + 0.001 * random.nextGaussian()).append('\n');
    }
    Files.writeString(folder.resolve("lag.csv"), rows);
    Path study =
        Files.writeString(
            folder.resolve("s.yaml"),
            "{data: {file: lag.csv, inputs: u}, learner: autoregression, metrics: [normalised-mse]}");

    assertThat(scores(studies.plan(study)).get("normalised-mse")).isLessThan(1e-3);
    assertThatThrownBy(
            () ->
                studies.plan(
                    study,
                    "metrics=[bounded, mean-error, lyapunov-exponent]",
                    "observations.inputs=u"))
        .hasMessageContainingAll(
            "bounded needs long",
            "a climate metric needs long",
            "lyapunov-exponent needs long",
            "data.inputs");
  }

  @Test
  void theOrderOfTheEquationsIsPartOfAStudysIdentity() {
    String study =
        "{system: {type: equations, equations: {%s}, step: 0.1}, observations: {dt: 1}, learner: true-model}";
    Identity first = Identity.of(studies.plan(study.formatted("x: -x, y: -2*y")));

    assertThat(first.differenceFrom(Identity.of(studies.plan(study.formatted("x: -x, y: -2*y")))))
        .isEmpty();
    assertThat(first.differenceFrom(Identity.of(studies.plan(study.formatted("y: -2*y, x: -x")))))
        .isPresent();
  }
}
