package org.rafda.estimators.internal.ensemble;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.filter.Inflation;
import org.rafda.paper.internal.filters.MultiplicativeInflation;
import org.rafda.testkit.InflationContract;

/** Our inflations pass the tests that a third party's are given. */
@ParameterizedClass
@MethodSource("inflations")
class InflationContractsTest extends InflationContract {
  @Parameter Inflation inflation;

  static List<Inflation> inflations() {
    return List.of(
        new MultiplicativeInflation(1.02, Optional.empty(), MultiplicativeInflation.Stage.FORECAST),
        new RelaxationToPriorSpread(0.5, Optional.empty()),
        new AdaptiveInflation(0.04, 1000));
  }

  @Override
  protected Inflation inflation() {
    return inflation;
  }
}
