package org.rafda.statespace.surrogates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.forecasting.internal.baselines.KernelModel;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.start.StartFilter;
import org.rafda.statespace.validation.Signals;

class SurrogatesTest {
  private static final Learner FIRST_ORDER = t -> LinearModel.fit(t.trajectories(), 1, false, 0);

  private static Series geometric(double first, double ratio, int count) {
    return Series.ofColumns(Signals.values(count, n -> first * StrictMath.pow(ratio, n)));
  }

  @Test
  void aRegressionRecoversTheRecursionOfASinusoid() {
    Series wave =
        Series.ofColumns(
            Signals.values(200, n -> n == 50 ? Double.NaN : 400 + StrictMath.sin(0.3 * n)));

    LinearModel model = LinearModel.fit(List.of(wave), 2, false, 0);

    assertThat(model.weights()[0])
        .containsExactly(new double[] {-1, 2 * StrictMath.cos(0.3)}, within(1e-8));
    assertThat(Signals.forecast(model, wave, 0, 10)[9])
        .isCloseTo(400 + StrictMath.sin(0.3 * 209), within(1e-7));
  }

  @Test
  void aJointRegressionRecoversARotationOfUnlikeColumns() {
    Series circle =
        Series.ofColumns(
            Signals.values(99, n -> StrictMath.cos(n)),
            Signals.values(99, n -> 1e6 * StrictMath.sin(n)));

    LinearModel model = LinearModel.fit(List.of(circle), 1, true, 0);

    assertThat(Signals.forecast(model, circle, 1, 3)[2])
        .isCloseTo(1e6 * StrictMath.sin(101), within(1e-3));
  }

  @Test
  void anAverageIsOfTrajectoriesNotOfMaps() {
    Surrogate halving = LinearModel.fit(List.of(geometric(1, 0.5, 9)), 1, false, 0);
    Surrogate flipping = LinearModel.fit(List.of(geometric(1, -1, 9)), 1, false, 0);
    Surrogate average = Average.of(List.of(halving, flipping), new double[] {0.75, 0.25});

    assertThat(Signals.forecast(average, geometric(8, 1, 1), 0, 3))
        .containsExactly(new double[] {1, 3.5, -1.25}, within(1e-8));
  }

  @Test
  void anAveragePassesOnAChangeToItsNewestRowAndSamplesItsMembersByWeight() {
    Surrogate average =
        Average.of(
            List.of(LinearModel.persistence(1), LinearModel.constant(new double[] {-4})),
            new double[] {0.75, 0.25});
    ForecastStart origin = ForecastStart.after(geometric(1, 1, 1), 1);
    double[][] states = ForecastStart.states(average, Collections.nCopies(4, origin));
    states[average.position(0)][0] = 8;
    double[][] sampled = Dense.copy(states);

    average.propagator(4).advance(states);
    average.sampler(4, RandomStreams.of(1, 1).stream("")).advance(sampled);

    assertThat(states[average.position(0)]).containsExactly(5, -0.25, -0.25, -0.25);
    assertThat(sampled[average.position(0)]).containsExactly(8, 1, 1, -4);
  }

  @Test
  void aMemberThatStraysLosesItsSayUnlessAllHave() {
    Surrogate doubling = LinearModel.fit(List.of(geometric(1, 2, 9)), 1, false, 0);
    List<Surrogate> members = List.of(doubling, LinearModel.persistence(1));
    double[] weights = {0.75, 0.25};
    Surrogate average = Average.of(members, weights, new double[][] {{-5, 5}});

    assertThat(Signals.forecast(average, geometric(1, 1, 1), 0, 1100))
        .startsWith(new double[] {1.75, 3.25, 1, 1}, within(1e-8))
        .endsWith(new double[] {1}, within(1e-8));
    assertThat(Signals.forecast(average, geometric(8, 1, 1), 0, 1))
        .containsExactly(new double[] {14}, within(1e-8));
  }

  /** Two examples, 0 → 1 and 1 → 3, with k(x, c) = 1 / (1 + (x − c)² / 2) and a nugget of 1/3. */
  @Test
  void aKernelModelIsTheProcesssMeanAndReturnsToZeroFarAway() {
    Surrogate model =
        KernelModel.fit(
            List.of(Series.ofColumns(new double[] {0, 1, 3})),
            new KernelModel.Prior(1, 1, 1 / 3.0, false),
            new double[1],
            10,
            0);

    // [4/3 2/3; 2/3 4/3] α = (1, 3), so α = (−1/2, 5/2).
    assertThat(Signals.forecast(model, geometric(2, 1, 1), 0, 1)[0])
        .isCloseTo(-0.5 / 3 + 2.5 * 2 / 3, within(1e-12));
    assertThat(Signals.forecast(model, geometric(1e4, 1, 1), 0, 1)[0]).isCloseTo(0, within(1e-7));
  }

