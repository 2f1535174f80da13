package org.rafda.standard.internal.contracts;

import org.junit.jupiter.api.Nested;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.standard.internal.systems.KuramotoSivashinsky;
import org.rafda.standard.internal.systems.Lorenz63;
import org.rafda.standard.internal.systems.Lorenz96;
import org.rafda.standard.internal.systems.TwoScaleLorenz96;
import org.rafda.testkit.SystemContract;

/** Our systems pass the tests that a third party's are given. */
class SystemContractsTest {

  @Nested
  class Convection extends SystemContract {
    @Override
    protected DynamicalSystem system() {
      return Lorenz63.classical();
    }

    @Override
    protected double interval() {
      return 0.02;
    }
  }

  @Nested
  class Ring extends SystemContract {
    @Override
    protected DynamicalSystem system() {
      return new Lorenz96(new Lorenz96.Settings(40, 8, 0.025));
    }

    @Override
    protected double interval() {
      return 0.05;
    }
  }

  @Nested
  class TwoScaleRing extends SystemContract {
    @Override
    protected DynamicalSystem system() {
      return new TwoScaleLorenz96(new TwoScaleLorenz96.Settings(8, 32, 20, 1, 10, 10, 0.002));
    }

    @Override
    protected double interval() {
      return 0.01;
    }
  }

  @Nested
  class Flame extends SystemContract {
    @Override
    protected DynamicalSystem system() {
      return new KuramotoSivashinsky(new KuramotoSivashinsky.Settings(22, 64, 0.125));
    }

    @Override
    protected double interval() {
      return 0.25;
    }
  }
}
