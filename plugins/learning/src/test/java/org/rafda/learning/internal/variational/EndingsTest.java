package org.rafda.learning.internal.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.Covariance;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.api.statespace.Dynamics;
import org.rafda.learning.internal.variational.Outcome.Ending;
import org.rafda.numerics.RandomStreams;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.Smoother;

/** Searches for θ in x′ = θ x, with a right and with a wrong derivative. */
class EndingsTest {
  private static final double RATE = 0.98;

  private final Findings findings = mock(Findings.class);

  /** The map, whose gradient in θ is multiplied by a factor. */
  private static final class Decay implements Dynamics {
    private final double factor;
    private double rate;
    private double state;

    Decay(double factor) {
      this.factor = factor;
    }

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public int width() {
      return 1;
    }

    @Override
    public int points() {
      return 1;
    }

    @Override
    public void setParameters(double[] theta) {
      rate = theta[0];
    }

    @Override
    public double[][] linearise(double[][] states, Forcing forcing) {
      state = states[0][0];
      return new double[][] {{rate * state}};
    }

    @Override
    public void stateJacobian(int point, double[][] jacobian) {
      jacobian[0][0] = rate;
    }

    @Override
    public void addParameterGradient(int point, int entry, double multiple, double[] sum) {
      sum[0] += factor * multiple * state;
    }
  }

  /** The driver anneals if the Jacobian is penalised, and else searches the likelihood. */
  private record Model(double factor, boolean annealed) implements SearchedModel<Model> {
    @Override
    public String name() {
      return "a decay";
    }

    @Override
    public Objective objective(SearchPoint start, VariationalRun run) {
      Dynamics step = new Decay(factor);
      Quadratic none = new Quadratic(new double[1], 0, new double[1], new double[1][1]);
      return new Objective(
          step,
          new Smoother(step),
          new double[] {1},
          Priors.fixed(0, i -> 1),
          annealed ? Optional.of(none) : Optional.empty(),
          true);
    }

    @Override
    public Optional<Model> refined(SearchPoint point) {
      return Optional.empty();
    }
  }

  private final List<Series> rows = List.of(decay());
  private final SearchPoint start =
      new SearchPoint(
          new double[] {0.7},
          Segment.cut(rows, 1),
          new Noise(Covariance.scalar(1, 0.01), new double[] {1}));

  private static Series decay() {
    Random random = new Random(1);
    double[][] values = new double[100][];
    Arrays.setAll(values, n -> new double[] {random.nextGaussian(10 * Math.pow(RATE, n), 0.1)});
    return Series.of(values);
  }

  private Outcome search(Model model, int iterations) {
    VariationalRun run =
        VariationalRun.of(
            new VariationalSettings(
                VariationalSettings.Target.AUTO,
                Optional.empty(),
                Optional.empty(),
                iterations,
                Optional.empty(),
                Optional.empty(),
                Optional.empty()),
            mock(FeatureMap.class),
            Training.of(
                    Problem.of(rows).withNoise(start.noise().observation()),
                    rows,
                    RandomStreams.of(1, 1))
                .withFindings(findings));
    Outcome outcome = run.fit(model, start).orElseThrow().outcome();
    run.report().close(model.name(), "", outcome);
    return outcome;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSoundSearchConvergesOnTheRate(boolean annealed) {
    Outcome outcome = search(new Model(1, annealed), 30);

    assertThat(outcome.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(outcome.point().weights()[0]).isCloseTo(RATE, within(2e-3));
    verify(findings, never()).warn(any());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSearchThatRunsOutOfIterationsSaysSo(boolean annealed) {
    assertThat(search(new Model(1, annealed), 1).ending()).isEqualTo(Ending.ITERATION_LIMIT);
    verify(findings).warn(contains("did not converge: it reached its limit"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSearchWhoseStepsAllFailHasNotConverged(boolean annealed) {
    Outcome outcome = search(new Model(-1, annealed), 30);

    assertThat(outcome.ending()).isEqualTo(Ending.STALLED);

    verify(findings).warn(contains("did not converge: no step improved the fit"));
  }

  @Test
  void aSearchThatNeverMovesIsKnownForThat() {
    assertThat(search(new Model(-1, false), 30).isStuckAt(start)).isTrue();
    assertThat(search(new Model(1, false), 1).isStuckAt(start)).isFalse();
  }
}
