package org.rafda.paper.internal.filters;

import java.util.List;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.filter.Localisation;
import org.rafda.estimators.internal.ensemble.GaspariCohn;
import org.rafda.testkit.LocalisationContract;

/** Our localisations pass the tests that a third party's are given. */
@ParameterizedClass
@MethodSource("localisations")
class LocalisationContractsTest extends LocalisationContract {
  @Parameter Localisation localisation;

  static List<Localisation> localisations() {
    return List.of(new NoLocalisation(), new RowLocalisation(), new GaspariCohn(7.28));
  }

  @Override
  protected Localisation localisation() {
    return localisation;
  }
}
