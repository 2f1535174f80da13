package org.rafda.learning.internal.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.atLeastOnce;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.only;
import static org.mockito.Mockito.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.mockito.ArgumentCaptor;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.learning.internal.forms.DelayForm;
import org.rafda.learning.internal.variational.VariationalSettings.Target;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.Vectors;
import org.rafda.paper.internal.RidgeLearner;
import org.rafda.paper.internal.TanhMap;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.paper.internal.systems.Classical;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.systems.SpinUp;

/** Twin experiments on Lorenz-63, scored by the error of forecasts 25 steps ahead. */
class VariationalLearnerTest {
  private static final double NOISE = 0.2;
  private static final int LEAD = 25;
  private static final int STARTS = 200;
  private static final FeatureMap FEATURES = new TanhMap(300, Optional.of(0.005), 4);

  private final RandomGenerator random = RandomStreams.of(11, 1).stream("twin");
  private final Objections objections = mock(Objections.class);
  private final Findings findings = mock(Findings.class);

  @Test
  void aFieldBeatsTheMapWhichBeatsRidge() {
    Training training = training(NOISE, observe(1500, NOISE));
    double ridge =
        error(
            new RidgeLearner(
                    new RidgeLearner.Settings(4e-5, 0, true, Optional.empty()),
                    FEATURES,
                    new DirectForm())
                .learn(training));
    double map = error(learner(Target.MAP).learn(training));
    Surrogate chosen = learner(Target.AUTO).learn(training);

    assertThat(map).isLessThan(ridge / 5);
    assertThat(error(chosen)).isLessThan(map);
    assertThat(chosen.isContinuous()).isTrue();
    verify(findings).note(contains("a sparse vector field"));
    assertThat(error(learner(Target.FIELD).learn(training))).isCloseTo(error(chosen), within(2e-3));
  }

  @Test
  void learnsFromManyShortTrajectoriesWithAThirdOfTheirValuesMissing() {
    double[][][] trajectories = new double[15][][];
    Arrays.setAll(trajectories, k -> observe(100, NOISE));
    for (double[][] rows : trajectories) {
      for (double[] row : rows) {
        Arrays.setAll(row, v -> random.nextInt(3) == 0 ? Double.NaN : row[v]);
      }
    }

    assertThat(error(learner(Target.AUTO).learn(training(NOISE, trajectories)))).isLessThan(0.1);
  }

  @Test
  void estimatesEachColumnsNoise() {
    double[] variances = {0.05, 0.2, 0.8};
    double[][] rows = observe(1500, 0);
    for (double[] row : rows) {
      Arrays.setAll(row, v -> random.nextGaussian(row[v], Math.sqrt(variances[v])));
    }

    Surrogate model = learner(Target.AUTO).learn(training(Double.NaN, rows));

    assertThat(error(model)).isLessThan(0.1);
    ArgumentCaptor<Table> tables = ArgumentCaptor.captor();
    verify(findings, atLeastOnce()).add(tables.capture());
    for (int v = 0; v < 3; v++) {
      assertThat(
              Double.parseDouble(tables.getAllValues().get(0).rows().get(v).get(1)) / variances[v])
          .isCloseTo(1, within(0.12));
    }
  }

  @Test
  void takesExactData() {
    assertThat(error(learner(Target.AUTO).learn(training(0, observe(1000, 0))))).isLessThan(2e-3);
  }

  @Test
  void theSpreadOfItsWeightsMatchesTheErrorOfItsForecasts() {
    Surrogate model = learner(Target.AUTO).learn(training(NOISE, observe(1500, NOISE)));

    double spread = distance(ahead(model.sampler(STARTS, random)), ahead(model.propagator(STARTS)));

    assertThat(spread / error(model)).isBetween(1 / 3.0, 3.0);
  }

