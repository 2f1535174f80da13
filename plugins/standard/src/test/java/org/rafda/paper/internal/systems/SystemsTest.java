package org.rafda.paper.internal.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.rafda.api.Problem;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.TimeSteps;
import org.rafda.statespace.systems.Separation;
import org.rafda.statespace.systems.SpinUp;

class SystemsTest {
  private final RandomGenerator random = RandomStreams.of(1, 1).stream("test");

  private static DynamicalSystem lorenz96(int size, double forcing) {
    return new Lorenz96(new Lorenz96.Settings(size, forcing, 0.025));
  }

  private static DynamicalSystem kuramotoSivashinsky(double length, int size) {
    return new KuramotoSivashinsky(new KuramotoSivashinsky.Settings(length, size, 0.125));
  }

  private double exponent(DynamicalSystem system, double interval, int calls) {
    return Separation.perCall(
            system.propagator(interval, 8),
            SpinUp.starts(system, 4, random),
            system::isBookkeeping,
            calls,
            random)
        / interval;
  }

  @Test
  void lorenz63HasItsPublishedExponent() {
    assertThat(exponent(Classical.lorenz63(), 1, 2000)).isCloseTo(0.9056, withinPercentage(1.5));
  }

  @Test
  void lorenz96HasItsPublishedExponent() {
    assertThat(exponent(lorenz96(40, 8), 0.5, 1000)).isCloseTo(1.69, withinPercentage(3));
  }

  @Test
  void kuramotoSivashinskyHasItsPublishedExponent() {
    // The figure of Cvitanović, Davidchack and Siminos (2010). The paper's 0.043 is about a tenth
    // lower.
    assertThat(exponent(kuramotoSivashinsky(22, 32), 5, 1000))
        .isCloseTo(0.048, withinPercentage(8));
  }

  @Test
  void measuresAnExponentThatIsNotPublishedForTheSettings() {
    // Wolf et al. (1985) give 2.16 bits per time unit for these parameters.
    DynamicalSystem system = new Lorenz63(new Lorenz63.Settings(16, 45.92, 4, 0.01));
    assertThat(system.lyapunovExponent().orElseThrow())
        .isCloseTo(2.16 * Math.log(2), withinPercentage(3));
  }

  @Test
  void aSystemThatIsNotChaoticHasNoLyapunovTime() {
    assertThat(new Lorenz63(new Lorenz63.Settings(10, 10, 8.0 / 3, 0.01)).lyapunovExponent())
        .isEmpty();
    assertThat(lorenz96(10, 2).lyapunovExponent()).isEmpty();
    assertThat(kuramotoSivashinsky(10, 16).lyapunovExponent()).isEmpty();
  }

  @Test
  void refusesAGridTooCoarseForItsDomain() {
    List<String> objections = new ArrayList<>();
    kuramotoSivashinsky(200, 64)
        .check(
            Problem.of(List.of("u1"), 0.25, 10),
            (key, reason) -> objections.add(key + ": " + reason));
    assertThat(objections).singleElement().asString().startsWith("size: ").contains("at least 128");
  }

  @Test
  void cutsAnIntervalIntoTheFewestSteps() {
    assertThat(TimeSteps.covering(0.07, 0.01).count()).isEqualTo(7);
    assertThat(TimeSteps.covering(0.0005, 0.005)).isEqualTo(new TimeSteps(1, 0.0005));
    assertThat(TimeSteps.covering(0.25, 0.1).length()).isCloseTo(0.25 / 3, within(1e-16));
  }
}
