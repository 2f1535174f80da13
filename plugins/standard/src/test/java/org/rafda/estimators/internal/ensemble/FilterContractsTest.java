package org.rafda.estimators.internal.ensemble;

import java.util.List;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.filter.Filter;
import org.rafda.paper.internal.filters.Enkf;
import org.rafda.testkit.FilterContract;

/** Our filters pass the tests that a third party's are given. */
@ParameterizedClass
@MethodSource("filters")
class FilterContractsTest extends FilterContract {
  @Parameter Filter filter;

  static List<Filter> filters() {
    RotationSettings plain = new RotationSettings(false, 0.1);
    RotationSettings rotated = new RotationSettings(true, 0.1);
    return List.of(
        new Enkf(false),
        new Enkf(true),
        new Denkf(plain),
        new Denkf(rotated),
        new Etkf(plain),
        new Etkf(rotated),
        new Ensrf(plain),
        new Ensrf(rotated),
        new Letkf(plain),
        new Letkf(rotated),
        new FiniteSizeEnkf(plain));
  }

  @Override
  protected Filter filter() {
    return filter;
  }

  @Override
  protected double excessCovariance() {
    return filter instanceof Denkf ? 0.25 : 0;
  }

  /** The finite-size filter inflates by design, by an amount that falls with the members. */
  @Override
  protected double tolerance() {
    return filter instanceof FiniteSizeEnkf ? 0.02 : 0;
  }

  @Override
  protected int members() {
    return filter instanceof FiniteSizeEnkf ? 400 : super.members();
  }
}
