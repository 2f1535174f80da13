package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.Series;
import org.rafda.cli.testing.Simulated;
import org.rafda.engine.Model;

class TypedRingAcceptanceTest {
  private static final String MODEL =
      """
      model:
        type: equations
        sites: 24
        unknowns: {F: 5}
        equations: {x: "(x[1] - x[-2])*x[-1] - x + F"}
      calibration: {refit: false}
      """;

  @TempDir Path folder;

  /** It is the smallest such record that is first fitted in part. */
  @Test
  void theForcingOfLorenz96IsFoundFromEveryOtherSite() {
    List<String> seen = IntStream.range(0, 12).mapToObj(k -> "x" + (2 * k + 1)).toList();
    Series rows =
        Simulated.of(
            folder,
            "{type: lorenz96, size: 24}",
            "{dt: 0.05, count: 820, noise-variance: 1, variables: " + seen + "}",
            1);

    Model model = Simulated.configured(folder, MODEL).fit(rows.slice(0, 800));

    assertThat(model.equations().terms().get(0).value()).isCloseTo(8, withinPercentage(2));
    // The noise alone is 1, and the climate's spread is 3.6.
    assertThat(Simulated.distance(model.forecast(rows.slice(0, 800), 10), rows.slice(800, 810)))
        .isLessThan(1.5);
  }
}
