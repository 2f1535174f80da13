package org.rafda.equations.internal.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Problem;
import org.rafda.numerics.Dense;
import org.rafda.statespace.systems.SpinUp;

/**
 * Holds the named systems to published exponents, from these sources.
 *
 * <ul>
 *   <li>Sprott, <i>Chaos and Time-Series Analysis</i> (2003), as quoted in the GitHub repository
 *       DuncDennis/EchoStateNetworkViewer, {@code src/esn_src/simulations.py}.
 *   <li>For Rucklidge's, Rusyn, <i>Modeling, analysis and control of chaotic Rucklidge system</i>
 *       (2019), as quoted in the same file. That also quotes 0.0643 from Sprott, which we do not
 *       reproduce.
 *   <li>For Ikeda's, T. Nakamura's site <a
 *       href="https://sites.google.com/view/lyapunov-spectrum/home/ikeda_map">Nonlinear systems and
 *       Lyapunov spectrum</a>.
 *   <li>For van der Pol's, figure 6 of Geist, Parlitz and Lauterborn (1990), as read by
 *       tkf/LyapunovExponents.jl, {@code src/examples/van_der_pol.jl}.
 *   <li>W. Gilpin's williamgilpin/dysts, {@code dysts/data/chaotic_attractors.json}: its estimate
 *       of the largest exponent, and the first of its estimated spectrum. It calls Lorenz-84
 *       "Hadley". Its two for Lorenz-63 are 0.89 and 1.09.
 * </ul>
 */
class KnownSystemTest {
  /** Returns the exponent, once the system has passed its checks and many starts have stayed. */
  private static double exponent(KnownSystem known) {
    NamedSystem system =
        new NamedSystem(
            known, new NamedSystem.Changes(Map.of(), Map.of(), Map.of(), Optional.empty()));
    List<String> objections = new ArrayList<>();
    system.check((key, reason) -> objections.add(reason));
    system.check(
        Problem.of(system.variables(), known.interval, Integer.MAX_VALUE),
        (key, reason) -> objections.add(reason));
    assertThat(objections).isEmpty();
    double[][] starts = SpinUp.starts(system, 40, new SplittableRandom(1));
    assertThat(Dense.isFinite(starts)).isTrue();
    assertThat(Arrays.stream(starts[0]).distinct()).hasSize(40);
    return system.lyapunovExponent().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "CHEN, 2.0272",
    "CHUA, 0.3271",
    "HALVORSEN, 0.7899",
    "HENON, 0.41922",
    "IKEDA, 0.50752",
    "LINZ_SPROTT, 0.0362",
    "LOGISTIC, 0.6931",
    "ROSSLER, 0.0714",
    "RUCKLIDGE, 0.1877",
    "SPROTT_JERK, 0.0551",
    "THOMAS, 0.0349",
    "UEDA, 0.1034",
    "WINDMI, 0.0755"
  })
  void hasItsPublishedExponent(KnownSystem known, double published) {
    assertThat(exponent(known)).isCloseTo(published, withinPercentage(8));
  }

  /** For each of its systems dysts has two estimates, which differ by up to a factor of 2.5. */
  @ParameterizedTest
  @CsvSource({
    "AIZAWA, 0.0895, 0.1349", "ARNEODO, 0.2374, 0.2429", "HASTINGS_POWELL, 0.00859, 0.01253",
    "HINDMARSH_ROSE, 0.2621, 0.6535", "HYPER_LORENZ, 0.2926, 0.3289", "HYPER_QI, 12.79, 13.91",
    "LORENZ84, 0.2387, 0.3117", "LORENZ_STENFLO, 0.3808, 0.4494"
  })
  void liesNearTheEstimatesOfDysts(KnownSystem known, double lower, double higher) {
    assertThat(exponent(known)).isBetween(0.75 * lower, higher);
  }

  @Test
  void vanDerPolLiesNearAValueReadFromAPublishedFigure() {
    assertThat(exponent(KnownSystem.VAN_DER_POL)).isCloseTo(0.085, withinPercentage(25));
  }
}
