package org.rafda.standard.internal.contracts;

import org.junit.jupiter.api.Nested;
import org.rafda.api.filter.Filter;
import org.rafda.standard.internal.filters.Denkf;
import org.rafda.standard.internal.filters.Enkf;
import org.rafda.standard.internal.filters.Ensrf;
import org.rafda.standard.internal.filters.Etkf;
import org.rafda.standard.internal.filters.Letkf;
import org.rafda.standard.internal.filters.RotationSettings;
import org.rafda.testkit.FilterContract;

/** Our filters pass the tests that a third party's are given. */
class FilterContractsTest {
  private static final RotationSettings PLAIN = new RotationSettings(false);
  private static final RotationSettings ROTATED = new RotationSettings(true);

  @Nested
  class Stochastic extends FilterContract {
    @Override
    protected Filter filter() {
      return new Enkf(new Enkf.Settings(false));
    }
  }

  @Nested
  class StochasticCentred extends FilterContract {
    @Override
    protected Filter filter() {
      return new Enkf(new Enkf.Settings(true));
    }
  }

  @Nested
  class Transform extends FilterContract {
    @Override
    protected Filter filter() {
      return new Etkf(PLAIN);
    }
  }

  @Nested
  class TransformRotated extends FilterContract {
    @Override
    protected Filter filter() {
      return new Etkf(ROTATED);
    }
  }

  @Nested
  class Serial extends FilterContract {
    @Override
    protected Filter filter() {
      return new Ensrf(PLAIN);
    }
  }

  @Nested
  class SerialRotated extends FilterContract {
    @Override
    protected Filter filter() {
      return new Ensrf(ROTATED);
    }
  }

  @Nested
  class Local extends FilterContract {
    @Override
    protected Filter filter() {
      return new Letkf(PLAIN);
    }
  }

  @Nested
  class LocalRotated extends FilterContract {
    @Override
    protected Filter filter() {
      return new Letkf(ROTATED);
    }
  }

  @Nested
  class Deterministic extends FilterContract {
    @Override
    protected Filter filter() {
      return new Denkf(PLAIN);
    }

    @Override
    protected double excessCovariance() {
      return 0.25;
    }
  }
}
