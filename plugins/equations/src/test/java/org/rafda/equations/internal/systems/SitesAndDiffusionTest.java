package org.rafda.equations.internal.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Geometry;
import org.rafda.numerics.Vectors;

/** Typed systems on a ring, and with noise. */
class SitesAndDiffusionTest {
  private static EquationSystem ring(
      int sites,
      Map<String, String> equations,
      Map<String, String> definitions,
      Map<String, String> observe) {
    return new EquationSystem(
        new EquationSystem.Settings(
            new TreeMap<>(equations),
            Map.of("F", "8"),
            Map.of(),
            definitions,
            Map.of(),
            observe,
            true,
            1,
            0.001,
            Optional.of(0.0),
            Optional.of(sites),
            Optional.empty()));
  }

  private static EquationSystem stochastic(String drift, String diffusion) {
    return new EquationSystem(
        new EquationSystem.Settings(
            Map.of("x", drift),
            Map.of(),
            Map.of(),
            Map.of(),
            Map.of("x", "1"),
            Map.of(),
            false,
            0.01,
            0,
            Optional.of(0.0),
            Optional.empty(),
            Optional.of(Map.of("x", diffusion))));
  }

  @Test
  void eachSiteReadsItsNeighboursThroughDefinitionsAndRoundTheRing() {
    EquationSystem system =
        ring(
            3,
            Map.of("u", "rise[-1] + v[+4]/F", "v", "t*u[-2]"),
            Map.of("rise", "step1[1]", "step1", "u[1] - u"),
            Map.of());
    // Two points, of which the second is ten times the first, at the times 2 and 3.
    double[][] states = {{1, 10}, {8, 80}, {2, 20}, {16, 160}, {5, 50}, {32, 320}, {2, 3}};
    system.propagator(1, 2).advance(states);

    assertThat(system.variables()).containsExactly("u1", "v1", "u2", "v2", "u3", "v3");
    assertThat(states)
        .isDeepEqualTo(
            new double[][] {{3, 30}, {4, 60}, {7, 70}, {10, 150}, {-3, -30}, {2, 30}, {3, 4}});
  }

  @Test
  void sensorsAndTheVariablesBehindThemLieAtTheirSites() {
    EquationSystem system = ring(6, Map.of("x", "x[1]"), Map.of(), Map.of("y", "x^2"));
    Geometry geometry = system.geometry().orElseThrow();

    assertThat(system.variables()).containsExactly("y1", "y2", "y3", "y4", "y5", "y6");
    assertThat(IntStream.range(0, 12).mapToDouble(entry -> geometry.distance(0, entry)))
        .containsExactly(0., 1., 2., 3., 2., 1., 0., 1., 2., 3., 2., 1.);
    assertThat(ring(6, Map.of("x", "x[1]"), Map.of(), Map.of()).geometry())
        .contains(Geometry.ring(6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x[1.5] | a whole number of sites
      x[k]   | a whole number of sites
      x[1    | a whole number of sites
      F[1]   | the same at every site
      t[-1]  | the same at every site
      z[1]   | unknown name 'z'
      """)
  void mistakenNeighboursAreRefused(String law, String reason) {
    List<String> found = new ArrayList<>();
    ring(4, Map.of("x", law), Map.of(), Map.of()).check((key, why) -> found.add(why));

    assertThat(found).first().asString().contains(reason);
  }

  @Test
  void namesThatClashOnceNumberedAreRefused() {
    List<String> found = new ArrayList<>();
    ring(12, Map.of("x", "x1", "x1", "x"), Map.of(), Map.of()).check((key, why) -> found.add(why));

    assertThat(found).singleElement().asString().contains("'x11'");
  }

  @ParameterizedTest
  @CsvSource({
    // Ornstein-Uhlenbeck: e^-1 and (1 - e^-2) / 8. Geometric Brownian motion: 1 and e^(1/4) - 1.
    "-x, 0.5, 0.36788, 0.10808",
    "0, 0.5*x, 1, 0.28403"
  })
  void theMomentsAreThoseOfItosSolution(
      String drift, String diffusion, double mean, double variance) {
    EquationSystem system = stochastic(drift, diffusion);
    double[][] states = new double[1][40_000];
    Arrays.fill(states[0], 1);
    double[][] plain = {{1}};
    system.sampler(1, 40_000, new SplittableRandom(1)).advance(states);
    system.propagator(1, 1).advance(plain);

    assertThat(plain[0][0]).isCloseTo(mean, within(1e-5));
    assertThat(Vectors.mean(states[0], 40_000)).isCloseTo(mean, within(0.01));
    assertThat(Vectors.variance(states[0], 40_000)).isCloseTo(variance, withinPercentage(5));
  }
}
