package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rafda.api.Geometry;
import org.rafda.api.filter.Localisation;
import org.rafda.numerics.Dense;
import org.rafda.numerics.ObservationModel;
import org.rafda.numerics.SymmetricEigen;
import org.rafda.numerics.Vectors;

/** A localisation's tapers form a correlation matrix, and it says truly which parts it tapers. */
public abstract class LocalisationContract {
  /** For a test class to extend. */
  protected LocalisationContract() {}

  /** Returns the localisation under test. */
  protected abstract Localisation localisation();

  /** Returns the number of variables: 40 by default. */
  protected int variables() {
    return 40;
  }

  /** Returns where they lie: on a ring by default. */
  protected Geometry geometry() {
    return Geometry.ring(variables());
  }

  /**
   * Tells whether the states' taper should be positive semi-definite, as by default. One that is
   * not, such as a sharp cut-off, is safe only with a local filter such as {@code letkf}.
   */
  protected boolean isPositiveSemiDefinite() {
    return true;
  }

  @Test
  void tapersLieBetweenZeroAndOneAndSpareAVariablesOwnObservation() {
    for (double[][] tapers : List.of(stateTapers(), weightTapers())) {
      for (int v = 0; v < tapers.length; v++) {
        assertThat(Arrays.stream(tapers[v]))
            .as("the tapers of variable %d", v)
            .allMatch(taper -> taper >= 0 && taper <= 1);
        assertThat(tapers[v][v])
            .as("the taper of variable %d with itself", v)
            .isCloseTo(1, within(1e-12));
      }
    }
  }

  @Test
  void theStatesTaperKeepsACovarianceACovariance() {
    double[][] tapers = stateTapers();
    double[][] transposed = Dense.transpose(tapers);
    for (int v = 0; v < tapers.length; v++) {
      assertThat(tapers[v])
          .as("the tapers to and from variable %d", v)
          .containsExactly(transposed[v], within(1e-12));
    }
    if (isPositiveSemiDefinite()) {
      assertThat(SymmetricEigen.of(tapers).value(tapers.length - 1))
          .as("the taper's least eigenvalue")
          .isGreaterThan(-1e-9);
    }
  }

  @Test
  void ownsUpToWhatItTapers() {
    assertThat(localisation().tapersStates() || isOne(stateTapers()))
        .as("tapersStates, where a state is tapered")
        .isTrue();
    assertThat(localisation().tapersWeights() || isOne(weightTapers()))
        .as("tapersWeights, where a weight is tapered")
        .isTrue();
  }

  private double[][] stateTapers() {
    Localisation localisation = localisation();
    return table((variable, observed) -> localisation.stateTaper(geometry(), variable, observed));
  }

  private double[][] weightTapers() {
    Localisation localisation = localisation();
    return table((variable, observed) -> localisation.weightTaper(geometry(), variable, observed));
  }

  private double[][] table(ObservationModel.Taper taper) {
    return Dense.ofRows(variables(), v -> Vectors.of(variables(), k -> taper.between(v, k)));
  }

  private static boolean isOne(double[][] tapers) {
    return Arrays.stream(tapers).flatMapToDouble(Arrays::stream).allMatch(taper -> taper == 1);
  }
}