  @Test
  void aDelayModelFindsTheRecurrenceThatNoiseHidesFromRidge() {
    double[][] rows = new double[600][1];
    for (int n = 0; n < rows.length; n++) {
      rows[n][0] = random.nextGaussian(10 * Math.sin(0.3 * n), 1);
    }
    Surrogate model = learner(Target.AUTO, new DelayForm(4, false)).learn(training(1, rows));

    double[][] state = new double[4][1];
    Arrays.setAll(state, n -> new double[] {10 * Math.sin(0.3 * n)});
    Propagator step = model.propagator(1);
    for (int n = 4; n < 100; n++) {
      step.advance(state);
      assertThat(state[3][0]).isCloseTo(10 * Math.sin(0.3 * n), within(0.5));
    }
  }

  @Test
  void warnsOfRowsLostToLongGapsAndRefusesWhenNoneAreLeft() {
    double[][] rows = observe(400, NOISE);
    Arrays.stream(rows, 100, 140).forEach(row -> row[1] = Double.NaN);
    learner(Target.MAP).learn(training(NOISE, rows));
    verify(findings).warn(contains("left out 40 rows"));

    Arrays.stream(rows, 1, 400).forEach(row -> row[1] = Double.NaN);
    assertThatThrownBy(() -> learner(Target.MAP).learn(training(NOISE, rows)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("gaps of more than 25");
  }

  @Test
  void aConstantColumnStaysConstant() {
    double[][] rows = new double[300][];
    Arrays.setAll(rows, n -> new double[] {10 * Math.cos(0.3 * n), 10 * Math.sin(0.3 * n), 5});
    double[][] state = {{10}, {0}, {5}};

    learner(Target.AUTO).learn(training(Double.NaN, rows)).propagator(1).advance(state);

    assertThat(Dense.transpose(state)[0])
        .containsExactly(new double[] {10 * Math.cos(0.3), 10 * Math.sin(0.3), 5}, within(1e-4));
  }

  @Test
  void objectsToAFieldOnADelayWindow() {
    learner(Target.FIELD, new DelayForm(4, false))
        .check(Problem.of(List.of("x"), 1, 100), objections);

    verify(objections, only()).add(eq("target"), any());
  }

  private static Learner learner(Target target) {
    return learner(target, new DirectForm());
  }

  private static Learner learner(Target target, ModelForm form) {
    return new VariationalLearner(
        new VariationalSettings(
            target,
            Optional.empty(),
            Optional.empty(),
            30,
            Optional.empty(),
            Optional.empty(),
            Optional.empty()),
        FEATURES,
        form,
        mock(LearnerFactory.class));
  }

  private double[][] observe(int count, double variance) {
    double[][] state = SpinUp.starts(Classical.lorenz63(), 1, random);
    Propagator flow = Classical.lorenz63().propagator(0.02, 1);
    double[][] rows = new double[count][3];
    for (double[] row : rows) {
      Arrays.setAll(row, v -> random.nextGaussian(state[v][0], Math.sqrt(variance)));
      flow.advance(state);
    }
    return rows;
  }

  /** A variance of NaN is not told to the learner. */
  private Training training(double variance, double[][]... trajectories) {
    List<Series> record = Arrays.stream(trajectories).map(Series::of).toList();
    Problem problem = Problem.of(record);
    if (!Double.isNaN(variance)) {
      problem = problem.withNoise(Covariance.scalar(problem.variables(), variance));
    }
    return Training.of(problem, record, RandomStreams.of(11, 2)).withFindings(findings);
  }

  private static double error(Surrogate model) {
    return distance(
        ahead(model.propagator(STARTS)), ahead(Classical.lorenz63().propagator(0.02, STARTS)));
  }

  private static double[][] ahead(Propagator step) {
    double[][] states =
        SpinUp.starts(Classical.lorenz63(), STARTS, RandomStreams.of(11, 3).stream("starts"));
    for (int n = 0; n < LEAD; n++) {
      step.advance(states);
    }
    return states;
  }

  private static double distance(double[][] a, double[][] b) {
    Matrices.addScaled(-1, b, a);
    return Math.sqrt(Arrays.stream(a).mapToDouble(x -> Vectors.dot(x, x)).sum() / (3 * STARTS));
  }
}