  @Test
  void anOddKernelModelIsThePlainOneOfTheRowsAndTheirMirrorImage() {
    double[] x = Signals.logistic(30);
    Series rows = Series.ofColumns(x);
    Series mirrored = Series.ofColumns(Arrays.stream(x).map(value -> -value).toArray());
    Series shifted = Series.ofColumns(Arrays.stream(x).map(value -> value + 5).toArray());

    Surrogate plain =
        KernelModel.fit(
            List.of(rows, mirrored),
            new KernelModel.Prior(3, 1, 0.01, false),
            new double[1],
            99,
            0);
    Surrogate odd =
        KernelModel.fit(
            List.of(shifted), new KernelModel.Prior(3, 1, 0.01, true), new double[] {5}, 99, 0);

    assertThat(
            Arrays.stream(Signals.forecast(odd, shifted, 0, 4)).map(value -> value - 5).toArray())
        .containsExactly(Signals.forecast(plain, rows, 0, 4), within(1e-9));
  }

  @Test
  void aStandardisedModelWorksInTheDataUnitsAndBeyondTheirRange() {
    Series growth = geometric(1000, 1.1, 30);
    double top = growth.value(29, 0);

    double[] forecast =
        Signals.forecast(
            AffineTransform.standardising(FIRST_ORDER).learn(Signals.training(1, growth)),
            growth,
            0,
            20);

    assertThat(forecast[0]).isCloseTo(1.1 * top, within(1e-5));
    assertThat(forecast[19]).isCloseTo(Math.pow(1.1, 20) * top, within(1e-3));
  }

  @Test
  void aDifferencedModelCarriesATrendOn() {
    Series rows = Series.ofColumns(Signals.values(40, n -> n * n), Signals.values(40, n -> n % 2));

    Surrogate model =
        AffineTransform.differencing(FIRST_ORDER, Set.of(0)).learn(Signals.training(1, rows));

    assertThat(Signals.forecast(model, rows, 0, 2))
        .containsExactly(new double[] {1600, 1681}, within(1e-6));
    assertThat(Signals.forecast(model, rows, 1, 2))
        .containsExactly(new double[] {0, 1}, within(1e-6));
  }

  @Test
  void filteringAConstantGivesTheMeanOfTheValuesPresent() {
    Surrogate model =
        new StartFilter(4, new double[] {0.3}, NoiseShape.WHITE, 0, true)
            .on(LinearModel.persistence(1));

    assertThat(model.startAfter(Series.ofColumns(new double[] {1, 2, Double.NaN, 4, 9})))
        .containsExactly(new double[] {4}, within(1e-9));
  }

  @Test
  void filteringARandomWalkHasTheKalmanGain() {
    Surrogate model =
        new StartFilter(1, new double[] {5}, NoiseShape.WHITE, 2, true)
            .on(LinearModel.persistence(1));

    // The forecast variance is η + 2η, so the gain is 3/4.
    assertThat(model.startAfter(Series.ofColumns(new double[] {0, 8})))
        .containsExactly(new double[] {6}, within(1e-9));
  }

  @Test
  void aMeanHasTheEquationsOfItsBestMemberThatHasAny() {
    Problem problem = Problem.of(List.of("x"), 1, 10);
    Equations law = new Equations(List.of("dx/dt = -x"), List.of());
    Surrogate member = mock(Surrogate.class);
    when(member.equations(problem)).thenReturn(Optional.of(law));

    Surrogate mean = Average.of(List.of(LinearModel.persistence(1), member), new double[] {1, 0});

    assertThat(mean.equations(problem)).contains(law);
  }

  private static final StartFilter WALK =
      new StartFilter(60, new double[] {1}, NoiseShape.WHITE, 1, true);

  /** This filter forgets a row by a factor of 0.38 in each step, so 60 rows are as good as all. */
  @Test
  void originsThatShareAPassStartAsEachWouldAlone() {
    Series rows = Series.ofColumns(Signals.redNoise(400, 0.9, 1));
    Surrogate model = WALK.on(LinearModel.persistence(1));
    List<ForecastStart> origins =
        IntStream.of(3, 20, 21, 70, 300, 330, 100)
            .mapToObj(seen -> new ForecastStart(rows, seen, 1))
            .toList();

    assertThat(ForecastStart.states(model, origins)[0])
        .containsExactly(
            origins.stream()
                .mapToDouble(at -> model.startAfter(rows.slice(0, at.seen()))[0])
                .toArray(),
            within(1e-12));
  }

  @Test
  void aFilterThatHasLostTheStateStartsAgain() {
    Series jump = Series.ofColumns(Signals.values(50, n -> n < 45 ? 0 : 100));

    assertThat(WALK.on(LinearModel.persistence(1)).startAfter(jump)).containsExactly(100);
  }
}
