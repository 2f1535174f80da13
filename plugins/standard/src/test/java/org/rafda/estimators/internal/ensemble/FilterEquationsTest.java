package org.rafda.estimators.internal.ensemble;

import static org.apache.commons.math3.linear.MatrixUtils.createRealDiagonalMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealVector;
import static org.apache.commons.math3.linear.MatrixUtils.inverse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.Covariance;
import org.rafda.api.Geometry;
import org.rafda.api.Grid;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Localisation;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.ObservationModel;
import org.rafda.paper.internal.filters.MultiplicativeInflation;
import org.rafda.paper.internal.filters.NoLocalisation;
import org.rafda.statespace.ensemble.FilterScheme;

/** Holds each filter, taper and inflation to its textbook matrices. */
class FilterEquationsTest {
  private static final int SIZE = 9;
  private static final int[] ALL = IntStream.range(0, SIZE).toArray();
  private static final double VARIANCE = 0.5;
  private static final RotationSettings PLAIN = new RotationSettings(false, 0.1);
  private static final GaspariCohn TAPER = new GaspariCohn(1.7);
  private static final ObservationModel GLOBAL =
      ObservationModel.of(ALL, Covariance.scalar(SIZE, VARIANCE));
  private static final ObservationModel TAPERED =
      GLOBAL.withTapers(FilterEquationsTest::taper, (row, k) -> 1);

  private final Random random = new Random(1);
  private final double[] y = random.doubles(SIZE).toArray();

  private static double taper(int a, int b) {
    return TAPER.stateTaper(Geometry.ring(SIZE), a, b);
  }

  private RealMatrix forecast(int members) {
    return createRealMatrix(
        IntStream.range(0, SIZE)
            .mapToObj(i -> random.doubles(members, -2, 3).toArray())
            .toArray(double[][]::new));
  }

  private RealMatrix analyse(
      RealMatrix forecast, ObservationModel model, Function<Ensemble, Analysis> step) {
    double[][] states = forecast.getData();
    AugmentedEnsemble ensemble = AugmentedEnsemble.ofStates(states, model);
    assertThat(ensemble.observe(y)).isTrue();
    step.apply(ensemble).run();
    return createRealMatrix(states);
  }

  private RealMatrix filter(RealMatrix forecast, ObservationModel model, Filter filter) {
    return analyse(forecast, model, ensemble -> filter.analysis(ensemble, random));
  }

  private static RealVector mean(RealMatrix x) {
    return x.operate(
        createRealVector(new double[x.getColumnDimension()]).mapAdd(1.0 / x.getColumnDimension()));
  }

  private static RealMatrix repeat(RealVector column, int members) {
    return column.outerProduct(createRealVector(new double[members]).mapAdd(1));
  }

  private static RealMatrix anomalies(RealMatrix x) {
    return x.subtract(repeat(mean(x), x.getColumnDimension()));
  }

  private static RealMatrix covariance(RealMatrix x) {
    return anomalies(x)
        .multiply(anomalies(x).transpose())
        .scalarMultiply(1.0 / (x.getColumnDimension() - 1));
  }

