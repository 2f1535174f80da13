package org.rafda.learning.internal.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.Workers;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.api.statespace.Dynamics;
import org.rafda.learning.internal.forms.DelayForm;
import org.rafda.learning.internal.forms.LocalForm;
import org.rafda.learning.internal.forms.SkipForm;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.ThreadTeam;
import org.rafda.numerics.Vectors;
import org.rafda.paper.internal.TanhMap;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.Smoother;
import org.rafda.statespace.Uncertainty;
import org.rafda.statespace.WiredDynamics;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.FeatureInputs;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.validation.Signals;
import org.rafda.statespace.wiring.FieldWiring;

/**
 * Holds the sweeps to the objective as it is written: one dense least-squares problem in all the
 * rows, with derivatives by finite differences of the model that forecasts. Values are missing, and
 * a field has uneven times.
 */
class GaussNewtonTest {
  private static final int ROWS = 14;
  private static final int SIZE = 4;
  private static final double STEP = 1e-5;
  private static final double[] MODEL_ERROR = {0.02, 0.05, 0.01, 0.03};
  private static final double[][] NOISE = {
    {0.3, 0.1, 0, 0.05}, {0.1, 0.2, 0.02, 0}, {0, 0.02, 0.1, 0}, {0.05, 0, 0, 0.4}
  };

  enum Case {
    DIRECT,
    SKIP,
    DELAY,
    LOCAL,
    DIRECT_FIELD,
    LOCAL_FIELD;

    ModelForm form() {
      return switch (this) {
        case DIRECT, DIRECT_FIELD -> new DirectForm();
        case SKIP -> new SkipForm();
        case DELAY -> new DelayForm(3, true);
        case LOCAL, LOCAL_FIELD -> new LocalForm(1, true);
      };
    }

    boolean isField() {
      return this == DIRECT_FIELD || this == LOCAL_FIELD;
    }
  }

  private final RandomGenerator random = RandomStreams.of(3, 1).stream("test");
  private final Noise noise = new Noise(Covariance.full(NOISE), MODEL_ERROR);

  private Wiring wiring;
  private ReducedFeatureBasis directions;
  private Segment segment;
  private double[] weights;

  private void prepare(Case chosen) {
    double[][] observed = new double[ROWS][];
    double[][] about = new double[ROWS][];
    Arrays.setAll(observed, n -> gaussian(SIZE, 1));
    Arrays.setAll(about, n -> gaussian(SIZE, 1));
    observed[5][0] = observed[6][2] = observed[ROWS - 1][1] = Double.NaN;
    Arrays.fill(observed[8], Double.NaN);
    double[] times =
        IntStream.range(0, ROWS)
            .mapToDouble(n -> n + (chosen.isField() ? 0.8 * random.nextDouble() : 0))
            .toArray();
    List<Series> record = List.of(Series.of(observed).withTimes(times));
    Training training = Training.of(Problem.of(record), record, RandomStreams.of(3, 2));

    wiring = chosen.form().wire(training.problem());
    wiring = chosen.isField() ? new FieldWiring(wiring, 2) : wiring;
    segment = new Segment(record.get(0), about, new double[] {1, 1, 1, 1});
    ReducedFeatureBasis basis =
        FeatureInputs.draw(new TanhMap(5, Optional.of(0.7), 1), wiring, training, false);
    directions = basis.decorrelated(Sample.of(wiring, List.of(segment), 5).inputs());
    weights = gaussian(wiring.outputs() * directions.size(), 0.4);
  }

