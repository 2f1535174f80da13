package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.cli.testing.Simulated;

/** Mistakes in models of sites on a ring. */
class TypedRingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          model: {type: equations, sites: 4, equations: {x: 'learned(x[1])'}}             | cannot share a learned
          model: {type: equations, sites: 2, equations: {x: 'x[1]'}}                      | 'x3' has no equation
          model: {type: equations, sites: 4, unknowns: {x2: 1}, equations: {x: 'x2*x'}}   | 'x2' is already
          model: {type: equations, sites: 4, unknowns: {F: 1}, equations: {x: 'F[1] - x'}} | is the same at every site
          model: {type: equations, sites: 4, equations: {x: '-x'}, observe: {y: 'x^2'}}   | observe.y
          {model: 'standard:local', learner: pod}                                         | modes have no neighbours
          """)
  void isRefusedWithItsReason(String config, String reason) {
    Series rows =
        Simulated.of(
            folder, "{type: lorenz96, size: 6}", "{dt: 0.05, count: 40, variables: [x1, x3]}", 1);

    assertThatThrownBy(() -> Simulated.configured(folder, config).fit(rows))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