  /**
   * Hunt, Kostelich and Szunyogh's analysis, with observation k given the weight {@code
   * weights[k]}.
   */
  private RealMatrix hunt(RealMatrix x, double[] weights) {
    int members = x.getColumnDimension();
    RealMatrix c =
        anomalies(x)
            .transpose()
            .multiply(createRealDiagonalMatrix(weights))
            .scalarMultiply(1 / VARIANCE);
    RealMatrix p =
        inverse(
            createRealIdentityMatrix(members)
                .scalarMultiply(members - 1)
                .add(c.multiply(anomalies(x))));
    RealMatrix root =
        new EigenDecomposition(p.add(p.transpose()).scalarMultiply((members - 1) / 2.0))
            .getSquareRoot();
    RealVector shift = p.multiply(c).operate(createRealVector(y).subtract(mean(x)));
    return repeat(mean(x), members).add(anomalies(x).multiply(root.add(repeat(shift, members))));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 20})
  void etkfIsTheSymmetricTransformAmongFewOrManyMembers(int members) {
    RealMatrix x = forecast(members);
    double[] ones = new double[SIZE];
    Arrays.fill(ones, 1);
    assertThat(filter(x, GLOBAL, new Etkf(PLAIN)).subtract(hunt(x, ones)).getNorm())
        .isLessThan(1e-11);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 20})
  void letkfGivesEachSiteItsOwnTransform(int members) {
    RealMatrix x = forecast(members);
    RealMatrix analysis = filter(x, TAPERED, new Letkf(PLAIN));
    for (int site : ALL) {
      double[] weights = IntStream.of(ALL).mapToDouble(k -> taper(site, k)).toArray();
      assertThat(analysis.getRow(site))
          .containsExactly(hunt(x, weights).getRow(site), within(1e-11));
    }
  }

  /** The widest spread is beyond the reach of Lanczos's quadrature, and the middle one near it. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-3, 5, 100})
  void letkfIsTheSameTransformAtAnySpread(double spread) {
    RealMatrix x = forecast(20).scalarMultiply(spread);
    double[] weights = IntStream.of(ALL).mapToDouble(k -> taper(0, k)).toArray();
    assertThat(filter(x, TAPERED, new Letkf(PLAIN)).getRow(0))
        .containsExactly(hunt(x, weights).getRow(0), within(1e-7));
  }

  /** Bocquet's dual cost in dense matrices, with his later correction, minimised by a library. */
  @ParameterizedTest
  @ValueSource(ints = {5, 20})
  void enkfNIsTheTransformAfterTheInflationThatMinimisesTheDualCost(int members) {
    RealMatrix x = forecast(members);
    Arrays.setAll(y, k -> 4 * y[k] - 3);
    RealMatrix p = covariance(x).scalarMultiply(1 / VARIANCE);
    RealMatrix identity = createRealIdentityMatrix(SIZE);
    RealVector d = createRealVector(y).subtract(mean(x)).mapDivide(Math.sqrt(VARIANCE));
    double signal = p.multiply(inverse(p.add(identity))).getTrace();
    double correction = Math.pow(1 - 1.0 / (members * members), (1 - signal / members) / 2);
    UnivariateObjectiveFunction cost =
        new UnivariateObjectiveFunction(
            zeta ->
                d.dotProduct(
                        inverse(identity.add(p.scalarMultiply((members - 1) / zeta))).operate(d))
                    + (1 + 1.0 / members) / correction * zeta
                    - members * correction * Math.log(zeta));
    double zeta =
        new BrentOptimizer(1e-12, 1e-14)
            .optimize(cost, GoalType.MINIMIZE, new SearchInterval(0.01, members), new MaxEval(500))
            .getPoint();
    double factor = Math.sqrt((members - 1) / zeta);
    RealMatrix inflated = x.add(anomalies(x).scalarMultiply(factor - 1));
    double[] ones = new double[SIZE];
    Arrays.fill(ones, 1);

    assertThat(factor).isGreaterThan(1.02);
    assertThat(
            filter(x, GLOBAL, new FiniteSizeEnkf(PLAIN)).subtract(hunt(inflated, ones)).getNorm())
        .isLessThan(1e-6);
  }

  /** Members drawn afresh with half the truth's variance need a factor of √2. */
  @Test
  void adaptiveInflationFindsTheFactorThatTheInnovationsCallFor() {
    double[][] states = new double[SIZE][200];
    AugmentedEnsemble ensemble = AugmentedEnsemble.ofStates(states, GLOBAL);
    Analysis step = new AdaptiveInflation(0.05, 1e6).around(ensemble, () -> {});
    SummaryStatistics variance = new SummaryStatistics();

    for (int cycle = 0; cycle < 2000; cycle++) {
      Arrays.stream(states).forEach(x -> Arrays.setAll(x, m -> random.nextGaussian()));
      Arrays.setAll(y, k -> Math.sqrt(2 + VARIANCE) * random.nextGaussian());
      ensemble.observe(y);
      step.run();
      if (cycle >= 500) {
        variance.addValue(StatUtils.variance(states[0]));
      }
    }

    assertThat(variance.getMean()).isCloseTo(2, within(0.15));
  }

  /** So many observations are solved for without their matrix, and tapered without a table. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void denkfOnAFieldHasTheGainOfTheWholeMatrices(boolean tapered) {
    Grid grid = Grid.of(9, 10).withWrapping(false, true).withFields(2).withMask(p -> p % 17 == 3);
    int[] all = IntStream.range(0, grid.columns()).toArray();
    int[] seen = IntStream.of(all).filter(k -> k % 11 != 5).toArray();
    Localisation localisation = tapered ? TAPER : new NoLocalisation();
    RealMatrix x =
        createRealMatrix(
            IntStream.of(all)
                .mapToObj(i -> random.doubles(7, -2, 3).toArray())
                .toArray(double[][]::new));
    double[] row =
        IntStream.of(all)
            .mapToDouble(k -> k % 11 != 5 ? random.nextDouble() : Double.NaN)
            .toArray();
    RealMatrix p = covariance(x);
    for (int i : all) {
      IntStream.of(all).forEach(j -> p.multiplyEntry(i, j, localisation.stateTaper(grid, i, j)));
    }
    RealMatrix gain =
        p.getSubMatrix(all, seen)
            .multiply(
                inverse(
                    p.getSubMatrix(seen, seen)
                        .add(createRealIdentityMatrix(seen.length).scalarMultiply(VARIANCE))));
    RealMatrix departures =
        repeat(createRealVector(row).subtract(mean(x)), 7)
            .subtract(anomalies(x).scalarMultiply(0.5))
            .getSubMatrix(seen, IntStream.range(0, 7).toArray());

    double[][] states = x.getData();
    AugmentedEnsemble ensemble =
        AugmentedEnsemble.ofStates(
            states,
            new FilterScheme(new Denkf(PLAIN), localisation, (any, analysis) -> analysis)
                .observe(all, Covariance.scalar(all.length, VARIANCE), grid, entry -> entry));
    ensemble.observe(row);
    new Denkf(PLAIN).analysis(ensemble, random).run();
    assertThat(createRealMatrix(states).subtract(x.add(gain.multiply(departures))).getNorm())
        .isLessThan(1e-7);
  }

  @Test
  void denkfMovesAnomaliesByHalfTheTaperedGain() {
    RealMatrix x = forecast(6);
    RealMatrix p = covariance(x);
    for (int i : ALL) {
      for (int j : ALL) {
        p.multiplyEntry(i, j, taper(i, j));
      }
    }
    RealMatrix gain =
        p.multiply(inverse(p.add(createRealIdentityMatrix(SIZE).scalarMultiply(VARIANCE))));
    RealMatrix departures =
        repeat(createRealVector(y).subtract(mean(x)), 6).subtract(anomalies(x).scalarMultiply(0.5));
    assertThat(
            filter(x, TAPERED, new Denkf(PLAIN))
                .subtract(x.add(gain.multiply(departures)))
                .getNorm())
        .isLessThan(1e-11);
  }

  @ParameterizedTest
  @CsvSource({"true, false", "true, true", "false, false", "false, true"})
  void squareRootsAreExactWithCorrelatedNoiseAndMissingValues(boolean serial, boolean rotate) {
    RealMatrix x = forecast(12);
    RealMatrix noise = covariance(forecast(30));
    y[2] = y[7] = Double.NaN;
    int[] present = {0, 1, 3, 4, 5, 6, 8};
    RealMatrix h = createRealIdentityMatrix(SIZE).getSubMatrix(present, ALL);
    RealMatrix p = covariance(x);
    RealMatrix gain =
        p.multiply(h.transpose()).multiply(inverse(p.add(noise).getSubMatrix(present, present)));
    RealVector innovation =
        createRealVector(IntStream.of(present).mapToDouble(k -> y[k]).toArray())
            .subtract(h.operate(mean(x)));
    ObservationModel model = ObservationModel.of(ALL, Covariance.full(noise.getData()));
    RotationSettings rotation = new RotationSettings(rotate, 0.1);

    RealMatrix analysis = filter(x, model, serial ? new Ensrf(rotation) : new Etkf(rotation));

    assertThat(mean(analysis).getDistance(mean(x).add(gain.operate(innovation)))).isLessThan(1e-11);
    assertThat(covariance(analysis).subtract(p.subtract(gain.multiply(h).multiply(p))).getNorm())
        .isLessThan(1e-11);
    double moved =
        analysis.subtract(filter(x, model, serial ? new Ensrf(PLAIN) : new Etkf(PLAIN))).getNorm();
    assertThat(moved > 1).isEqualTo(rotate);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1, 1.3, 1.999, 2, 5})
  void gaspariCohnIsTheirEquation(double r) {
    double inner =
        -Math.pow(r, 5) / 4 + Math.pow(r, 4) / 2 + 5 * Math.pow(r, 3) / 8 - 5 * r * r / 3 + 1;
    double outer =
        Math.pow(r, 5) / 12
            - Math.pow(r, 4) / 2
            + 5 * Math.pow(r, 3) / 8
            + 5 * r * r / 3
            - 5 * r
            + 4
            - 2 / (3 * r);
    assertThat(TAPER.stateTaper((a, b) -> 1.7 * r, 0, 1))
        .isCloseTo(r <= 1 ? inner : r < 2 ? outer : 0, within(1e-13));
  }

  @Test
  void aFullRotationForgetsWhereEachMemberWas() {

    RealMatrix mean = createRealMatrix(5, 5);
    for (int draw = 0; draw < 10_000; draw++) {
      mean = mean.add(createRealMatrix(RandomRotation.draw(5, 1, random)).scalarMultiply(1e-4));
    }
    assertThat(mean.scalarAdd(-0.2).getNorm()).isLessThan(0.05);
  }

  @Test
  void inflationComesBeforeOrAfterTheAnalysis() {
    RealMatrix x = forecast(8);
    Function<RealMatrix, RealMatrix> inflate = z -> z.add(anomalies(z).scalarMultiply(0.3));
    for (MultiplicativeInflation.Stage stage : MultiplicativeInflation.Stage.values()) {
      FilterScheme scheme =
          new FilterScheme(
              new Etkf(PLAIN),
              new NoLocalisation(),
              new MultiplicativeInflation(1.3, Optional.of(2.0), stage));
      RealMatrix expected =
          stage == MultiplicativeInflation.Stage.FORECAST
              ? filter(inflate.apply(x), GLOBAL, new Etkf(PLAIN))
              : inflate.apply(filter(x, GLOBAL, new Etkf(PLAIN)));
      assertThat(
              analyse(x, GLOBAL, ensemble -> scheme.analysis(ensemble, random))
                  .subtract(expected)
                  .getNorm())
          .isLessThan(1e-11);
    }
  }

  @Test
  void relaxationGivesBackItsShareOfTheSpread() {
    RealMatrix x = forecast(8);
    FilterScheme scheme =
        new FilterScheme(
            new Etkf(PLAIN),
            new NoLocalisation(),
            new RelaxationToPriorSpread(0.25, Optional.empty()));
    RealMatrix plain = filter(x, GLOBAL, new Etkf(PLAIN));

    RealMatrix relaxed = analyse(x, GLOBAL, ensemble -> scheme.analysis(ensemble, random));

    assertThat(mean(relaxed).getDistance(mean(plain))).isLessThan(1e-12);
    for (int i : ALL) {
      double expected =
          0.25 * Math.sqrt(covariance(x).getEntry(i, i))
              + 0.75 * Math.sqrt(covariance(plain).getEntry(i, i));
      assertThat(Math.sqrt(covariance(relaxed).getEntry(i, i))).isCloseTo(expected, within(1e-12));
    }
  }
}