  @ParameterizedTest
  @EnumSource
  void theSmootherFindsTheLeastSquaresRowsAndTheirLikelihood(Case chosen) {
    prepare(chosen);
    InnovationSums tally = new InnovationSums(noise);
    Uncertainty uncertainty = new Uncertainty(segment);
    Segment smoothed = new Smoother(dynamics()).smooth(segment, noise, tally, uncertainty);
    Literal literal = new Literal(new double[weights.length]);

    assertThat(Arrays.stream(smoothed.rows()).flatMapToDouble(Arrays::stream).toArray())
        .containsExactly(literal.rows.toArray(), within(1e-7));
    assertThat(Arrays.stream(uncertainty.variances).flatMapToDouble(Arrays::stream).toArray())
        .containsExactly(literal.variances, within(1e-7));
    assertThat(tally.count()).isEqualTo((long) (ROWS - wiring.window()) * SIZE - 7);
    assertThat(tally.misfit()).isCloseTo(literal.minimum, withinPercentage(1e-5));
    assertThat(tally.deviance() - tally.misfit()).isCloseTo(literal.logDeterminant, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource
  void theNormalEquationsGiveTheLeastMisfitForAnyWeights(Case chosen) {
    prepare(chosen);
    Quadratic misfit =
        Sensitivities.misfit(
            dynamics(),
            new SearchPoint(weights, List.of(segment), noise),
            new InnovationSums(noise),
            Workers.serial(),
            part -> {});

    for (int attempt = 0; attempt < 3; attempt++) {
      double[] change = gaussian(weights.length, 1);
      assertThat(misfit.at(moved(weights, 1, change)))
          .isCloseTo(new Literal(change).minimum, withinPercentage(1e-5));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DIRECT", "SKIP", "DELAY", "LOCAL"})
  void thePenaltyIsTheSquaredJacobianLessAConstant(Case chosen) {
    prepare(chosen);
    Quadratic penalty =
        JacobianPenalty.of(
            wiring,
            directions,
            Sample.of(wiring, List.of(segment), 5),
            new Noise(Covariance.scalar(SIZE, 1), new double[SIZE]),
            segment.steps(wiring.window()));

    assertThat(penalty.at(weights))
        .isCloseTo(
            squaredJacobian(weights) - squaredJacobian(new double[weights.length]), within(1e-6));
  }

  private double squaredJacobian(double[] at) {
    double sum = 0;
    for (int n = 0; n < segment.steps(wiring.window()); n++) {
      for (double[] column : stateSlopes(at, state(n), 1)) {
        sum += Vectors.dot(column, column);
      }
    }
    return sum;
  }

  /** The whitened equations of the linearised objective, for weights moved by some change. */
  private final class Literal {
    final List<double[]> design = new ArrayList<>();
    final List<Double> values = new ArrayList<>();
    final RealVector rows;
    final double[] variances;
    final double minimum;
    double logDeterminant;

    Literal(double[] change) {
      IntStream.range(0, ROWS).forEach(this::observe);
      IntStream.range(0, segment.steps(wiring.window())).forEach(n -> step(n, change));
      RealMatrix a = MatrixUtils.createRealMatrix(design.toArray(double[][]::new));
      RealVector b = MatrixUtils.createRealVector(values.stream().mapToDouble(x -> x).toArray());
      QRDecomposition qr = new QRDecomposition(a);
      rows = qr.getSolver().solve(b);
      RealMatrix covariance = MatrixUtils.inverse(a.transpose().multiply(a));
      variances =
          IntStream.range(0, ROWS * SIZE).mapToDouble(i -> covariance.getEntry(i, i)).toArray();
      RealVector residual = a.operate(rows).subtract(b);
      minimum = residual.dotProduct(residual);
      RealMatrix r = qr.getR();
      for (int i = 0; i < ROWS * SIZE; i++) {
        logDeterminant += 2 * Math.log(Math.abs(r.getEntry(i, i)));
      }
    }

    void observe(int n) {
      double[] y = segment.observed().row(n);
      int[] seen = IntStream.range(0, SIZE).filter(v -> !Double.isNaN(y[v])).toArray();
      if (seen.length == 0) {
        return;
      }
      CholeskyDecomposition root =
          new CholeskyDecomposition(MatrixUtils.createRealMatrix(NOISE).getSubMatrix(seen, seen));
      logDeterminant += Math.log(root.getDeterminant());
      for (double[] whitening : MatrixUtils.inverse(root.getL()).getData()) {
        double[] row = new double[ROWS * SIZE];
        double value = 0;
        for (int k = 0; k < seen.length; k++) {
          row[n * SIZE + seen[k]] = whitening[k];
          value += whitening[k] * y[seen[k]];
        }
        design.add(row);
        values.add(value);
      }
    }

    void step(int n, double[] change) {
      double[] state = state(n);
      double length = segment.observed().step(n + wiring.window()) / segment.observed().interval();
      double[][] slopes = stateSlopes(weights, state, length);
      double[] gained =
          slope(
              next(moved(weights, STEP, change), state, length),
              next(moved(weights, -STEP, change), state, length));
      double[] next = moved(next(weights, state, length), 1, gained);
      for (int v = 0; v < SIZE; v++) {
        double[] row = new double[ROWS * SIZE];
        row[n * SIZE + state.length + v] = 1;
        for (int entry = 0; entry < state.length; entry++) {
          row[n * SIZE + entry] = -slopes[entry][v];
          next[v] -= slopes[entry][v] * state[entry];
        }
        Vectors.scale(1 / Math.sqrt(length * MODEL_ERROR[v]), row);
        design.add(row);
        values.add(next[v] / Math.sqrt(length * MODEL_ERROR[v]));
        logDeterminant += Math.log(length * MODEL_ERROR[v]);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theOrderOfTheTasksChangesNoBit(Case chosen) {
    prepare(chosen);
    // Backwards, every batch is linearised on the twin before the one before it is filtered.
    Workers backwards =
        (tasks, task) -> IntStream.range(0, tasks).forEach(k -> task.accept(tasks - 1 - k));
    try (ThreadTeam team = ThreadTeam.of(3)) {
      assertThat(List.of(sweeps(backwards), sweeps(team))).containsOnly(sweeps(Workers.serial()));
    }
  }

  private List<Double> sweeps(Workers workers) {
    InnovationSums sums = new InnovationSums(noise);
    Segment smoothed = new Smoother(dynamics(), workers).smooth(segment, noise, sums);
    Quadratic misfit =
        Sensitivities.misfit(
            dynamics(),
            new SearchPoint(weights, List.of(smoothed, segment), noise),
            sums,
            workers,
            part -> {});
    return Stream.concat(
            Stream.of(misfit.descent(new double[weights.length]), new double[] {sums.misfit()}),
            Arrays.stream(smoothed.rows()))
        .flatMapToDouble(Arrays::stream)
        .boxed()
        .toList();
  }

  private Dynamics dynamics() {
    Dynamics step = WiredDynamics.of(wiring, directions, 5);
    step.setParameters(weights);
    return step;
  }

  private double[] state(int step) {
    return Series.of(segment.rows()).state(step + wiring.window() - 1, wiring.window());
  }

  private double[] next(double[] at, double[] state, double length) {
    FeatureModel map = new FeatureModel(wiring, directions.features(), directions.onFeatures(at));
    double[][] batch = Dense.transpose(new double[][] {state});
    map.propagator(Signals.step(length)).advance(batch);
    return Arrays.copyOfRange(Dense.transpose(batch)[0], state.length - SIZE, state.length);
  }

  /** Returns {@code [entry][variable]}. */
  private double[][] stateSlopes(double[] at, double[] state, double length) {
    return Arrays.stream(Dense.identity(state.length))
        .map(
            unit ->
                slope(
                    next(at, moved(state, STEP, unit), length),
                    next(at, moved(state, -STEP, unit), length)))
        .toArray(double[][]::new);
  }

  private static double[] slope(double[] above, double[] below) {
    double[] slope = moved(above, -1, below);
    Vectors.scale(1 / (2 * STEP), slope);
    return slope;
  }

  private static double[] moved(double[] x, double length, double[] direction) {
    double[] moved = x.clone();
    Vectors.addScaled(length, direction, moved);
    return moved;
  }

  private double[] gaussian(int size, double deviation) {
    return IntStream.range(0, size).mapToDouble(i -> random.nextGaussian(0, deviation)).toArray();
  }
}
